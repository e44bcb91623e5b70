// Improves an allocation by making every move that pays, until none is left.
// It only proposes: the incumbent works out for itself what an allocation is worth.
import type { Allocation } from "../../auction/owners";
import type { Problem } from "../../auction/problem";
import type { Incumbent } from "../incumbent";
import type { Watch } from "../watch";
import { LEAST_GAIN, Moves } from "./moves";

const MOST_PASSES = 10;
const MOST_WORK = 2e7;

export class LocalSearch {
  private readonly moves: Moves;

  constructor(
    problem: Problem,
    private readonly incumbent: Incumbent,
    private readonly watch: Watch,
  ) {
    this.moves = new Moves(problem, incumbent, watch, true);
  }

  /** Offers the result to the incumbent, also when the search is stopped on the way. */
  improve(start: Allocation): void {
    const { holdings } = this.moves;
    const end = this.watch.work + MOST_WORK;
    holdings.adopt(start);
    try {
      for (let pass = 0; pass < MOST_PASSES && this.watch.work < end; pass++) if (!this.sweep()) break;
    } finally {
      this.incumbent.offer(holdings.allocation());
    }
  }

  private sweep(): boolean {
    const { lacking } = this.moves.holdings;
    let improved = false;
    for (let goal = 0; goal < lacking.length; goal++)
      if (lacking[goal] > 0 && this.moves.tryGoal(goal, LEAST_GAIN)) improved = true;
    return improved;
  }
}
