// Rounds an LP's solution where items have seats: grants what it wishes, the largest amounts first, as far as the seats
// and limits allow, and then fills the minimums.
import { type Allocation, emptyAllocation, has, seatsOf } from "../../auction/allocation";
import { fitsLimits } from "../../auction/rules";
import { offerFilled } from "../completion/minimums";
import type { Context } from "../core/context";
import type { Heuristic } from "./heuristic";

/** How much of an item an LP's solution gives to an agent. */
export interface Wish {
  readonly agent: number;
  readonly item: number;
  readonly amount: number;
}

export const rounding: Heuristic<readonly Wish[]> = {
  name: "rounding",
  prepare: (context) => ({ run: (wishes) => void offerFilled(context, rounded(context, wishes)) }),
};

export function rounded({ problem, incumbent, budget }: Context, wishes: readonly Wish[]): Allocation {
  const bundles = emptyAllocation(problem);
  const seatsLeft = problem.items.map((_, item) => seatsOf(problem, item).most);
  budget.spend(50 * wishes.length + 5 * incumbent.size);
  for (const { agent, item } of wishes.toSorted((a, b) => b.amount - a.amount)) {
    if (seatsLeft[item] === 0 || has(bundles[agent], item)) continue;
    const next = [...bundles[agent], item].sort((a, b) => a - b);
    if (!fitsLimits(problem.agents[agent].limits, next)) continue;
    bundles[agent] = next;
    seatsLeft[item]--;
  }
  return bundles;
}
