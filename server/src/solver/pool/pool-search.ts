// Finds the best cover in a pool: a depth-first branch and bound, with new duals at every node.
import type { Watch } from "../watch";
import { Branching } from "./branching";
import { tryAllCovers } from "./cover";
import { survives } from "./pairs";
import type { Pool, Quest } from "./pool";
import type { PoolBound } from "./pool-bound";
import { tighten } from "./tighten";

/** With this few columns, trying every cover is often quicker than an LP, and gets this much work to show it. */
const FEW_COLUMNS = 300;
const TRIAL_WORK = 100_000;

/** Offers the quest every cover within its allowance that could be the best. The pool is used up. */
export function searchPool(pool: Pool, quest: Quest, watch: Watch): void {
  const columns = pool.listColumns();
  const tryAll = (work: number) =>
    tryAllCovers(pool, { columns, base: 0, extra: pool.columns.cost }, quest, watch, work);
  watch.nodes++;
  if (quest.settleTie(0, tryAll) || (pool.size <= FEW_COLUMNS && tryAll(TRIAL_WORK))) return;
  const bound = tighten(pool, quest.allowance(), watch);
  if (bound) new Tree(bound, quest, watch).explore(bound.live.length, 0);
}

class Tree {
  private readonly branching: Branching;

  constructor(
    private readonly bound: PoolBound,
    private readonly quest: Quest,
    private readonly watch: Watch,
  ) {
    this.branching = new Branching(bound);
  }

  /** Searches the covers from the first `count` live columns, which lose at least `floor`. Returns a better floor. */
  explore(count: number, floor: number): number {
    const { bound, quest } = this;
    const base = bound.solve(count, floor, quest.allowance());
    const loss = Math.max(floor, base);
    if (loss > quest.allowance()) return loss;
    const cover = bound.wholeSolution();
    if (cover) quest.accept(bound.pool, cover);
    if (loss > quest.allowance()) return loss;

    const room = quest.allowance() - base;
    const left = bound.keep(count, (column) => bound.extra[column] <= room);
    const shortlist = { columns: bound.live.subarray(0, left), base, extra: bound.extra };
    const tryAll = (work: number) => tryAllCovers(bound.pool, shortlist, quest, this.watch, work);
    const isDone = quest.settleTie(loss, tryAll) || (left <= FEW_COLUMNS && tryAll(TRIAL_WORK));
    if (!isDone && !this.branch(left, loss)) tryAll(Infinity);
    bound.revive(left, count);
    return loss;
  }

  /** False if the LP's solution has nothing to branch on. */
  private branch(count: number, loss: number): boolean {
    const { bound, quest, branching } = this;
    const pair = branching.choose(count, quest.allowance());
    if (!pair) return false;
    const snapshot = bound.program.snapshot();
    for (const together of [true, false]) {
      const allowance = quest.allowance();
      if (loss > allowance || quest.givesUp(loss)) break;
      this.watch.nodes++;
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
