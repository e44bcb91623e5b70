// A program's candidates by row. In a large program a row of the basis's inverse has few entries, and going through only
// their rows gives the pivot row many times sooner than going through every candidate.
import { bit, type Doubles, doubles, type Int, type Ints, ints } from "../platform";
import type { Columns } from "./columns";
import type { Program } from "./program";

/** With fewer rows the inverse is dense anyway. */
const LEAST_ROWS = 100;
/** Building the index takes about as long as this many pivot rows without it, so short solves go without. */
const FIRST_USE = 3;
/** Scattering an entry costs about as much as gathering this many. */
const SCATTER_COST = 2.5;
/** A smaller entry of a pivot row or a direction is rounding. */
export const NEGLIGIBLE = 1e-12;

export class RowIndex {
  /** Of the last `multiply`. */
  work: Int = 0;
  private uses: Int = 0;
  private readonly start: Ints;
  private readonly rows: Ints;
  private indexes: Ints = ints(0);
  private values: Doubles = doubles(0);
  private isSeen: Ints = ints(0);

  constructor(private readonly size: Int) {
    this.start = ints(size + 2);
    this.rows = ints(size);
  }

  /** The candidates have changed. */
  forget(): void {
    this.uses = 0;
  }

  /** Writes the pivot row's entries and which are touched, and returns their number; or -1 where this would not pay. */
  multiply(program: Program): Int {
    this.work = 0;
    if (this.size < LEAST_ROWS || ++this.uses < FIRST_USE) return -1;
    if (this.uses === FIRST_USE) this.build(program.columns, program.candidates, program.candidateCount);
    const inverseRow = program.inverseRow;
    const pivotEntries = program.pivotEntries;
    const touched = program.touched;
    const start = this.start;
    const rows = this.rows;
    const indexes = this.indexes;
    const values = this.values;
    const isSeen = this.isSeen;
    const size = this.size;
    let rowCount = 0;
    let entries = 0;
    for (let row = 0; row < size; row++) {
      rows[rowCount] = row;
      rowCount += bit(Math.abs(inverseRow[row]) > NEGLIGIBLE);
    }
    for (let at = 0; at < rowCount; at++) entries += start[rows[at] + 1] - start[rows[at]];
    if (SCATTER_COST * entries > start[size]) return -1;
    this.work = 2 * entries;
    let count = 0;
    for (let at = 0; at < rowCount; at++) {
      const factor = inverseRow[rows[at]];
      for (let entry = start[rows[at]], end = start[rows[at] + 1]; entry < end; entry++) {
        const index = indexes[entry];
        const seen = isSeen[index];
        pivotEntries[index] = pivotEntries[index] * seen + factor * values[entry];
        isSeen[index] = 1;
        touched[count] = index;
        count += 1 - seen;
      }
    }
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const index = touched[at];
      isSeen[index] = 0;
      touched[kept] = index;
      kept += bit(Math.abs(pivotEntries[index]) > NEGLIGIBLE);
    }
    return kept;
  }

  /** A counting sort. */
  private build(columns: Columns, candidates: Ints, candidateCount: Int): void {
    const start = this.start;
    const size = this.size;
    const rows = columns.rows;
    const factor = columns.factor;
    start.fill(0);
    for (let index = 0; index < candidateCount; index++) {
      const column = candidates[index];
      for (let entry = columns.start[column]; entry < columns.start[column + 1]; entry++) start[rows[entry] + 2] += 1;
    }
    for (let row = 0; row < size; row++) start[row + 2] += start[row + 1];
    if (this.indexes.length < start[size + 1]) {
      this.indexes = ints(2 * start[size + 1]);
      this.values = doubles(2 * start[size + 1]);
    }
    if (this.isSeen.length < candidateCount) this.isSeen = ints(2 * candidateCount);
    const indexes = this.indexes;
    const values = this.values;
    for (let index = 0; index < candidateCount; index++) {
      const column = candidates[index];
      const first = columns.start[column];
      for (let entry = first; entry < columns.start[column + 1]; entry++) {
        const at = start[rows[entry] + 1];
        start[rows[entry] + 1] = at + 1;
        indexes[at] = index;
        values[at] = entry === first ? factor[column] : 1;
      }
    }
  }
}
