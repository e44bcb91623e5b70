// Improves an allocation by making every move that pays, until none is left.
// It only proposes: the incumbent works out for itself what an allocation is worth.
import type { Context } from "../core/context";
import type { Owners } from "../core/incumbent";
import type { Walk } from "../kernel/heuristics/walk";
import { agentsOf } from "../model/tape";
import type { Heuristic } from "./heuristic";

/** Late passes find little, and a large problem must get on to its bound. */
const MOST_PASSES = 10;
const MOST_WORK = 2e7;

export const localSearch: Heuristic<Owners> = { name: "local-search", prepare: (context) => new LocalSearch(context) };

class LocalSearch {
  private readonly walk: Walk;

  constructor(private readonly context: Context) {
    this.walk = new (context.kernel().Walk)(agentsOf(context), true, context.budget);
  }

  /** Offers the result to the incumbent, also when the search is stopped on the way. */
  run(start: Owners): void {
    const { walk } = this;
    const { incumbent, budget } = this.context;
    const end = budget.work + MOST_WORK;
    walk.startFrom([...start]);
    try {
      for (let pass = 0; pass < MOST_PASSES && budget.work < end; pass++) if (!walk.sweep(0)) break;
    } finally {
      incumbent.offerOwners(walk.owners());
    }
  }
}
