// Where each agent holds one item at most, as in a class, finds the items that nobody can have without being envied.
import { seatsOf } from "../../auction/allocation";
import { compare } from "../../auction/decimal";
import type { Agent, Problem } from "../../auction/problem";
import { worth } from "../../auction/valuation";

/** In steps of an inner loop. */
const WORK_OF_A_VISIT = 100;

/**
 * If an open item has a holder, each agent that likes it best needs a seat at one of its own best. So where a group's
 * best items have too few seats, and no smaller group is to blame, all those items must stay empty. That is repeated.
 * The result is ascending, and empty for any other kind of problem.
 */
export function closedItems(problem: Problem, spend: (work: number) => void): number[] {
  const { agents, items } = problem;
  const holdsOne = ({ limits }: Agent) => limits.some(({ items, most }) => !items && most <= 1);
  if (!agents.every((agent) => holdsOne(agent) && agent.entitlement === agents[0].entitlement)) return [];
  const tiers = agents.map(tiersOf);
  const isClosed = items.map(() => false);
  const holders = items.map((): number[] => []);
  const best = (agent: number) => {
    const own = tiers[agent];
    while (own.at(-1)?.every((item) => isClosed[item])) own.pop();
    return own.at(-1)?.filter((item) => !isClosed[item]) ?? [];
  };

  const waiting = [...agents.keys()];
  for (let newcomer = waiting.pop(); newcomer !== undefined; newcomer = waiting.pop()) {
    // Breadth first: each item that is reached, with the agent that would move there and the item that it would leave.
    const reached = new Map<number, { agent: number; from?: number }>();
    const reach = (agent: number, from?: number) => {
      for (const item of best(agent)) if (!reached.has(item)) reached.set(item, { agent, from });
      spend(WORK_OF_A_VISIT);
    };
    reach(newcomer);
    let free: number | undefined;
    for (const item of reached.keys()) {
      if (holders[item].length < seatsOf(problem, item).most) free = item;
      if (free !== undefined) break;
      for (const holder of holders[item]) reach(holder, item);
    }
    if (free === undefined && reached.size > 0) {
      waiting.push(newcomer);
      for (const item of reached.keys()) {
        isClosed[item] = true;
        waiting.push(...holders[item].splice(0));
      }
    }
    for (let item = free; item !== undefined;) {
      const { agent, from } = reached.get(item)!;
      holders[item].push(agent);
      if (from !== undefined) holders[from].splice(holders[from].indexOf(agent), 1);
      item = from;
    }
  }
  return [...items.keys()].filter((item) => isClosed[item]);
}

/** The items that are worth something alone, grouped by their worth, the best last. */
function tiersOf({ goals }: Agent): number[][] {
  const nothing = worth(goals, []);
  const singles = new Set(goals.flatMap(({ cube }) => (cube.length === 1 ? cube : [])));
  const valued = [...singles].map((item) => ({ item, value: worth(goals, [item]) }));
  const tiers: number[][] = [];
  let last = nothing;
  for (const { item, value } of valued.sort((a, b) => compare(a.value, b.value))) {
    if (compare(value, last) > 0) tiers.push([]);
    tiers.at(-1)?.push(item);
    last = value;
  }
  return tiers;
}
