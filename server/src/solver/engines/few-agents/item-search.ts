// Where a few agents want single items, gives the items out one at a time, depth first. It needs no LP and no bundles.
//
// Give each agent a rate t, and price each item at the most that t·weight comes to for any agent. Whoever gets open
// items worth x to it then pays at least t·x, so the value is at most the open items' prices plus each agent's best
// e·log(utility + x) − t·x. That holds for any rates, and those of the divisible market make it tight.
import { NOBODY } from "../../../auction/allocation";
import type { Problem } from "../../../auction/problem";
import type { Context } from "../../core/context";
import { roundingError } from "../../kernel/numbers";
import { dearestFirst, marketRates, type Step, type Taker } from "./item-steps";

/** The bound is off by about one split item for each agent, so the tree grows exponentially with their number. */
const MOST_AGENTS = 8;
const MOST_ITEMS = 200;
/** The most work for each goal and each item in an average bundle. It is about what the search over bundles takes. */
const WORK = 1000;
/** Each tie is compared exactly. The search over bundles has better ways with many of them. */
const MOST_TIES = 50;
/** Takers whose losses differ by less value the item alike. */
const ALIKE = 1e-6;

export function suitsItemSearch({ agents, items }: Problem): boolean {
  return agents.length <= MOST_AGENTS && items.length <= MOST_ITEMS;
}

/** True if the incumbent now serves every agent and is proven best. The problem is a part that suits this search. */
export function searchItems({ problem, incumbent, budget }: Context): boolean {
  const entitlements = problem.agents.map(({ entitlement }) => entitlement);
  const utilities = entitlements.map(() => 0);
  const worth = problem.agents.map(({ goals }, agent) => {
    const row = problem.items.map(() => 0);
    goals.forEach(({ cube }, goal) => {
      if (cube.length === 0) utilities[agent] += incumbent.weights[agent][goal];
      else row[cube[0]] += incumbent.weights[agent][goal];
    });
    return row;
  });
  const rates = marketRates(worth, utilities, entitlements);
  const steps = dearestFirst(worth, rates);
  const magnitude = steps[0].prices + 2 * incumbent.magnitude;
  const margin = 2 * (incumbent.rounding + roundingError(steps.length + 2 * rates.length, magnitude));
  const toBeat = () => (incumbent.served === rates.length ? incumbent.value - margin : -Number.MAX_VALUE);
  const owners = problem.items.map(() => NOBODY);
  let floor = Infinity;
  let ties = 0;
  let end = budget.work + (WORK * incumbent.size * steps.length) / rates.length;

  const boundAt = ({ prices, reach }: Step): number => {
    let bound = prices;
    for (let agent = 0; agent < rates.length; agent++) {
      const gain = Math.min(reach[agent], Math.max(0, entitlements[agent] / rates[agent] - utilities[agent]));
      bound += entitlements[agent] * Math.log(utilities[agent] + gain) - rates[agent] * gain;
    }
    return bound;
  };
  const explore = (depth: number): void => {
    const { item, takers } = steps[depth];
    budget.nodes++;
    budget.spend(20 + 5 * rates.length);
    const bound = boundAt(steps[depth]);
    if (item === NOBODY && bound >= floor) {
      budget.spend(30 * incumbent.size);
      if (incumbent.offerOwners(owners)) floor = Math.max(floor, toBeat());
      else if (++ties > MOST_TIES) end = 0;
    }
    if (bound < floor) return;
    // Among agents who value the item alike, the one that has least goes first.
    const rank = ({ agent, loss }: Taker) => loss + (ALIKE * rates[agent] * utilities[agent]) / entitlements[agent];
    const isClose = takers.length > 1 && takers[1].loss < ALIKE;
    for (const { agent, weight, loss } of isClose ? takers.toSorted((a, b) => rank(a) - rank(b)) : takers) {
      // Giving the item lowers the bound by at least the loss.
      if (bound - loss < floor || budget.work > end) continue;
      const before = utilities[agent];
      utilities[agent] += weight;
      owners[item] = agent;
      explore(depth + 1);
      utilities[agent] = before;
    }
  };
  // The floor comes down in stages, so that a poor incumbent cannot lead the search through a great many allocations.
  for (let drop = 6 / steps.length ** 2; floor > toBeat() && budget.work <= end; drop *= 3) {
    floor = drop > 1 ? toBeat() : Math.max(toBeat(), boundAt(steps[0]) - drop);
    explore(0);
  }
  return budget.work <= end && incumbent.served === rates.length;
}
