// Proves how many agents can be served. One goal is enough for each, so this is a cover in which going without loses 1.
import type { Context } from "../../core/context";
import { WHOLE } from "../../kernel/tolerances";
import type { CoverGoal } from "../../cover/goal";
import { searchPool } from "../../cover/pool-search";
import { acceptInto } from "../../enumeration/market-pool";
import type { Schedule } from "../../heuristics/schedule";
import { countAgents, type Market } from "../../model/market";
import { biddersOf } from "../../model/tape";

/** Leaves the incumbent serving as many agents as any allocation does. */
export function serveMost(context: Context, market: Market, heuristics: Schedule): void {
  const { problem, incumbent, budget, techniques } = context;
  const unserved = () => problem.agents.length - incumbent.served;
  // Everyone who is not served already needs an item of their own.
  const leastUnserved = Math.max(0, countAgents(market, ({ base }) => base === 0) - problem.items.length);
  const goal: CoverGoal = {
    allowance: () => (unserved() === leastUnserved ? -1 : unserved() - 1 + WHOLE),
    accept: acceptInto(context, market),
    raiseFloor(loss) {
      incumbent.servable = Math.min(incumbent.servable, problem.agents.length - Math.ceil(loss - WHOLE));
    },
    settleTie: () => false,
    givesUp: () => false,
  };
  // With one item a goal this is a matching, which the LP solves outright.
  if (unserved() > leastUnserved && techniques.traits.has("cubes")) heuristics.run("serving", leastUnserved);
  if (unserved() === leastUnserved) return;
  const kernel = context.kernel();
  const bidders = biddersOf(kernel, market);
  const pool = kernel.goalPool(bidders, budget);
  searchPool(pool, goal, context);
  kernel.release(bidders, pool);
}
