// What each item of a bundle is worth by itself, as the report and the CSV list it.
import type { Bundle } from "../auction/allocation";
import { add, type Decimal, ZERO } from "../auction/decimal";
import type { Goal } from "../auction/problem";
import { countingGoals } from "../auction/valuation";

/** In the bundle's order: the weight of the goals that count and need that item alone. */
export function itemValues(goals: readonly Goal[], bundle: Bundle): Decimal[] {
  const values = new Map<number, Decimal>();
  for (const { cube, weight } of countingGoals(goals, bundle)) {
    if (cube.length === 1) values.set(cube[0], add(values.get(cube[0]) ?? ZERO, weight));
  }
  return bundle.map((item) => values.get(item) ?? ZERO);
}
