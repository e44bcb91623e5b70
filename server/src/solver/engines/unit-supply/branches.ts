// Splits a market whose bundles are too many to list: either a bidder gets an item, or it does not.
import type { Bidder, Decisions, Market } from "../../model/market";
import type { Fraction } from "../../model/fractions";

export interface Choice {
  readonly earlier: Choice | undefined;
  readonly agents: readonly number[];
  readonly items: readonly number[];
  /** The first agent gets the items; otherwise none of the agents gets any of the items. */
  readonly gets: boolean;
}

/**
 * Two choices that between them leave an optimum in reach, the more promising first. If any of the bidder's agents gets
 * the item, swapping makes it the first; so the other side denies it to them all.
 */
export function split(
  market: Market,
  fractions: readonly Fraction[],
  prices: Float64Array,
  earlier: Choice | undefined,
): Choice[] {
  const { bidder, item, amount } = mostDoubtful(market, fractions, prices);
  const first = amount >= 0.5;
  return [first, !first].map((gets) => ({ earlier, agents: bidder.agents, items: [item], gets }));
}

export function decisions(last: Choice | undefined): Decisions {
  const given = new Map<number, number>();
  const denied = new Map<number, Set<number>>();
  for (let choice = last; choice; choice = choice.earlier) {
    if (choice.gets) for (const item of choice.items) given.set(item, choice.agents[0]);
    else {
      for (const agent of choice.agents) {
        const items = denied.get(agent) ?? new Set();
        for (const item of choice.items) items.add(item);
        denied.set(agent, items);
      }
    }
  }
  return { given, denied };
}

/** The dearest item that the LP splits, with a bidder that gets part of it. Some bidder must have a goal. */
function mostDoubtful(
  { bidders }: Market,
  fractions: readonly Fraction[],
  prices: Float64Array,
): { bidder: Bidder; item: number; amount: number } {
  const amounts = bidders.map(() => new Map<number, number>());
  for (const { bidder, bundle, amount } of fractions) {
    for (const item of bundle) amounts[bidder].set(item, (amounts[bidder].get(item) ?? 0) + amount);
  }
  const anyone = bidders.find(({ goals }) => goals.length > 0) ?? bidders[0];
  let best = { bidder: anyone, item: anyone.goals[0].cube[0], amount: 1, doubt: 0 };
  bidders.forEach((bidder, index) => {
    for (const [item, amount] of amounts[index]) {
      const each = amount / bidder.agents.length;
      const doubt = prices[item] * Math.min(each, 1 - each);
      if (doubt > best.doubt) best = { bidder, item, amount, doubt };
    }
  });
  return best;
}
