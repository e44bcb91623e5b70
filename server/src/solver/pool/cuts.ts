// Subset-row cuts. Of the columns that cover at least two of any three rows of supply 1, a cover can hold only one,
// since any two of them share a row. The LP does not know that, and takes halves of three.
import type { Program } from "../lp/program";
import type { Watch } from "../watch";
import type { Pool } from "./pool";

const LEAST_VIOLATION = 0.1;
const MOST_USES = 2;

export type Triple = readonly [number, number, number];

/** The triples that the LP's solution breaks most, no row in many of them. */
export function brokenTriples(pool: Pool, { basis, amounts }: Program, watch: Watch): Triple[] {
  const { supply, firstCut } = pool;
  const partsAt = Array.from({ length: firstCut }, (): { rows: number[]; amount: number }[] => []);
  basis.forEach((column, position) => {
    if (amounts[position] < 1e-3 || amounts[position] > 1 - 1e-3) return;
    const part = {
      rows: [...pool.columns.rowsOf(column)].filter((row) => row < firstCut && supply[row] === 1),
      amount: amounts[position],
    };
    for (const row of part.rows) partsAt[row].push(part);
  });

  const broken: { triple: Triple; total: number }[] = [];
  const withFirst = new Float64Array(firstCut);
  const totals = new Float64Array(firstCut);
  for (let first = 0; first < firstCut; first++) {
    withFirst.fill(0);
    for (const { rows, amount } of partsAt[first]) for (const row of rows) withFirst[row] += amount;
    for (let second = first + 1; second < firstCut; second++) {
      if (withFirst[second] === 0) continue;
      // By third row: the columns with it and the first, plus those with it and the second, less those counted already.
      totals.set(withFirst);
      for (const { rows, amount } of partsAt[second]) {
        const change = rows.includes(first) ? -amount : amount;
        for (const row of rows) totals[row] += change;
      }
      let third = -1;
      for (let row = second + 1; row < firstCut; row++) if (third < 0 || totals[row] > totals[third]) third = row;
      if (third >= 0 && withFirst[second] + totals[third] > 1 + LEAST_VIOLATION)
        broken.push({ triple: [first, second, third], total: withFirst[second] + totals[third] });
      watch.spend(firstCut + 50);
    }
  }

  const uses = new Uint8Array(firstCut);
  const chosen: Triple[] = [];
  for (const { triple } of broken.sort((a, b) => b.total - a.total)) {
    if (chosen.length >= 0.3 * firstCut || triple.some((row) => uses[row] >= MOST_USES)) continue;
    for (const row of triple) uses[row]++;
    chosen.push(triple);
  }
  return chosen;
}
