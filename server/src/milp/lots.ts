// Groups the items that nothing tells apart, such as six chairs, so that the search counts them and does not permute them.
import { type Allocation, has } from "../auction/allocation";
import { decimalText } from "../auction/decimal";
import type { Limit, Problem } from "../auction/problem";

/** Alike items, ascending. The first stands for all of them in goals and rules. */
export type Lot = readonly number[];

export function lotsOf({ items, seats, agents }: Problem): Lot[] {
  const marks = items.map((_, item): unknown[] => (seats[item] ? [`only ${item}`] : []));
  const seen = new Set<Limit>();
  agents.forEach(({ goals, given, forbidden, limits }, agent) => {
    for (const { cube, weight, choice } of goals) {
      const isPlain = cube.length === 1 && choice === undefined;
      for (const item of cube) marks[item].push(isPlain ? `${agent}:${decimalText(weight)}` : `only ${item}`);
    }
    for (const item of given) marks[item].push(`only ${item}`);
    for (const item of forbidden) marks[item].push(`not ${agent}`);
    for (const limit of limits) {
      if (!seen.has(limit)) for (const item of limit.items ?? []) marks[item].push(`limit ${seen.size}`);
      seen.add(limit);
    }
  });
  const lots = new Map<string, number[]>();
  marks.forEach((mark, item) => {
    const key = mark.join();
    if (!lots.get(key)?.push(item)) lots.set(key, [item]);
  });
  return [...lots.values()];
}

/** Gives each agent its count of each lot, beginning with the items that it holds in `reference`. */
export function dealOut(
  lots: readonly Lot[],
  counts: readonly (readonly number[])[],
  reference: Allocation,
): Allocation {
  const bundles = counts.map((): number[] => []);
  lots.forEach((lot, index) => {
    const due = counts.map((own) => own[index]);
    const give = (agent: number, item: number) => {
      due[agent]--;
      bundles[agent].push(item);
    };
    if (lot.length === 1) return due.forEach((count, agent) => count > 0 && give(agent, lot[0]));
    const moved = lot.filter((item) => {
      const holder = due.findIndex((count, agent) => count > 0 && has(reference[agent], item));
      if (holder >= 0) give(holder, item);
      return holder < 0;
    });
    for (const item of moved) {
      const taker = due.findIndex((count) => count > 0);
      if (taker >= 0) give(taker, item);
    }
  });
  return bundles.map((bundle) => bundle.sort((a, b) => a - b));
}
