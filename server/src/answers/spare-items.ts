// Puts the items that add nothing where they cause the least change.
import { type Allocation, type Bundle, has, holdersOf, seatsOf, union } from "../auction/allocation";
import type { Agent, Problem } from "../auction/problem";
import { brokenBundleRule, fitsLimits } from "../auction/rules";
import { spareItems } from "../auction/valuation";

/**
 * Spare items go back to their holders in `reference` where the rules allow. Seats that no goal, gift or minimum needs
 * are emptied, and other items find a holder if they can. The allocation obeys the rules, and no utility falls.
 */
export function settleSpareItems(problem: Problem, allocation: Allocation, reference: Allocation): Allocation {
  const { agents, seats } = problem;
  const bundles = [...allocation];
  const filled = holdersOf(problem, allocation).map(({ length }) => length);
  const earlier = holdersOf(problem, reference);
  const everyone = agents.map((_, agent) => agent);
  const give = (item: number, takers: readonly number[]) => {
    const taker = takers.find((agent) => mayTake(agents[agent], bundles[agent], item));
    if (taker === undefined) return false;
    bundles[taker] = withItem(bundles[taker], item);
    filled[item]++;
    return true;
  };
  const release = (agent: number, item: number) => {
    const rest = withoutItem(bundles[agent], item);
    if (brokenBundleRule(problem, agent, rest)) return false;
    const isEmptied = seats[item] && filled[item] > seatsOf(problem, item).least;
    if (!isEmptied && (has(reference[agent], item) || !give(item, earlier[item]))) return false;
    bundles[agent] = rest;
    filled[item]--;
    return true;
  };
  const isUnheld = (item: number) => !seats[item] && filled[item] === 0;

  // Each change may make room for another.
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const agent of everyone) {
      for (const item of spareItems(agents[agent].goals, bundles[agent])) if (release(agent, item)) hasChanged = true;
    }
    for (const takers of [earlier, filled.map(() => everyone)]) {
      hasChanged ||= takers.filter((those, item) => isUnheld(item) && give(item, those)).length > 0;
    }
  }
  return bundles;
}

export function mayTake({ forbidden, limits }: Agent, bundle: Bundle, item: number): boolean {
  return !has(bundle, item) && !has(forbidden, item) && fitsLimits(limits, withItem(bundle, item));
}

export function withItem(bundle: Bundle, item: number): Bundle {
  return union(bundle, [item]);
}

export function withoutItem(bundle: Bundle, item: number): Bundle {
  return bundle.filter((other) => other !== item);
}
