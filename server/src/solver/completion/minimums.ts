// Makes bundles that keep the upper limits reach the minimums too.
import { type Allocation, emptyAllocation } from "../../auction/allocation";
import { spareItems } from "../../auction/valuation";
import type { Context } from "../core/context";
import { Circulation } from "./circulation";

/** Offers the bundles with items added. Those that meet a goal are moved only if nothing else helps. */
export function offerFilled({ problem, incumbent, budget, techniques }: Context, bundles: Allocation): boolean {
  if (!techniques.traits.has("minimums")) return incumbent.offer(bundles);
  const circulation = new Circulation(problem, bundles, true, budget);
  circulation.fixed = bundles.map((bundle, agent) => {
    const spare = spareItems(problem.agents[agent].goals, bundle);
    return bundle.filter((item) => !spare.includes(item));
  });
  if (!circulation.fill()) {
    circulation.fixed = undefined;
    if (!circulation.fill()) return false;
  }
  return incumbent.offer(circulation.bundles());
}

/** False proves that no allocation obeys the rules. True may be wrong where an agent's limits cross. */
export function mayBeFilled({ problem, incumbent, budget }: Context): boolean {
  const circulation = new Circulation(problem, emptyAllocation(problem), false, budget);
  if (!circulation.fill()) return false;
  incumbent.offer(circulation.bundles());
  return true;
}
