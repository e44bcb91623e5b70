// Branches as Ryan and Foster do, on two rows: either one column covers both, or none does.
// With a bidder's row this gives an item or denies it; with two items it never tells twins apart.
import type { Program } from "../lp/program";
import type { Pool } from "./pool";

export interface Pair {
  /** A row of supply 1. */
  readonly row: number;
  readonly other: number;
  /** Names the pair among all pairs of rows. */
  readonly key: number;
  /** How much of the LP's solution covers both. */
  readonly amount: number;
}

/** Whether a column may be used on that side of the branch. Every cover is wholly on one side. */
export function survives(
  { columns, supply }: Pool,
  { row, other }: Pair,
  together: boolean,
): (column: number) => boolean {
  if (!together) return (column) => !(columns.has(column, row) && columns.has(column, other));
  if (supply[other] > 1) return (column) => !columns.has(column, row) || columns.has(column, other);
  return (column) => columns.has(column, row) === columns.has(column, other);
}

/** The pairs that the LP's solution leaves undecided, the most evenly split first. */
export function undecidedPairs(pool: Pool, { basis, amounts, banned }: Program): Pair[] {
  const { supply, items, columns } = pool;
  const { start, rows } = columns;
  const totals = new Map<number, number>();
  basis.forEach((column, position) => {
    const amount = amounts[position];
    if (banned[column] || amount < 1e-6 || amount > 1 - 1e-6) return;
    const count = (row: number, other: number) => {
      const key = row * supply.length + other;
      totals.set(key, (totals.get(key) ?? 0) + amount);
    };
    const lead = pool.lead(column);
    const hasTwins = supply[lead] > 1;
    for (let entry = start[column] + 1; entry < start[column + 1]; entry++) {
      const row = rows[entry];
      if (row === items && !hasTwins) count(lead, row);
      if (row >= items) continue;
      count(row, lead);
      for (let before = start[column] + 1; hasTwins && before < entry; before++)
        count(Math.min(row, rows[before]), Math.max(row, rows[before]));
    }
  });
  const pairs: Pair[] = [];
  totals.forEach((amount, key) => {
    if (amount < 1 - 1e-5)
      pairs.push({ row: Math.floor(key / supply.length), other: key % supply.length, key, amount });
  });
  return pairs.sort((a, b) => Math.abs(a.amount - 0.5) - Math.abs(b.amount - 0.5));
}
