// Where each agent has a few bundles and most of them clash, an allocation is an independent set in a small graph.
// An LP's bound is weak on such problems, and costs far more a node than the cliques of kernel/packages.
import type { Context } from "../../core/context";
import { roundingError } from "../../kernel/numbers";
import { fractionsOf, granted } from "../../model/fractions";
import type { Market } from "../../model/market";
import { agentsOf, biddersOf } from "../../model/tape";

/** The tree grows exponentially with the size of the sets, of which the first allocation gives an idea. */
const MOST_SERVED = 9;
const MOST_BUNDLES = 1000;
/** About what the search with prices takes on a small problem. */
const MOST_WORK = 5e6;

export function suitsConflictSearch(context: Context): boolean {
  const { served, size } = context.incumbent;
  return served <= MOST_SERVED && size <= MOST_BUNDLES && context.kernel().haveFewBundles(agentsOf(context));
}

/** True if the incumbent is now proven best. */
export function searchConflicts(context: Context, market: Market): boolean {
  const { problem, incumbent, budget } = context;
  const kernel = context.kernel();
  // Serving one more agent outweighs any difference in value.
  const bonus = 2 * incumbent.magnitude + 1;
  const slack = 2 * incumbent.rounding + roundingError(problem.agents.length, 2 * bonus * problem.agents.length);
  const bidders = biddersOf(kernel, market);
  const sets = new kernel.IndependentSets(bidders, bonus, MOST_BUNDLES, budget);
  const end = budget.work + MOST_WORK;
  while (sets.next(bonus * incumbent.served + incumbent.value - slack, end)) {
    budget.spend(15 * incumbent.size);
    incumbent.offerOwners(granted(market, fractionsOf(sets.bundles())));
  }
  const { isFinished, nodes } = sets;
  budget.nodes += nodes;
  kernel.release(bidders, sets);
  return isFinished;
}
