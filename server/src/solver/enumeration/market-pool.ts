// Between a market and a pool: the bundles that go into it, and the allocation that a cover means.
import { NOBODY } from "../../auction/allocation";
import type { Context } from "../core/context";
import type { CoverGoal } from "../cover/goal";
import type { Pool } from "../kernel/cover/pool";
import { granted } from "../model/fractions";
import type { Market } from "../model/market";
import type { Bound, Lagrangian } from "../pricing/lagrangian";

/**
 * Every bundle whose profit is within `margin` of its bidder's best, or undefined if they take too much memory, or work past `end`.
 * An allocation falls short of the bound by the sum of such losses, so one within the margin uses only these.
 */
export function listBundles(
  { context, bidders, pricing, unserved }: Lagrangian,
  { prices, profits }: Bound,
  margin: number,
  end: number,
): Pool | undefined {
  const { budget } = context;
  const kernel = context.kernel();
  const pool = kernel.emptyPool(bidders, unserved, prices);
  for (let bidder = 0; bidder < profits.length; bidder++) {
    const isWhole = pricing.fill(pool, bidder, profits[bidder], margin, end);
    budget.checkpoint();
    if (!isWhole) return void kernel.release(pool);
  }
  return pool;
}

/** Offers each cover's allocation to the incumbent. The heir gets the items that are left. */
export function acceptInto({ incumbent, budget }: Context, market: Market, heir = NOBODY): CoverGoal["accept"] {
  return (bundles) => {
    budget.spend(15 * incumbent.size);
    incumbent.offerOwners(granted(market, bundles).map((owner) => (owner === NOBODY ? heir : owner)));
  };
}
