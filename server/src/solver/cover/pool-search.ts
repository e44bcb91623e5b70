// Finds the best cover in a pool: a depth-first branch and bound, with new duals at every node.
import type { Budget } from "../core/budget";
import type { Context } from "../core/context";
import { PseudoCosts } from "./pseudo-costs";
import { tryAllCovers } from "./exhaustive";
import { survives } from "./ryan-foster";
import type { Pool, CoverGoal } from "./pool";
import type { PoolBound } from "./pool-bound";
import { tighten } from "./tighten";

/** With this few columns, trying every cover is often quicker than an LP, and gets this much work to show it. */
const FEW_COLUMNS = 300;
const TRIAL_WORK = 100_000;

/** Offers the goal every cover within its allowance that could be the best. The pool is used up. */
export function searchPool(pool: Pool, goal: CoverGoal, context: Pick<Context, "budget" | "techniques">): void {
  const { budget } = context;
  const columns = pool.listColumns();
  const tryAll = (work: number) =>
    tryAllCovers(pool, { columns, base: 0, extra: pool.columns.cost }, goal, budget, work);
  budget.nodes++;
  if (goal.settleTie(0, tryAll) || (pool.size <= FEW_COLUMNS && tryAll(TRIAL_WORK))) return;
  const bound = tighten(pool, goal.allowance(), context);
  if (bound) new Tree(bound, goal, budget).explore(bound.live.length, 0);
}

class Tree {
  private readonly branching: PseudoCosts;

  constructor(
    private readonly bound: PoolBound,
    private readonly goal: CoverGoal,
    private readonly budget: Budget,
  ) {
    this.branching = new PseudoCosts(bound);
  }

  /** Searches the covers from the first `count` live columns, which lose at least `floor`. Returns a better floor. */
  explore(count: number, floor: number): number {
    const { bound, goal } = this;
    const base = bound.solve(count, floor, goal.allowance());
    const loss = Math.max(floor, base);
    if (loss > goal.allowance()) return loss;
    const cover = bound.wholeSolution();
    if (cover) goal.accept(bound.pool, cover);
    if (loss > goal.allowance()) return loss;

    const room = goal.allowance() - base;
    const left = bound.keep(count, (column) => bound.extra[column] <= room);
    const shortlist = { columns: bound.live.subarray(0, left), base, extra: bound.extra };
    const tryAll = (work: number) => tryAllCovers(bound.pool, shortlist, goal, this.budget, work);
    const isDone = goal.settleTie(loss, tryAll) || (left <= FEW_COLUMNS && tryAll(TRIAL_WORK));
    if (!isDone && !this.branch(left, loss)) tryAll(Infinity);
    bound.revive(left, count);
    return loss;
  }

  /** False if the LP's solution has nothing to branch on. */
  private branch(count: number, loss: number): boolean {
    const { bound, goal, branching } = this;
    const pair = branching.choose(count, goal.allowance());
    if (!pair) return false;
    const snapshot = bound.program.snapshot();
    for (const together of [true, false]) {
      const allowance = goal.allowance();
      if (loss > allowance || goal.givesUp(loss)) break;
      this.budget.nodes++;
      this.budget.checkpoint();
      if (!together) bound.program.restore(snapshot);
      const left = bound.keep(count, survives(bound.pool, pair, together));
      // An LP that went astray may name a pair that rules nothing out.
      if (left === count) return false;
      branching.learn(pair, together, Math.min(allowance, this.explore(left, loss)) - loss);
      bound.revive(left, count);
    }
    return true;
  }
}
