// The solution of an LP over a market, and the allocation nearest to it.
import { NOBODY } from "../../auction/allocation";
import type { Market } from "./market";

/** A bidder's bundle, and how much of it the LP takes. */
export interface Fraction {
  readonly bidder: number;
  readonly bundle: readonly number[];
  readonly amount: number;
}

/** Takes the bundles, largest amounts first, as far as they fit together. */
export function rounded(market: Market, fractions: readonly Fraction[]): number[] {
  const owners = [...market.owners];
  const used = market.bidders.map(() => 0);
  for (const { bidder, bundle } of fractions.toSorted((a, b) => b.amount - a.amount)) {
    const { agents, capacity } = market.bidders[bidder];
    if (used[bidder] === agents.length || bundle.some((item) => owners[item] !== NOBODY)) continue;
    for (const item of bundle.slice(0, capacity)) owners[item] = agents[used[bidder]];
    used[bidder]++;
  }
  return owners;
}
