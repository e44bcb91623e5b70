// What is left to decide at a node of the search, in doubles: who still wants which of the open items.
import { NOBODY } from "../../auction/owners";
import type { Problem } from "../../auction/problem";
import { commonDivisor, toNumber } from "../../auction/decimal";
import { twinAgents } from "./symmetry";

export interface Market {
  /** The owner of each item that is settled, and `NOBODY` for the others. */
  readonly owners: readonly number[];
  readonly bidders: readonly Bidder[];
}

/** One agent, or several that are identical. */
export interface Bidder {
  readonly agents: readonly number[];
  readonly entitlement: number;
  /** How many more items each may take. */
  readonly capacity: number;
  /** The utility that each has without any open item. */
  readonly base: number;
  /** Every utility is a whole multiple of this. */
  readonly step: number;
  /** Only those that can still be met, with the items that they still need. */
  readonly goals: readonly OpenGoal[];
}

export interface OpenGoal {
  readonly cube: readonly number[];
  readonly weight: number;
}

export function openMarket(problem: Problem, weights: readonly (readonly number[])[]): Market {
  const bidders = twinAgents(problem, weights).map((agents) => {
    const agent = problem.agents[agents[0]];
    const goals = agent.goals.map(({ cube }, goal) => ({ cube, weight: weights[agents[0]][goal] }));
    const { entitlement, limit } = agent;
    const step = toNumber(commonDivisor(agent.goals.map(({ weight }) => weight)));
    return tidy({ agents, entitlement, capacity: limit ?? Infinity, base: 0, step, goals });
  });
  return { owners: problem.items.map(() => NOBODY), bidders };
}

/** By item, who gets it; and by agent, what it does not get. Twins that are given nothing are denied the same. */
export interface Decisions {
  readonly given: ReadonlyMap<number, number>;
  readonly denied?: ReadonlyMap<number, ReadonlySet<number>>;
}

/** The market after the decisions. An agent that is given an item is no one's twin from then on. */
export function narrow(market: Market, { given, denied }: Decisions): Market {
  const owners = market.owners.map((owner, item) => given.get(item) ?? owner);
  const received = new Map<number, number>();
  for (const agent of given.values()) received.set(agent, (received.get(agent) ?? 0) + 1);
  const after = (bidder: Bidder, agents: number[]): Bidder => {
    const [agent] = agents;
    const barred = denied?.get(agent);
    const isOpen = (item: number) => owners[item] === NOBODY && !barred?.has(item);
    const goals: OpenGoal[] = [];
    for (const goal of bidder.goals) {
      if (goal.cube.every(isOpen)) goals.push(goal);
      else if (goal.cube.every((item) => isOpen(item) || owners[item] === agent)) {
        goals.push({ cube: goal.cube.filter(isOpen), weight: goal.weight });
      }
    }
    return tidy({ ...bidder, agents, goals, capacity: bidder.capacity - (received.get(agent) ?? 0) });
  };
  const bidders = market.bidders.flatMap((bidder) => {
    const groups = bidder.agents.filter((agent) => received.has(agent)).map((agent) => [agent]);
    if (groups.length < bidder.agents.length) groups.push(bidder.agents.filter((agent) => !received.has(agent)));
    return groups.map((agents) => after(bidder, agents));
  });
  return { owners, bidders };
}

/** An item that only one agent wants costs nobody anything there, unless it takes up a place under a limit. */
export function giveUncontested(market: Market): Market {
  const CONTESTED = -2;
  const taker = market.owners.map(() => NOBODY);
  for (const bidder of market.bidders) {
    const items = wantedItems(bidder);
    const isFree = bidder.agents.length === 1 && bidder.capacity >= items.length;
    for (const item of items) taker[item] = isFree && taker[item] === NOBODY ? bidder.agents[0] : CONTESTED;
  }
  const given = new Map([...taker.entries()].filter(([, agent]) => agent >= 0));
  return given.size > 0 ? narrow(market, { given }) : market;
}

export function wantedItems({ goals }: Bidder): number[] {
  const items = new Set<number>();
  for (const { cube } of goals) for (const item of cube) items.add(item);
  return [...items];
}

/** The supply of each row of an LP over bundles: the goods, the places among the unserved, and the bidders. */
export function rowSupplies({ bidders }: Market, goods: number, unserved: number): Float64Array {
  return new Float64Array([...Array<number>(goods).fill(1), unserved, ...bidders.map(({ agents }) => agents.length)]);
}

export function countAgents({ bidders }: Market, test: (bidder: Bidder) => boolean): number {
  return bidders.reduce((count, bidder) => count + (test(bidder) ? bidder.agents.length : 0), 0);
}

/** Moves the goals that are met into the base, and drops those that no longer fit. */
function tidy(bidder: Bidder): Bidder {
  let { base } = bidder;
  for (const { cube, weight } of bidder.goals) if (cube.length === 0) base += weight;
  const { agents, entitlement, capacity, step } = bidder;
  const goals = bidder.goals.filter(({ cube }) => cube.length > 0 && cube.length <= capacity);
  return { agents, entitlement, capacity, base, step, goals };
}
