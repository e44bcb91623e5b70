// Proves how many agents can be served. One goal is enough for each, so this is a cover in which going without loses 1.
import type { Budget } from "../../core/budget";
import type { Context } from "../../core/context";
import { WHOLE } from "../../core/tolerances";
import type { CoverGoal, Pool } from "../../cover/pool";
import { searchPool } from "../../cover/pool-search";
import { acceptInto, emptyPool } from "../../enumeration/market-pool";
import type { Schedule } from "../../heuristics/schedule";
import { countAgents, type Market } from "../../model/market";

/** Leaves the incumbent serving as many agents as any allocation does. */
export function serveMost(context: Context, market: Market, heuristics: Schedule): void {
  const { problem, incumbent, budget, techniques } = context;
  const unserved = () => problem.agents.length - incumbent.served;
  // Everyone who is not served already needs an item of their own.
  const leastUnserved = Math.max(0, countAgents(market, ({ base }) => base === 0) - problem.items.length);
  const goal: CoverGoal = {
    allowance: () => (unserved() === leastUnserved ? -1 : unserved() - 1 + WHOLE),
    accept: acceptInto(incumbent, market, budget),
    settleTie: () => false,
    givesUp: () => false,
  };
  // With one item a goal this is a matching, which the LP solves outright.
  if (unserved() > leastUnserved && techniques.traits.has("cubes")) heuristics.run("serving", leastUnserved);
  if (unserved() > leastUnserved) searchPool(goalPool(market, budget), goal, context);
}

function goalPool(market: Market, budget: Budget): Pool {
  const pool = emptyPool(market, 0);
  pool.isPacking = true;
  market.bidders.forEach(({ base, goals }, bidder) => {
    budget.spend(20 * goals.length);
    const row = pool.firstBidder + bidder;
    pool.columns.add([row], base > 0 ? 0 : 1);
    if (base === 0) for (const { cube } of goals) pool.columns.add([row, ...cube], 0);
  });
  return pool;
}
