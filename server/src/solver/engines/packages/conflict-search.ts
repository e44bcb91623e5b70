// Where each agent has a few bundles and most of them clash, an allocation is an independent set in a small graph.
// An LP's bound is weak on such problems, and costs far more a node than the cliques of kernel/packages.
import type { Context } from "../../core/context";
import { roundingError } from "../../kernel/numbers";
import type { IndependentSets } from "../../kernel/packages/independent-sets";
import { fractionsOf, granted } from "../../model/fractions";
import type { Market } from "../../model/market";
import { agentsOf, biddersOf } from "../../model/tape";

/** The tree grows exponentially with the size of the sets, of which the first allocation gives an idea. */
const FEW_SERVED = 9;
const SHORT: Graph = { bundles: 1000, rounds: 0 };
/** About what the search with prices takes on a small problem. */
const SHORT_WORK = 5e6;

export interface Graph {
  /** The most bundles. */
  readonly bundles: number;
  /** The rounds that go into their order. */
  readonly rounds: number;
}

export function suitsShortSearch(context: Context): boolean {
  return context.incumbent.served <= FEW_SERVED && fits(context, SHORT);
}

/** True if the incumbent is now proven best. */
export function searchShortly(context: Context, market: Market): boolean {
  const search = ConflictSearch.open(context, market, SHORT);
  const isProven = search?.run(SHORT_WORK) ?? false;
  search?.release();
  return isProven;
}

/** Whether the graph is worth trying to build. */
export function fits(context: Context, { bundles }: Graph): boolean {
  const goals = context.incumbent.size - context.problem.items.length;
  return goals <= bundles && context.kernel().haveFewBundles(agentsOf(context));
}

export class ConflictSearch {
  private constructor(
    private readonly context: Context,
    private readonly market: Market,
    private readonly sets: IndependentSets,
    private readonly floor: () => number,
  ) {}

  /** Undefined if the bundles are too many. */
  static open(context: Context, market: Market, { bundles, rounds }: Graph): ConflictSearch | undefined {
    const { problem, incumbent, budget } = context;
    const kernel = context.kernel();
    // Serving one more agent outweighs any difference in value.
    const bonus = 2 * incumbent.magnitude + 1;
    const slack = 2 * incumbent.rounding + roundingError(2 * bundles, 2 * bonus * problem.agents.length);
    const bidders = biddersOf(kernel, market);
    const sets = new kernel.IndependentSets(bidders, bonus, bundles, rounds, budget);
    kernel.release(bidders);
    if (!sets.isBuilt) return void kernel.release(sets);
    return new ConflictSearch(context, market, sets, () => bonus * incumbent.served + incumbent.value - slack);
  }

  /** True once the incumbent is proven best. A later call goes on from there. */
  run(work: number): boolean {
    const { sets } = this;
    const { incumbent, budget } = this.context;
    const end = budget.work + work;
    budget.nodes -= sets.nodes;
    try {
      while (sets.next(this.floor(), end)) {
        budget.spend(15 * incumbent.size);
        incumbent.offerOwners(granted(this.market, fractionsOf(sets.bundles())));
      }
    } finally {
      budget.nodes += sets.nodes;
    }
    return sets.isFinished;
  }

  /** Spends this much work on a guess at that of the whole search. Infinity if that is too little to tell. */
  estimate(work: number): number {
    return this.sets.estimate(this.floor(), this.context.budget.work + work);
  }

  release(): void {
    this.context.kernel().release(this.sets);
  }
}
