// What changes between two allocations of the same items to the same agents.
import { type Allocation, has, holdersOf, NOBODY } from "./allocation";
import { type Decimal, isZero } from "./decimal";
import type { Problem } from "./problem";
import { compareUtilities, geometricMean } from "./welfare";

/** One seat changes hands. `from` or `to` may be `NOBODY`. */
export interface Move {
  readonly item: number;
  readonly from: number;
  readonly to: number;
}

/** In the order of the items. Those who lose a seat at an item are paired in order with those who gain one. */
export function movesBetween(problem: Problem, before: Allocation, after: Allocation): Move[] {
  const later = holdersOf(problem, after);
  return holdersOf(problem, before).flatMap((holders, item) => {
    const losers = holders.filter((agent) => !has(after[agent], item));
    const gainers = later[item].filter((agent) => !has(before[agent], item));
    return Array.from({ length: Math.max(losers.length, gainers.length) }, (_, seat) => ({
      item,
      from: losers[seat] ?? NOBODY,
      to: gainers[seat] ?? NOBODY,
    }));
  });
}

/** The part by which the geometric mean falls: negative if it rises, and null if the number served changes. */
export function costOf(problem: Problem, before: readonly Decimal[], after: readonly Decimal[]): number | null {
  if (servedCount(before) !== servedCount(after)) return null;
  const servesSame = before.every((utility, agent) => isZero(utility) === isZero(after[agent]));
  // Rounding must not give a tie a cost.
  if (servesSame && compareUtilities(problem, before, after) === 0) return 0;
  return 1 - geometricMean(problem, after) / geometricMean(problem, before);
}

export function servedCount(utilities: readonly Decimal[]): number {
  return utilities.filter((utility) => !isZero(utility)).length;
}
