// Improves an allocation by making every move that pays, until none is left.
// It only proposes: the incumbent works out for itself what an allocation is worth.
import type { Context } from "../core/context";
import type { Owners } from "../core/incumbent";
import { LEAST_GAIN } from "../core/tolerances";
import type { Heuristic } from "./heuristic";
import { Moves } from "./moves";

/** Late passes find little, and a large problem must get on to its bound. */
const MOST_PASSES = 10;
const MOST_WORK = 2e7;

export const localSearch: Heuristic<Owners> = { name: "local-search", prepare: (context) => new LocalSearch(context) };

class LocalSearch {
  private readonly moves: Moves;

  constructor(private readonly context: Context) {
    this.moves = new Moves(context, true);
  }

  /** Offers the result to the incumbent, also when the search is stopped on the way. */
  run(start: Owners): void {
    const { holdings } = this.moves;
    const { incumbent, budget } = this.context;
    const end = budget.work + MOST_WORK;
    holdings.adopt(start);
    try {
      for (let pass = 0; pass < MOST_PASSES && budget.work < end; pass++) if (!this.sweep()) break;
    } finally {
      incumbent.offerOwners(holdings.allocation());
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
