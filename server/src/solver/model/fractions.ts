// The solution of an LP over a market, and the allocation nearest to it.
import { NOBODY } from "../../auction/allocation";
import type { Market } from "./market";

/** A bidder's bundle, and how much of it the LP takes. */
export interface Fraction {
  readonly bidder: number;
  readonly bundle: readonly number[];
  readonly amount: number;
}

/** From the list of numbers that kernel/fractions.ts writes. */
export function fractionsOf(numbers: readonly number[]): Fraction[] {
  const fractions: Fraction[] = [];
  for (let at = 0; at < numbers.length; at += 3 + numbers[at + 2])
    fractions.push({
      bidder: numbers[at],
      amount: numbers[at + 1],
      bundle: numbers.slice(at + 3, at + 3 + numbers[at + 2]),
    });
  return fractions;
}

/** Hands out every bundle. Where they overlap, the last one gets the item. */
export function granted(market: Market, bundles: readonly Fraction[]): number[] {
  const owners = [...market.owners];
  const used = market.bidders.map(() => 0);
  for (const { bidder, bundle } of bundles) {
    const agent = market.bidders[bidder].agents[used[bidder]++];
    for (const item of bundle) if (item < owners.length) owners[item] = agent;
  }
  return owners;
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
