// Proves how many agents can be served. One goal is enough for each, so this is a cover in which going without loses 1.
import type { Problem } from "../../auction/problem";
import { packGoals } from "../heuristics/packing";
import type { Incumbent } from "../incumbent";
import { countAgents, type Market } from "../market/market";
import { isAdditive } from "../market/parts";
import type { Pool, Quest } from "../pool/pool";
import { searchPool } from "../pool/pool-search";
import type { Watch } from "../watch";
import { acceptInto, emptyPool } from "./market-pool";

/** Leaves the incumbent serving as many agents as any allocation does. `guess` may get there first. */
export function serveMost(
  problem: Problem,
  market: Market,
  incumbent: Incumbent,
  watch: Watch,
  guess = packGoals,
): void {
  const unserved = () => problem.agents.length - incumbent.served;
  // Everyone who is not served already needs an item of their own.
  const leastUnserved = Math.max(0, countAgents(market, ({ base }) => base === 0) - problem.items.length);
  const quest: Quest = {
    allowance: () => (unserved() === leastUnserved ? -1 : unserved() - 1 + 1e-6),
    accept: acceptInto(incumbent, market, watch),
    settleTie: () => false,
    givesUp: () => false,
  };
  // With one item a goal this is a matching, which the LP solves outright.
  if (unserved() > leastUnserved && !isAdditive(problem)) guess(problem, incumbent, leastUnserved, watch);
  if (unserved() > leastUnserved) searchPool(goalPool(market, watch), quest, watch);
}

function goalPool(market: Market, watch: Watch): Pool {
  const pool = emptyPool(market, 0);
  market.bidders.forEach(({ base, goals }, bidder) => {
    watch.spend(20 * goals.length);
    const row = pool.firstBidder + bidder;
    pool.columns.add([row], base > 0 ? 0 : 1);
    if (base === 0) for (const { cube } of goals) pool.columns.add([row, ...cube], 0);
  });
  return pool;
}
