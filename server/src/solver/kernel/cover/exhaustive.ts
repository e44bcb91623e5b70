// Tries every cover from a short list of columns, without an LP: always on the row that has the fewest columns left.
import { sortedBy } from "../lists";
import { type Doubles, type Int, type Ints, ints, type Meter, resized, toInt } from "../platform";
import type { Pool } from "./pool";

/** A choice among a row's columns. Those and the other columns that still fit are on the stack, the row's first. */
class Level {
  constructor(
    public next: Int,
    readonly optionsEnd: Int,
    readonly end: Int,
    readonly chosen: Int,
    readonly loss: number,
  ) {}
}

export class Covers {
  isFinished: boolean = false;
  private readonly cover: Int[] = [];
  private readonly levels: Level[] = [];
  private readonly left: Ints;
  private readonly counts: Ints;
  private readonly scratch: Ints;
  private stack: Ints;
  /** The cover is to be completed from this part of the stack, unless its loss is infinite. */
  private from: Int = 0;
  private to: Int = 0;
  private loss: number;

  /** A cover loses at least `base` plus the `extra` of its columns, none of which is negative. */
  constructor(
    private readonly pool: Pool,
    columns: Ints,
    base: number,
    private readonly extra: Doubles,
    private readonly budget: Meter,
  ) {
    this.left = ints(pool.supply.length);
    this.counts = ints(pool.supply.length);
    this.scratch = ints(columns.length);
    this.stack = sortedBy(columns, extra);
    this.loss = base;
    for (let row = 0; row < this.left.length; row++) this.left[row] = toInt(pool.supply[row]);
    for (let index = 0; index < columns.length; index++)
      if (pool.columns.lead(this.stack[index]) < pool.firstCut) this.stack[this.to++] = this.stack[index];
  }

  /** Goes on to the next cover within the allowance. False if there is none, or the budget's work passed `end` first. */
  next(allowance: number, end: number): boolean {
    allowance = Math.min(allowance, Number.MAX_VALUE);
    while (this.loss <= allowance || this.backtrack()) {
      if (this.loss > allowance) continue;
      if (this.budget.work > end) return false;
      if (this.step(allowance - this.loss)) return true;
    }
    this.isFinished = true;
    return false;
  }

  /** Of the cover that `next` has reached. */
  bundles(): number[] {
    return this.pool.bundles(this.cover);
  }

  /** Takes the next column that is still to be tried. A branch may not use those before its own, so no cover comes twice. */
  private backtrack(): boolean {
    const levels = this.levels;
    while (levels.length > 0 && levels[levels.length - 1].next === levels[levels.length - 1].optionsEnd) levels.pop();
    if (levels.length === 0) return false;
    const level = levels[levels.length - 1];
    while (this.cover.length > level.chosen) this.tally(this.cover.pop() as Int, this.left, 1);
    this.from = level.next++;
    this.to = level.end;
    this.loss = level.loss;
    this.take(this.stack[this.from]);
    return true;
  }

  /** True if the cover is complete. Otherwise it takes the columns that are forced, or opens a level. */
  private step(room: number): boolean {
    const left = this.left;
    const counts = this.counts;
    const open = this.scratch;
    this.budget.spend(left.length + 10 * (this.to - this.from) + 30);
    counts.fill(0);
    let count = 0;
    for (let index = this.from; index < this.to; index++) {
      const column = this.stack[index];
      if (this.extra[column] > room || !this.fits(column)) continue;
      open[count++] = column;
      this.tally(column, counts, 1);
    }
    let row = -1;
    for (let other = 0; other < this.pool.firstCut; other++)
      if (left[other] > 0 && (row < 0 || counts[other] < counts[row])) row = other;
    if (row < 0 || counts[row] === 0) {
      this.loss = Infinity;
      return row < 0;
    }

    const from = this.levels.length > 0 ? this.levels[this.levels.length - 1].end : 0;
    if (from + count > this.stack.length) this.stack = resized(this.stack, 2 * (from + count));
    const stack = this.stack;
    if (counts[row] === 1) {
      for (let index = 0; index < count; index++) {
        stack[from + index] = open[index];
        if (this.isForced(open[index])) this.take(open[index]);
      }
      this.from = from;
      this.to = from + count;
      return false;
    }
    for (let index = 0, option = from, other = from + counts[row]; index < count; index++)
      stack[this.pool.columns.has(open[index], row) ? option++ : other++] = open[index];
    this.levels.push(new Level(from, from + counts[row], from + count, this.cover.length, this.loss));
    this.loss = Infinity;
    return false;
  }

  private take(column: Int): void {
    this.loss += this.fits(column) ? this.extra[column] : Infinity;
    this.tally(column, this.left, -1);
    this.cover.push(column);
  }

  private fits(column: Int): boolean {
    const start = this.pool.columns.start;
    const rows = this.pool.columns.rows;
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++)
      if (this.left[rows[entry]] <= 0) return false;
    return true;
  }

  private tally(column: Int, totals: Ints, change: Int): void {
    const start = this.pool.columns.start;
    const rows = this.pool.columns.rows;
    for (let entry = start[column], end = start[column + 1]; entry < end; entry++) totals[rows[entry]] += change;
  }

  private isForced(column: Int): boolean {
    const start = this.pool.columns.start;
    const rows = this.pool.columns.rows;
    for (let entry = start[column]; entry < start[column + 1]; entry++)
      if (this.counts[rows[entry]] === 1 && rows[entry] < this.pool.firstCut) return true;
    return false;
  }
}

export function allCovers(pool: Pool, budget: Meter): Covers {
  return new Covers(pool, pool.listColumns(), 0, pool.columns.cost, budget);
}
