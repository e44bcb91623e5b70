// Finds the best cover in a pool: a depth-first branch and bound, with new duals at every node.
import type { Context } from "../core/context";
import type { Covers } from "../kernel/cover/exhaustive";
import type { Pool } from "../kernel/cover/pool";
import type { PoolBound } from "../kernel/cover/pool-bound";
import type { PseudoCosts } from "../kernel/cover/pseudo-costs";
import { fractionsOf } from "../model/fractions";
import type { CoverGoal } from "./goal";
import { tighten } from "./tighten";

/** With this few columns, trying every cover is often quicker than an LP, and gets this much work to show it. */
const FEW_COLUMNS = 300;
const TRIAL_WORK = 100_000;

/** Offers the goal every cover within its allowance that could be the best. The pool is used up. */
export function searchPool(pool: Pool, goal: CoverGoal, context: Context): void {
  const { budget } = context;
  const kernel = context.kernel();
  const tryAll = (work: number) => work > 0 && exhaust(kernel.allCovers(pool, budget), goal, context, work);
  budget.nodes++;
  if (goal.settleTie(0, tryAll) || (pool.size <= FEW_COLUMNS && tryAll(TRIAL_WORK))) return;
  const bound = tighten(pool, goal, context);
  if (!bound) return;
  const branching = new kernel.PseudoCosts(bound);
  new Tree(bound, branching, goal, context).explore(bound.size, 0);
  kernel.release(bound, branching);
}

/** False if the work ran out first. */
export function exhaust(covers: Covers, goal: CoverGoal, { budget, kernel }: Context, work: number): boolean {
  const end = budget.work + work;
  while (covers.next(goal.allowance(), end)) goal.accept(fractionsOf(covers.bundles()));
  const { isFinished } = covers;
  kernel().release(covers);
  return isFinished;
}

class Tree {
  constructor(
    private readonly bound: PoolBound,
    private readonly branching: PseudoCosts,
    private readonly goal: CoverGoal,
    private readonly context: Context,
  ) {}

  /** Searches the covers from the first `count` live columns, which lose at least `floor`. Returns a better floor. */
  explore(count: number, floor: number): number {
    const { bound, goal } = this;
    let base = bound.solve(count, floor, goal.allowance());
    const cover = Math.max(floor, base) > goal.allowance() ? [] : bound.wholeSolution();
    if (cover.length > 0) {
      goal.accept(fractionsOf(cover));
      // The allowance may have come close, where the bound is reckoned more finely.
      if (goal.allowance() >= 0) base = bound.solve(count, floor, goal.allowance());
    }
    const loss = Math.max(floor, base);
    if (loss > goal.allowance()) return loss;

    const left = bound.keepWithin(count, goal.allowance() - base);
    const tryAll = (work: number) => work > 0 && exhaust(bound.covers(left, base), goal, this.context, work);
    const isDone = goal.settleTie(loss, tryAll) || (left <= FEW_COLUMNS && tryAll(TRIAL_WORK));
    if (!isDone && !this.branch(left, loss)) tryAll(Infinity);
    bound.revive(left, count);
    return loss;
  }

  /** False if the LP's solution has nothing to branch on. */
  private branch(count: number, loss: number): boolean {
    const { bound, goal, branching } = this;
    const { budget } = this.context;
    if (!branching.open(count, goal.allowance())) return false;
    let isSplit = true;
    for (const together of [true, false]) {
      const allowance = goal.allowance();
      if (!isSplit || loss > allowance || goal.givesUp(loss)) break;
      budget.nodes++;
      budget.checkpoint();
      const left = branching.enter(count, together);
      // An LP that went astray may name a pair that rules nothing out.
      isSplit = left < count;
      if (isSplit) branching.leave(together, Math.min(allowance, this.explore(left, loss)) - loss);
      bound.revive(left, count);
    }
    branching.close();
    return isSplit;
  }
}
