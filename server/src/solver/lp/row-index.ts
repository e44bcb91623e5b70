// A program's candidates by row. In a large program a row of the basis's inverse has few entries, and going through only
// their rows gives the pivot row many times sooner than going through every candidate.
import type { Columns } from "./columns";

/** With fewer rows the inverse is dense anyway. */
const LEAST_ROWS = 100;
/** Building the index takes about as long as this many pivot rows without it, so short solves go without. */
const FIRST_USE = 3;
/** Scattering an entry costs about as much as gathering this many. */
const SCATTER_COST = 2.5;
const NEGLIGIBLE = 1e-12;

interface PivotRow {
  readonly columns: Columns;
  readonly candidates: Int32Array;
  readonly candidateCount: number;
  readonly inverseRow: Float64Array;
  readonly pivotEntries: Float64Array;
  readonly touched: Int32Array;
}

export class RowIndex {
  /** Of the last `multiply`. */
  work = 0;
  private uses = 0;
  private readonly start: Int32Array;
  private readonly rows: Int32Array;
  private indexes = new Int32Array(0);
  private values = new Float64Array(0);
  private isSeen = new Uint8Array(0);

  constructor(private readonly size: number) {
    this.start = new Int32Array(size + 2);
    this.rows = new Int32Array(size);
  }

  /** The candidates have changed. */
  forget(): void {
    this.uses = 0;
  }

  /** Writes the pivot row's entries and which are touched, and returns their number; or -1 where this would not pay. */
  multiply(program: PivotRow): number {
    this.work = 0;
    if (this.size < LEAST_ROWS || ++this.uses < FIRST_USE) return -1;
    if (this.uses === FIRST_USE) this.build(program);
    const { inverseRow, pivotEntries, touched } = program;
    const { start, rows, indexes, values, isSeen, size } = this;
    let rowCount = 0;
    let entries = 0;
    for (let row = 0; row < size; row++) {
      if (inverseRow[row] < NEGLIGIBLE && inverseRow[row] > -NEGLIGIBLE) continue;
      rows[rowCount++] = row;
      entries += start[row + 1] - start[row];
    }
    if (SCATTER_COST * entries > start[size]) return -1;
    this.work = 2 * entries;
    let count = 0;
    for (let at = 0; at < rowCount; at++) {
      const factor = inverseRow[rows[at]];
      for (let entry = start[rows[at]], end = start[rows[at] + 1]; entry < end; entry++) {
        const index = indexes[entry];
        if (isSeen[index]) pivotEntries[index] += factor * values[entry];
        else {
          isSeen[index] = 1;
          pivotEntries[index] = factor * values[entry];
          touched[count++] = index;
        }
      }
    }
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const index = touched[at];
      isSeen[index] = 0;
      if (pivotEntries[index] > NEGLIGIBLE || pivotEntries[index] < -NEGLIGIBLE) touched[kept++] = index;
    }
    return kept;
  }

  /** A counting sort. */
  private build({ columns, candidates, candidateCount }: PivotRow): void {
    const { start, size } = this;
    const { rows, factor } = columns;
    start.fill(0);
    for (let index = 0; index < candidateCount; index++) {
      const column = candidates[index];
      for (let entry = columns.start[column]; entry < columns.start[column + 1]; entry++) start[rows[entry] + 2]++;
    }
    for (let row = 0; row < size; row++) start[row + 2] += start[row + 1];
    if (this.indexes.length < start[size + 1]) {
      this.indexes = new Int32Array(2 * start[size + 1]);
      this.values = new Float64Array(2 * start[size + 1]);
    }
    if (this.isSeen.length < candidateCount) this.isSeen = new Uint8Array(2 * candidateCount);
    const { indexes, values } = this;
    for (let index = 0; index < candidateCount; index++) {
      const column = candidates[index];
      const first = columns.start[column];
      for (let entry = first; entry < columns.start[column + 1]; entry++) {
        const at = start[rows[entry] + 1]++;
        indexes[at] = index;
        values[at] = entry === first ? factor[column] : 1;
      }
    }
  }
}
