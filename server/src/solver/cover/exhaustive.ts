// Tries every cover from a short list of columns, without an LP: always on the row that has the fewest columns left.
import type { Budget } from "../core/budget";
import type { Pool, CoverGoal } from "./pool";

/** Columns, and a bound: a cover loses at least `base` plus the `extra` of its columns, none of which is negative. */
export interface Shortlist {
  readonly columns: Int32Array;
  readonly base: number;
  readonly extra: Float64Array;
}

/** Returns false if the work ran out first. */
export function tryAllCovers(
  pool: Pool,
  { columns, base, extra }: Shortlist,
  goal: CoverGoal,
  budget: Budget,
  work: number,
): boolean {
  const { start, rows } = pool.columns;
  const left = new Int32Array(pool.supply);
  const counts = new Int32Array(left.length);
  const chosen: number[] = [];
  const end = budget.work + work;

  const fits = (column: number) => {
    for (let entry = start[column]; entry < start[column + 1]; entry++) if (left[rows[entry]] === 0) return false;
    return true;
  };
  const tally = (column: number, totals: Int32Array, change: number) => {
    for (let entry = start[column]; entry < start[column + 1]; entry++) totals[rows[entry]] += change;
  };
  const isForced = (column: number) => {
    for (let entry = start[column]; entry < start[column + 1]; entry++) {
      if (counts[rows[entry]] === 1 && rows[entry] < pool.firstCut) return true;
    }
    return false;
  };

  /** Adds the columns to the cover, and completes it from `candidates[from..]`. */
  const extend = (added: readonly number[], candidates: readonly number[], from: number, loss: number): boolean => {
    let count = 0;
    for (; count < added.length && fits(added[count]); count++) {
      tally(added[count], left, -1);
      chosen.push(added[count]);
      loss += extra[added[count]];
    }
    const finished = count < added.length || complete(candidates, from, loss);
    for (; count > 0; count--) tally(chosen.pop() ?? 0, left, 1);
    return finished;
  };

  const complete = (candidates: readonly number[], from: number, loss: number): boolean => {
    const room = goal.allowance() - loss;
    if (room < 0) return true;
    if (budget.work > end) return false;
    budget.spend(left.length + 10 * (candidates.length - from) + 30);
    const open: number[] = [];
    counts.fill(0);
    for (let index = from; index < candidates.length; index++) {
      if (extra[candidates[index]] > room || !fits(candidates[index])) continue;
      open.push(candidates[index]);
      tally(candidates[index], counts, 1);
    }
    let row = -1;
    for (let other = 0; other < pool.firstCut; other++)
      if (left[other] > 0 && (row < 0 || counts[other] < counts[row])) row = other;
    if (row < 0) goal.accept(pool, chosen);
    if (row < 0 || counts[row] === 0) return true;
    if (counts[row] === 1) return extend(open.filter(isForced), open, 0, loss);

    // The row's columns come first, and a branch may not use those before its own, so no cover is reached twice.
    const options = open.filter((column) => pool.columns.has(column, row));
    const ordered = options.concat(open.filter((column) => !pool.columns.has(column, row)));
    return options.every((column, index) => extend([column], ordered, index, loss));
  };

  if (work <= 0) return false;
  const candidates = Array.from(columns).filter((column) => pool.lead(column) < pool.firstCut);
  return complete(
    candidates.sort((a, b) => extra[a] - extra[b]),
    0,
    base,
  );
}
