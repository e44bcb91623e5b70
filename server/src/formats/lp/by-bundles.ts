// An agent's logarithm as a choice among its bundles. This is exact for any weights, and no form is tighter.
import { type Bundle, has, union } from "../../auction/allocation";
import { isZero, logarithm } from "../../auction/decimal";
import type { Agent } from "../../auction/problem";
import { fitsLimits } from "../../auction/rules";
import { choicesOf, countingGoals, worth } from "../../auction/valuation";
import { each, type Program, type Term } from "./program";
import { variable } from "./variables";

export interface ListedBundle {
  readonly items: Bundle;
  readonly log: number;
}

/**
 * The bundles of positive worth that fit the agent's limits, in which each item is given or part of a goal that counts.
 * Undefined if that takes more than `most` bundles, or more than `mostItems` items in all.
 */
export function listBundles(
  { goals, given, limits }: Agent,
  most: number,
  mostItems: number,
): ListedBundle[] | undefined {
  if (goals.length > most) return undefined;
  const unions = new Map([[given.join(), given]]);
  let itemCount = 0;
  for (const choice of choicesOf(goals)) {
    for (const held of [...unions.values()]) {
      for (const { cube } of choice) {
        const grown = union(held, cube);
        if (!fitsLimits(limits, grown) || unions.has(grown.join())) continue;
        unions.set(grown.join(), grown);
        itemCount += grown.length;
        if (unions.size > most + 1 || itemCount > mostItems) return undefined;
      }
    }
  }
  return [...unions.values()].flatMap((items) => {
    const value = worth(goals, items);
    const used = new Set([...given, ...countingGoals(goals, items).flatMap(({ cube }) => cube)]);
    return isZero(value) || used.size < items.length ? [] : { items, log: logarithm(value) };
  });
}

/** `wanted` are the items of the agent's goals. It may hold those that are `spare` outside the bundle that it picks. */
export function addBundles(
  program: Program,
  agent: number,
  bundles: readonly ListedBundle[],
  wanted: Bundle,
  spare: Bundle,
): void {
  const picks = bundles.map((_, index) => program.binary(variable("bundle", agent, index)));
  program.relate(each(picks), "=", [[1, variable("served", agent)]]);
  const logs = bundles.map(({ log }, index): Term => [log, picks[index]]);
  program.relate([[1, variable("log", agent)]], "=", logs);
  for (const item of wanted) {
    const holding = picks.filter((_, index) => has(bundles[index].items, item));
    program.relate(each(holding), has(spare, item) ? "<=" : "=", [[1, variable("gets", agent, item)]]);
  }
}
