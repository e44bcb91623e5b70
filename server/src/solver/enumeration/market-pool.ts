// Between a market and a pool: the rows that stand for its items and bidders, and the allocation that a cover means.
import type { Incumbent } from "../core/incumbent";
import { type Market, rowSupplies } from "../model/market";
import { Pool, type CoverGoal } from "../cover/pool";
import type { Budget } from "../core/budget";
import type { Bound, Lagrangian } from "../pricing/lagrangian";

/** The most row entries in a pool. It bounds the memory. */
const MOST_ENTRIES = 6e6;

/** A pool in which leaving an item unsold loses its price. Cuts count as items there. It has no bundles yet. */
export function emptyPool(market: Market, unserved: number, prices?: Float64Array): Pool {
  const goods = prices ? prices.length - 1 : market.owners.length;
  const pool = new Pool(goods, rowSupplies(market, goods, unserved));
  for (let item = 0; item < pool.items; item++) pool.columns.add([item], prices?.[item] ?? 0);
  return pool;
}

/**
 * Every bundle whose profit is within `margin` of its bidder's best, or undefined if they take too much work or memory.
 * An allocation falls short of the bound by the sum of such losses, so one within the margin uses only these.
 */
export function listBundles(
  pricing: Lagrangian,
  { prices, profits }: Bound,
  margin: number,
  work: number,
): Pool | undefined {
  const pool = emptyPool(pricing.market, pricing.unserved, prices);
  const { columns } = pool;
  const isFull = () => columns.start[columns.count] > MOST_ENTRIES;
  const end = pricing.budget.work + work;
  for (let bidder = 0; bidder < profits.length; bidder++) {
    const row = pool.firstBidder + bidder;
    const floor = profits[bidder] - margin;
    const withNothing = pricing.unservedProfit(bidder, prices);
    if (withNothing >= floor) columns.add([row, pool.items], profits[bidder] - withNothing);
    const isWhole = pricing.list(bidder, prices, floor, end, (bundle, _, profit) => {
      columns.add([row, ...bundle], Math.max(0, profits[bidder] - profit));
      return isFull() ? Infinity : floor;
    });
    pricing.budget.checkpoint();
    if (!isWhole || isFull()) return undefined;
  }
  return pool;
}

/** Offers each cover's allocation to the incumbent. */
export function acceptInto(incumbent: Incumbent, market: Market, budget: Budget): CoverGoal["accept"] {
  return (pool, cover) => {
    budget.spend(15 * incumbent.size);
    incumbent.offerOwners(allocationOf(market, pool, cover));
  };
}

/** Where columns overlap, the last one gets the item. */
export function allocationOf(market: Market, pool: Pool, cover: readonly number[]): number[] {
  const owners = [...market.owners];
  const used = market.bidders.map(() => 0);
  for (const column of cover) {
    const bidder = pool.lead(column) - pool.firstBidder;
    if (bidder < 0 || bidder >= used.length) continue;
    const agent = market.bidders[bidder].agents[used[bidder]++];
    for (const row of pool.columns.rowsOf(column)) if (row < owners.length) owners[row] = agent;
  }
  return owners;
}
