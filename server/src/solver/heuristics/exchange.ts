// Where every goal is one item, has pairs of agents trade up to two items each way. Agents who nearly agree on the
// values need their totals evened out to the last unit, and single moves are too coarse for that.
import { mostItems } from "../../auction/rules";
import type { Context } from "../core/context";
import { scatter } from "../core/numbers";
import type { Heuristic } from "./heuristic";

/** For one run: a few hundredths of a second. */
const MOST_WORK = 1e7;
/** The most parcels that an agent puts up for one trade. */
const MOST_PARCELS = 300;

/** Evening out large totals gains far less than the local search looks for, so this is only just above rounding. */
const LEAST_TRADE = 1e-13;

interface Parcel {
  readonly items: readonly number[];
  readonly toGiver: number;
  readonly toTaker: number;
}

export const exchange: Heuristic<() => boolean> = {
  name: "exchange",
  prepare: (context) => ({ run: (wantsMore) => tradeInPairs(context, wantsMore) }),
};

/**
 * An agent with utility 0 does not trade. For as long as `wantsMore`, two items
 * are swapped at random when no trade is left, and trading starts again.
 */
function tradeInPairs({ problem, incumbent, budget }: Context, wantsMore: () => boolean): void {
  const { agents } = problem;
  const owners = incumbent.owners();
  const worth = agents.map(() => new Map<number | undefined, number>());
  agents.forEach(({ goals }, agent) =>
    goals.forEach(({ cube }, goal) => {
      if (cube.length <= 1)
        worth[agent].set(cube.at(0), (worth[agent].get(cube.at(0)) ?? 0) + incumbent.weights[agent][goal]);
    }),
  );
  const valueOf = (agent: number, items: readonly (number | undefined)[]) =>
    items.reduce((sum: number, item) => sum + (worth[agent].get(item) ?? 0), 0);

  const parcels = (bundle: readonly number[], giver: number, taker: number): Parcel[] => {
    const wanted = bundle.filter((item) => worth[taker].has(item));
    const sets = [[], ...wanted.slice(0, MOST_PARCELS).map((item) => [item])];
    for (let second = 1; second < wanted.length && sets.length < MOST_PARCELS; second++) {
      for (let first = 0; first < second; first++) sets.push([wanted[first], wanted[second]]);
    }
    return sets.map((items) => ({ items, toGiver: valueOf(giver, items), toTaker: valueOf(taker, items) }));
  };

  const trade = (one: number, two: number): boolean => {
    const bundles = [one, two].map((agent) => [...owners.keys()].filter((item) => owners[item] === agent));
    const [utilityOne, utilityTwo] = [one, two].map((agent, side) => valueOf(agent, [undefined, ...bundles[side]]));
    const [roomOne, roomTwo] = [one, two].map((agent, side) => mostItems(agents[agent]) - bundles[side].length);
    const offers = parcels(bundles[0], one, two);
    const returns = parcels(bundles[1], two, one);
    budget.spend(offers.length * returns.length + 10 * owners.length);
    let best: [Parcel, Parcel] | undefined;
    let bestGain = LEAST_TRADE;
    for (const offer of offers) {
      for (const back of returns) {
        const changeOne = (back.toTaker - offer.toGiver) / utilityOne;
        const changeTwo = (offer.toTaker - back.toGiver) / utilityTwo;
        if (agents[one].entitlement * changeOne + agents[two].entitlement * changeTwo <= bestGain) continue;
        const gain = agents[one].entitlement * Math.log1p(changeOne) + agents[two].entitlement * Math.log1p(changeTwo);
        const more = back.items.length - offer.items.length;
        if (gain > bestGain && more <= roomOne && -more <= roomTwo) [best, bestGain] = [[offer, back], gain];
      }
    }
    for (const item of best?.[0].items ?? []) owners[item] = two;
    for (const item of best?.[1].items ?? []) owners[item] = one;
    return best !== undefined;
  };

  const end = budget.work + MOST_WORK;
  for (let kick = 0; budget.work < end; kick += 2) {
    for (let traded = true; traded;) {
      traded = false;
      for (let one = 0; one < agents.length; one++) {
        for (let two = 0; two < one && budget.work < end; two++) if (trade(one, two)) traded = true;
      }
    }
    budget.spend(30 * incumbent.size);
    incumbent.offerOwners(owners);
    if (!wantsMore()) return;
    const [first, second] = [kick, kick + 1].map((roll) => Math.floor(scatter(roll) * owners.length));
    [owners[first], owners[second]] = [owners[second], owners[first]];
  }
}
