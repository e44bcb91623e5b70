// Puts a problem's agents and items in an order drawn by lot, and wipes out every trace of their order in the file.
import type { Allocation } from "../auction/allocation";
import { decimalText, parseDecimal } from "../auction/decimal";
import type { Goal, Limit, Problem } from "../auction/problem";
import type { Random } from "../auction/random";
import { choicesOf } from "../auction/valuation";

export interface Shuffle {
  readonly problem: Problem;
  /** Turns an allocation of the shuffled problem into one of the original. */
  restore(allocation: Allocation): Allocation;
}

/** Agents that are alike come out as the same data but for their names, so a search can favour only a place. */
export function shuffle({ agents, items, seats }: Problem, random: Random): Shuffle {
  const agentOrder = drawnOrder(
    agents.map(({ name }) => name),
    random,
  );
  const itemOrder = drawnOrder(items, random);
  const [agentPlaces, itemPlaces] = [agentOrder, itemOrder].map(inverse);
  const moved = (list: readonly number[]) => mapped(list, itemPlaces);
  // Limits that agents share stay shared.
  const movedLimit = once((limit: Limit): Limit => ({ ...limit, items: limit.items && moved(limit.items) }));
  const limitKey = once(({ items, least, most }: Limit) => `${items?.join() ?? ""}:${least}:${most}`);
  const movedLimits = once((limits: readonly Limit[]) => sortedBy(limits.map(movedLimit), limitKey));
  return {
    problem: {
      items: itemOrder.map((item) => items[item]),
      seats: itemOrder.map((item) => seats[item]),
      agents: agentOrder.map((agent) => {
        const { goals, given, forbidden, limits } = agents[agent];
        return {
          ...agents[agent],
          goals: inStandardOrder(goals.map((goal) => ({ ...goal, cube: moved(goal.cube) }))),
          given: moved(given),
          forbidden: moved(forbidden),
          limits: movedLimits(limits),
        };
      }),
    },
    restore: (allocation) => agentPlaces.map((place) => mapped(allocation[place], itemOrder)),
  };
}

/** By code unit, which unlike a collation is the same on every platform. */
export function sortedBy<T>(values: readonly T[], key: (value: T) => string): T[] {
  const keyed = values.map((value) => ({ value, key: key(value) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0)).map(({ value }) => value);
}

/** Fisher and Yates's shuffle of the names in sorted order, as indexes. */
function drawnOrder(names: readonly string[], random: Random): number[] {
  const order = sortedBy([...names.keys()], (index) => names[index]);
  for (let last = order.length - 1; last > 0; last--) {
    const drawn = random.between(0, last);
    [order[last], order[drawn]] = [order[drawn], order[last]];
  }
  return order;
}

function inStandardOrder(goals: readonly Goal[]): Goal[] {
  const goalKey = once(({ cube, weight }: Goal) => `${cube.join()}:${decimalText(weight)}`);
  const choices = choicesOf(sortedBy(goals, goalKey));
  let choice = -1;
  return sortedBy(choices, (group) => group.map(goalKey).join("|")).flatMap((group) => {
    const numbered = group.length > 1 && { choice: ++choice };
    return group.map(({ cube, weight }) => ({ cube, weight: parseDecimal(decimalText(weight)), ...numbered }));
  });
}

function mapped(list: readonly number[], to: readonly number[]): number[] {
  return list.map((entry) => to[entry]).sort((a, b) => a - b);
}

function inverse(order: readonly number[]): number[] {
  const places = [...order];
  order.forEach((entry, place) => (places[entry] = place));
  return places;
}

function once<From, To>(make: (from: From) => To): (from: From) => To {
  const made = new Map<From, To>();
  return (from) => made.get(from) ?? (made.set(from, make(from)).get(from) as To);
}
