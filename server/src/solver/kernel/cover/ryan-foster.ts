// Branches as Ryan and Foster do, on two rows: either one column covers both, or none does.
// With a bidder's row this gives an item or denies it; with two items it never tells twins apart.
import { range, sortedBy } from "../lists";
import type { Program } from "../lp/program";
import { bit, doubles, type Int, max, min } from "../platform";
import type { Pool } from "./pool";

export class Pair {
  /** How much of the LP's solution covers both. */
  amount: number = 0;

  /** `row` has supply 1. The key names the pair among all pairs of rows. */
  constructor(
    readonly row: Int,
    readonly other: Int,
    readonly key: number,
  ) {}

  /** Whether a column may be used on that side of the branch. Every cover is wholly on one side. */
  admits(pool: Pool, column: Int, together: boolean): boolean {
    const rows = pool.columns.rows;
    let hasRow = 0;
    let hasOther = 0;
    for (let entry = pool.columns.start[column], end = pool.columns.start[column + 1]; entry < end; entry++) {
      hasRow |= bit(rows[entry] === this.row);
      hasOther |= bit(rows[entry] === this.other);
    }
    if (!together) return hasRow + hasOther < 2;
    return hasRow === hasOther || (hasOther === 1 && pool.supply[this.other] > 1);
  }
}

class Tally {
  readonly pairs: Pair[] = [];
  private readonly byKey: Map<number, Pair> = new Map<number, Pair>();

  constructor(private readonly rowCount: number) {}

  add(row: Int, other: Int, amount: number): void {
    const key = this.rowCount * row + other;
    if (!this.byKey.has(key)) {
      const pair = new Pair(row, other, key);
      this.pairs.push(pair);
      this.byKey.set(key, pair);
    }
    (this.byKey.get(key) as Pair).amount += amount;
  }
}

/** The pairs that the LP's solution leaves undecided, the most evenly split first. */
export function undecidedPairs(pool: Pool, program: Program): Pair[] {
  const start = pool.columns.start;
  const rows = pool.columns.rows;
  const tally = new Tally(pool.supply.length);
  for (let position = 0; position < program.basis.length; position++) {
    const column = program.basis[position];
    const amount = program.amounts[position];
    if (program.banned[column] || amount < 1e-6 || amount > 1 - 1e-6) continue;
    const lead = pool.columns.lead(column);
    const hasTwins = pool.supply[lead] > 1;
    for (let entry = start[column] + 1; entry < start[column + 1]; entry++) {
      const row = rows[entry];
      if (row === pool.items && !hasTwins) tally.add(lead, row, amount);
      if (row >= pool.items) continue;
      tally.add(row, lead, amount);
      for (let before = start[column] + 1; hasTwins && before < entry; before++)
        tally.add(min(row, rows[before]), max(row, rows[before]), amount);
    }
  }
  const all = tally.pairs;
  const unevenness = doubles(all.length);
  for (let index = 0; index < all.length; index++) unevenness[index] = Math.abs(all[index].amount - 0.5);
  const order = sortedBy(range(0, all.length), unevenness);
  const pairs: Pair[] = [];
  for (let rank = 0; rank < order.length; rank++) if (all[order[rank]].amount < 1 - 1e-5) pairs.push(all[order[rank]]);
  return pairs;
}
