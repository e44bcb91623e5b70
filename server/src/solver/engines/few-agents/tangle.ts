// The items whose rules are more than a count for each agent: those with several seats, under a group's limit or among
// alternatives, and whatever shares a cube with them. The search over lots decides their holders before it gives out any lot.
import { type Allocation, has, seatsOf } from "../../../auction/allocation";
import type { Agent, Problem } from "../../../auction/problem";
import { countedBy, fitsLimits, hasMinimums } from "../../../auction/rules";
import { mostHolders } from "./estate";

/** Ascending. */
export function tangledItems(problem: Problem): number[] {
  const isTangled = problem.items.map((_, item) => seatsOf(problem, item).most > 1);
  const mark = (items: readonly number[]) => items.forEach((item) => (isTangled[item] = true));
  for (const { limits } of problem.agents) for (const { items } of limits) mark(items ?? []);
  const goals = problem.agents.flatMap(({ goals }) =>
    goals.filter(({ cube, choice }) => cube.length > 1 || choice !== undefined),
  );
  for (let isChanged = true; isChanged;) {
    isChanged = false;
    for (const { cube, choice } of goals) {
      const count = cube.filter((item) => isTangled[item]).length;
      if (count === cube.length || (count === 0 && choice === undefined)) continue;
      mark(cube);
      isChanged = true;
    }
  }
  return [...isTangled.keys()].filter((item) => isTangled[item]);
}

/** The bundles with the item added, in every way that its seats and the upper limits allow. The item is above all theirs. */
export function waysToHold(problem: Problem, bundles: Allocation, item: number): Allocation[] {
  const { least, most } = seatsOf(problem, item);
  const fills = hasMinimums(problem);
  const mayHold = ({ goals, forbidden }: Agent) =>
    fills ? !has(forbidden, item) : goals.some(({ cube }) => has(cube, item));
  let ways = [{ bundles, holders: 0 }];
  problem.agents.forEach((agent, index) => {
    const bundle = [...bundles[index], item];
    if (!mayHold(agent) || !fitsLimits(agent.limits, bundle)) return;
    const open = ways.filter(({ holders }) => holders < most);
    ways = ways.concat(open.map((way) => ({ bundles: way.bundles.with(index, bundle), holders: way.holders + 1 })));
  });
  return ways.filter(({ holders }) => holders >= least).map((way) => way.bundles);
}

export function reachesGroupMinimums({ agents }: Problem, bundles: Allocation): boolean {
  return agents.every(({ limits }, agent) =>
    limits.every((limit) => !limit.items || countedBy(limit, bundles[agent]) >= limit.least),
  );
}

/** At most this many ways to hold the item. */
export function countWays(problem: Problem, item: number): number {
  const agents = problem.agents.length;
  let ways = 1;
  for (let holders = 1, sets = 1; holders <= mostHolders(problem, item); holders++)
    ways += sets *= (agents + 1 - holders) / holders;
  return ways;
}
