// Before branching, raises a pool's bound with rounds of cuts, and leaves out the columns that the bound rules out.
import type { Context } from "../core/context";
import type { Pool } from "../kernel/cover/pool";
import type { PoolBound } from "../kernel/cover/pool-bound";
import type { CoverGoal } from "./goal";

const MOST_ROUNDS = 10;
/** Cuts slow every later pivot, so they go on only while a round closes this part of what is left. */
const LEAST_PROGRESS = 0.03;

/** Undefined if no cover is within the allowance. */
export function tighten(pool: Pool, goal: CoverGoal, context: Context): PoolBound | undefined {
  const allowance = goal.allowance();
  const kernel = context.kernel();
  let bound = new kernel.PoolBound(pool, allowance, context.budget);
  for (let round = 0, before = -Infinity; round < MOST_ROUNDS; round++) {
    const loss = bound.solve(bound.size, 0, allowance);
    if (loss > allowance) return void kernel.release(bound);
    goal.raiseFloor?.(loss);
    const gain = Math.max(0, loss) - before;
    if (gain < LEAST_PROGRESS * (allowance - loss)) break;
    before = Math.max(0, loss);
    const triples = context.techniques.use(
      "cover-cuts",
      () => kernel.triplesToCut(bound),
      ({ length }) => length > 0,
    );
    if (!triples?.length) break;
    const old = bound;
    bound = kernel.withCuts(old, triples, allowance - loss, allowance);
    kernel.release(old);
  }
  return bound;
}
