// Proves how many agents can be served. One goal is enough for each, so this is a cover in which going without loses 1.
import { Breakout } from "../heuristics/breakout";
import type { Incumbent } from "../incumbent";
import { countAgents, type Market } from "../market/market";
import type { Pool } from "../pool/pool";
import { searchPool } from "../pool/pool-search";
import type { Watch } from "../watch";
import { allocationOf, emptyPool } from "./market-pool";

/** The most work spent on guessing before the proof. */
const MOST_GUESS = 3e7;

/** Leaves the incumbent serving as many agents as any allocation does. */
export function serveMost(market: Market, incumbent: Incumbent, watch: Watch): void {
  const agents = countAgents(market, () => true);
  const unserved = () => agents - incumbent.served;
  // Everyone who is not served already needs an item of their own.
  const leastUnserved = Math.max(0, countAgents(market, ({ base }) => base === 0) - market.owners.length);
  const allowance = () => (unserved() === leastUnserved ? -1 : unserved() - 1 + 1e-6);
  const accept = (pool: Pool, cover: readonly number[]) => {
    watch.spend(5 * incumbent.size);
    incumbent.offer(allocationOf(market, pool, cover));
  };

  if (allowance() < 0) return;
  const guide = goalPool(market, 0.2 / agents, watch);
  const work = Math.min(MOST_GUESS, 3 * agents * agents * guide.size);
  new Breakout(guide, 1, watch).run({ allowance: () => (allowance() < 0 ? -1 : unserved() + 0.9), accept }, work);
  if (allowance() < 0) return;
  searchPool(goalPool(market, 0, watch), { allowance, accept, settleTie: () => false, givesUp: () => false }, watch);
}

/** With a `preference`, an agent's lighter goals lose a little, so that a search leans towards a large product. */
function goalPool(market: Market, preference: number, watch: Watch): Pool {
  const pool = emptyPool(market, 0);
  market.bidders.forEach(({ base, goals }, bidder) => {
    watch.spend(20 * goals.length);
    const row = pool.firstBidder + bidder;
    pool.columns.add([row], base > 0 ? 0 : 1);
    if (base > 0) return;
    const heaviest = goals.reduce((most, { weight }) => Math.max(most, weight), 0);
    for (const { cube, weight } of goals)
      pool.columns.add([row, ...cube], preference * Math.min(4, Math.log(heaviest / weight)));
  });
  return pool;
}
