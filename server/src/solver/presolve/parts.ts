// Splits a problem into parts that compete for no item. The number served adds up over parts and the product
// multiplies, so each part's optimum can be found alone.
import { type Allocation, has, NOBODY, seatsOf } from "../../auction/allocation";
import type { Problem } from "../../auction/problem";
import { hasMinimums } from "../../auction/rules";
import { wantedItems } from "./fold-rules";

export interface Part {
  /** Without minimums, every agent has a goal and every item is wanted. */
  readonly problem: Problem;
  /** The whole problem's index of each of the part's agents and items, ascending. */
  readonly agents: readonly number[];
  readonly items: readonly number[];
}

/** The agents with goals, in groups. An item with a seat for everyone who wants it links nobody. */
export function rivals(folded: Problem): number[][] {
  const wanted = folded.agents.map(({ goals }) => wantedItems(goals));
  const demand = demandOf(folded, wanted);
  const leader = folded.agents.map((_, agent) => agent);
  const find = (agent: number): number => {
    while (leader[agent] !== agent) agent = leader[agent] = leader[leader[agent]];
    return agent;
  };
  const wanter = folded.items.map(() => NOBODY);
  wanted.forEach((items, agent) => {
    for (const item of items) {
      if (demand[item] <= seatsOf(folded, item).most) continue;
      if (wanter[item] !== NOBODY) leader[find(wanter[item])] = find(agent);
      wanter[item] = agent;
    }
  });
  const groups = folded.agents.map((): number[] => []);
  folded.agents.forEach(({ goals }, agent) => goals.length > 0 && groups[find(agent)].push(agent));
  return groups.filter((group) => group.length > 0);
}

/** The folded problem as one part. */
export function wholePart(folded: Problem): Part {
  const agents = [...folded.agents.keys()];
  if (hasMinimums(folded)) return { problem: folded, agents, items: [...folded.items.keys()] };
  return partOf(
    folded,
    agents.filter((agent) => folded.agents[agent].goals.length > 0),
  );
}

/** The folded problem has no minimums. An item has seats in the part only if two of its agents can share it. */
export function partOf(folded: Problem, agents: readonly number[]): Part {
  const demand = new Map<number, number>();
  for (const agent of agents)
    for (const item of wantedItems(folded.agents[agent].goals)) demand.set(item, (demand.get(item) ?? 0) + 1);
  const items = [...demand.keys()].sort((a, b) => a - b);
  const place = new Map(items.map((item, index) => [item, index]));
  const renumber = (some: readonly number[]) => some.map((item) => place.get(item) ?? NOBODY);
  const problem: Problem = {
    items: items.map((item) => folded.items[item]),
    seats: items.map((item) => (seatsOf(folded, item).most > 1 && demand.get(item) !== 1 ? folded.seats[item] : null)),
    agents: agents.map((index) => {
      const agent = folded.agents[index];
      if (items.length === folded.items.length) return agent;
      const goals = agent.goals.map((goal) => ({ ...goal, cube: renumber(goal.cube) }));
      const limits = agent.limits.map((limit) => ({ ...limit, items: limit.items && renumber(limit.items) }));
      return { ...agent, goals, limits };
    }),
  };
  return { problem, agents, items };
}

/** The share of the whole problem's allocation that falls to the part. */
export function narrowTo({ problem, agents, items }: Part, allocation: Allocation): Allocation {
  const place = new Map(items.map((item, index) => [item, index]));
  const fills = hasMinimums(problem);
  return problem.agents.map(({ goals, forbidden }, agent) => {
    const wanted = wantedItems(goals);
    const held = allocation[agents[agent]].map((item) => place.get(item) ?? NOBODY);
    return held.filter((item) => (fills ? !has(forbidden, item) : wanted.has(item)));
  });
}

/** How many agents want each item. */
export function demandOf({ items }: Problem, wanted: readonly Iterable<number>[]): number[] {
  const demand = items.map(() => 0);
  for (const own of wanted) for (const item of own) demand[item]++;
  return demand;
}
