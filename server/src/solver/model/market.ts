// What is left to decide at a node of a search in which every item has one seat: who still wants which of the open
// items, in doubles.
import { has, NOBODY } from "../../auction/allocation";
import { commonDivisor, compare, toNumber } from "../../auction/decimal";
import type { Limit } from "../../auction/problem";
import { mostItems } from "../../auction/rules";
import { hasAlternatives } from "../../auction/valuation";
import type { Context } from "../core/context";
import type { Owners } from "../core/incumbent";
import { weightBeyond } from "../kernel/pricing/gains";
import { wantedItems } from "../presolve/fold-rules";
import { twinAgents } from "../presolve/symmetry";

export interface Market {
  /** The owner of each item that is settled, and `NOBODY` for the others. */
  readonly owners: Owners;
  readonly bidders: readonly Bidder[];
}

/** One agent, or several that are identical. */
export interface Bidder {
  readonly agents: readonly number[];
  readonly entitlement: number;
  /** How many more items each may take: in all, and from each of some groups. */
  readonly capacity: number;
  readonly groups: readonly Group[];
  /** The utility that each has without any open item. */
  readonly base: number;
  /** Every utility is a whole multiple of this. */
  readonly step: number;
  /** Those that can still be met and count, with the items that they still need. Of alternatives, the heaviest is first. */
  readonly goals: readonly OpenGoal[];
}

export type Group = Limit & { readonly items: readonly number[] };

export interface OpenGoal {
  readonly cube: readonly number[];
  /** What it adds beyond an alternative that is met already. */
  readonly weight: number;
  readonly choice: number | undefined;
}

export function openMarket({ problem, incumbent: { weights }, techniques }: Context): Market {
  const twins = techniques.use(
    "twin-agents",
    () => twinAgents(problem, weights),
    ({ length }) => length < problem.agents.length,
  );
  const bidders = (twins ?? problem.agents.map((_, agent) => [agent])).map((agents) => {
    const agent = problem.agents[agents[0]];
    const order = [...agent.goals.keys()];
    if (hasAlternatives(agent.goals)) order.sort((a, b) => compare(agent.goals[b].weight, agent.goals[a].weight));
    const goals = order.map((goal) => {
      const { cube, choice } = agent.goals[goal];
      return { cube, weight: weights[agents[0]][goal], choice };
    });
    const groups = agent.limits.filter((limit): limit is Group => limit.items !== null);
    const step = toNumber(commonDivisor(agent.goals.map(({ weight }) => weight)));
    return tidy({ agents, entitlement: agent.entitlement, capacity: mostItems(agent), groups, base: 0, step, goals });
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
        goals.push({ ...goal, cube: goal.cube.filter(isOpen) });
      }
    }
    const groups = bidder.groups.map((group) => ({
      ...group,
      most: group.most - group.items.filter((item) => given.get(item) === agent).length,
    }));
    return tidy({ ...bidder, agents, goals, groups, capacity: bidder.capacity - (received.get(agent) ?? 0) });
  };
  const bidders = market.bidders.flatMap((bidder) => {
    const sets = bidder.agents.filter((agent) => received.has(agent)).map((agent) => [agent]);
    if (sets.length < bidder.agents.length) sets.push(bidder.agents.filter((agent) => !received.has(agent)));
    return sets.map((agents) => after(bidder, agents));
  });
  return { owners, bidders };
}

/** An item that only one agent wants costs nobody anything there, unless it takes up a place under a limit. */
export function giveUncontested(market: Market): Market {
  const CONTESTED = -2;
  const taker = market.owners.map(() => NOBODY);
  for (const bidder of market.bidders) {
    const items = wantedItems(bidder.goals);
    const isFree = bidder.agents.length === 1 && bidder.capacity >= items.size;
    for (const item of items) taker[item] = isFree && taker[item] === NOBODY ? bidder.agents[0] : CONTESTED;
  }
  const given = new Map([...taker.entries()].filter(([, agent]) => agent >= 0));
  return given.size > 0 ? narrow(market, { given }) : market;
}

export function countAgents({ bidders }: Market, test: (bidder: Bidder) => boolean): number {
  return bidders.reduce((count, bidder) => count + (test(bidder) ? bidder.agents.length : 0), 0);
}

/** Moves the goals that are met into the base, and drops those that no longer fit or are beaten by a met one. */
function tidy({ agents, entitlement, capacity, groups, base, step, goals: all }: Bidder): Bidder {
  const fits = (cube: readonly number[]) =>
    cube.length <= capacity &&
    groups.every(({ items, most }) => cube.filter((item) => has(items, item)).length <= most);
  const met = new Map<number | undefined, number>();
  let goals: OpenGoal[] = [];
  for (const goal of all) {
    if (met.has(goal.choice)) continue;
    if (goal.cube.length === 0) {
      base += goal.weight;
      if (goal.choice !== undefined) met.set(goal.choice, goal.weight);
    } else if (fits(goal.cube)) goals.push(goal);
  }
  if (met.size > 0)
    goals = goals.map((goal) => ({ ...goal, weight: weightBeyond(goal.weight, met.get(goal.choice) ?? 0) }));
  return { agents, entitlement, capacity, groups, base, step, goals };
}
