// Subset-row cuts. Of the columns that cover at least two of any three rows of supply 1, a cover can hold only one,
// since any two of them share a row. The LP does not know that, and takes halves of three.
import type { Budget } from "../core/budget";

const LEAST_VIOLATION = 0.1;
const MOST_USES = 2;

export type Triple = readonly [number, number, number];

/** A column's rows of supply 1, and how much of it an LP's solution takes. */
export interface Usage {
  readonly rows: readonly number[];
  readonly amount: number;
}

/** The triples that the solution breaks most, no row in many of them. */
export function brokenTriples(solution: readonly Usage[], rowCount: number, budget: Budget): Triple[] {
  const usagesAt = Array.from({ length: rowCount }, (): Usage[] => []);
  for (const usage of solution) {
    if (usage.amount > 1e-3 && usage.amount < 1 - 1e-3) for (const row of usage.rows) usagesAt[row].push(usage);
  }

  const broken: { triple: Triple; total: number }[] = [];
  const withFirst = new Float64Array(rowCount);
  const totals = new Float64Array(rowCount);
  for (let first = 0; first < rowCount; first++) {
    withFirst.fill(0);
    for (const { rows, amount } of usagesAt[first]) for (const row of rows) withFirst[row] += amount;
    for (let second = first + 1; second < rowCount; second++) {
      if (withFirst[second] === 0) continue;
      // By third row: the columns with it and the first, plus those with it and the second, less those counted already.
      totals.set(withFirst);
      for (const { rows, amount } of usagesAt[second]) {
        const change = rows.includes(first) ? -amount : amount;
        for (const row of rows) totals[row] += change;
      }
      let third = -1;
      for (let row = second + 1; row < rowCount; row++) if (third < 0 || totals[row] > totals[third]) third = row;
      if (third >= 0 && withFirst[second] + totals[third] > 1 + LEAST_VIOLATION)
        broken.push({ triple: [first, second, third], total: withFirst[second] + totals[third] });
      budget.spend(rowCount + 50);
    }
  }

  const uses = new Uint8Array(rowCount);
  const chosen: Triple[] = [];
  for (const { triple } of broken.sort((a, b) => b.total - a.total)) {
    if (chosen.length >= 0.3 * rowCount || triple.some((row) => uses[row] >= MOST_USES)) continue;
    for (const row of triple) uses[row]++;
    chosen.push(triple);
  }
  return chosen;
}
