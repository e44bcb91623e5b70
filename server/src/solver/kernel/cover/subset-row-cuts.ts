// Subset-row cuts. Of the columns that cover at least two of any three rows of supply 1, a cover can hold only one,
// since any two of them share a row. The LP does not know that, and takes halves of three.
import { emptyLists, packedDoubles, range, sortedBy } from "../lists";
import { copy, type Doubles, doubles, type Int, type Ints, ints, max, type Meter, toInt } from "../platform";

const LEAST_VIOLATION = 0.1;
const MOST_USES = 2;
const MOST_A_ROW = 0.3;

/** A column's rows of supply 1, and how much of it an LP's solution takes. */
export class Usage {
  constructor(
    readonly rows: Int[],
    readonly amount: number,
  ) {}
}

/** The triples that the solution breaks most, one after the other, no row in many of them. */
export function brokenTriples(solution: Usage[], rowCount: Int, budget: Meter): Int[] {
  const usagesAt = emptyLists(rowCount);
  for (let index = 0; index < solution.length; index++) {
    const usage = solution[index];
    if (usage.amount <= 1e-3 || usage.amount >= 1 - 1e-3) continue;
    for (let at = 0; at < usage.rows.length; at++) usagesAt[usage.rows[at]].push(index);
  }

  const broken: Int[] = [];
  const keys: number[] = [];
  const withFirst = doubles(rowCount);
  const totals = doubles(rowCount);
  for (let first = 0; first < rowCount; first++) {
    withFirst.fill(0);
    for (let at = 0; at < usagesAt[first].length; at++) count(withFirst, solution[usagesAt[first][at]], 1);
    for (let second = first + 1; second < rowCount - 1; second++) {
      if (withFirst[second] === 0) continue;
      // By third row: the columns with it and the first, plus those with it and the second, less those counted already.
      copy(totals, withFirst);
      for (let at = 0; at < usagesAt[second].length; at++) {
        const usage = solution[usagesAt[second][at]];
        count(totals, usage, usage.rows.includes(first) ? -1 : 1);
      }
      let third = second + 1;
      for (let row = third + 1; row < rowCount; row++) if (totals[row] > totals[third]) third = row;
      budget.spend(rowCount + 50);
      if (withFirst[second] + totals[third] <= 1 + LEAST_VIOLATION) continue;
      broken.push(first);
      broken.push(second);
      broken.push(third);
      keys.push(-withFirst[second] - totals[third]);
    }
  }

  const order = sortedBy(range(0, keys.length), packedDoubles(keys));
  const uses = ints(rowCount);
  const chosen: Int[] = [];
  for (let rank = 0; rank < order.length && chosen.length < 3 * MOST_A_ROW * rowCount; rank++) {
    const from = 3 * order[rank];
    if (max(uses[broken[from]], max(uses[broken[from + 1]], uses[broken[from + 2]])) >= MOST_USES) continue;
    for (let at = from; at < from + 3; at++) {
      uses[broken[at]] += 1;
      chosen.push(broken[at]);
    }
  }
  return chosen;
}

function count(totals: Doubles, usage: Usage, sign: number): void {
  const rows = usage.rows;
  for (let at = 0; at < rows.length; at++) totals[rows[at]] += sign * usage.amount;
}

/** Triples, and which of them a column is in. */
export class Triples {
  private readonly triplesAt: Int[][];
  /** By triple, the last column that covered one of its rows; and the same for two. */
  private readonly once: Ints;
  private readonly twice: Ints;
  private column: Int = 0;

  constructor(
    readonly rows: Int[],
    rowCount: Int,
  ) {
    this.triplesAt = emptyLists(rows.length > 0 ? rowCount : 0);
    this.once = ints(toInt(rows.length / 3));
    this.twice = ints(toInt(rows.length / 3));
    for (let at = 0; at < rows.length; at++) this.triplesAt[rows[at]].push(toInt(at / 3));
  }

  get count(): Int {
    return this.once.length;
  }

  startColumn(): void {
    this.column++;
  }

  /** The column covers the row. Lists each triple, numbered from `first`, of which that is its second row. */
  cover(row: Int, first: Int, list: Int[]): void {
    const triples = this.triplesAt[row];
    for (let at = 0; at < triples.length; at++) {
      const triple = triples[at];
      if (this.once[triple] !== this.column) this.once[triple] = this.column;
      else if (this.twice[triple] !== this.column) {
        this.twice[triple] = this.column;
        list.push(first + triple);
      }
    }
  }
}
