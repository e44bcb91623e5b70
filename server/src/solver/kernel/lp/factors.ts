// Solves linear systems in a simplex basis: sparse LU factors, and one more vector for each pivot since.
import { copy, type Doubles, doubles, type Int, type Ints, ints, resized } from "../platform";
import type { Columns } from "./columns";
import { SparseVectors } from "./sparse-vectors";

/** A pivot is at least this part of the largest entry in its column. */
const STABILITY = 0.1;
const TINY = 1e-11;
const FIRST_ROOM = 8;

export class Factors {
  readonly updates: SparseVectors = new SparseVectors();
  private readonly lower: SparseVectors = new SparseVectors();
  private readonly upper: SparseVectors = new SparseVectors();
  /** By position in the basis: the row that it was eliminated with, and the entry there. */
  private readonly pivotRow: Ints;
  private readonly diagonal: Doubles;
  private readonly scratch: Doubles;
  // What is left to eliminate. The lists only grow, and the lengths say how much of each is in use.
  private readonly rowPositions: Ints[] = [];
  private readonly rowValues: Doubles[] = [];
  private readonly positionRows: Ints[] = [];
  private readonly rowLength: Ints;
  private readonly positionLength: Ints;
  private readonly slot: Ints;

  constructor(private readonly size: Int) {
    this.pivotRow = ints(size);
    this.diagonal = doubles(size);
    this.scratch = doubles(size);
    this.rowLength = ints(size);
    this.positionLength = ints(size);
    this.slot = ints(size).fill(-1);
    for (let index = 0; index < size; index++) {
      this.rowPositions.push(ints(FIRST_ROOM));
      this.rowValues.push(doubles(FIRST_ROOM));
      this.positionRows.push(ints(FIRST_ROOM));
    }
  }

  /** The work of one solve. */
  get entries(): Int {
    return this.size + this.lower.entries + this.upper.entries + this.updates.entries;
  }

  /** Turns a vector over the rows into its coordinates in the basis. */
  solve(vector: Doubles): void {
    const scratch = this.scratch;
    const pivotRow = this.pivotRow;
    const diagonal = this.diagonal;
    const size = this.size;
    this.lower.scatter(vector);
    for (let position = 0; position < size; position++)
      scratch[position] = vector[pivotRow[position]] / diagonal[position];
    copy(vector, scratch);
    this.upper.gather(vector);
    this.updates.scatter(vector);
  }

  /** Turns a value for each basic column into values for the rows that add up to them. */
  solveTransposed(vector: Doubles): void {
    const scratch = this.scratch;
    const pivotRow = this.pivotRow;
    const diagonal = this.diagonal;
    const size = this.size;
    this.updates.gather(vector);
    this.upper.scatter(vector);
    for (let position = 0; position < size; position++)
      scratch[pivotRow[position]] = vector[position] / diagonal[position];
    copy(vector, scratch);
    this.lower.gather(vector);
  }

  /** The column with these coordinates, which are 0 but at the first `count` places, takes over the position. */
  replace(position: Int, coordinates: Doubles, places: Ints, count: Int): void {
    const inverse = 1 / coordinates[position];
    this.updates.open(position, count);
    for (let at = 0; at < count; at++)
      this.updates.push(places[at], places[at] === position ? 1 - inverse : coordinates[places[at]] * inverse);
  }

  /** Gaussian elimination, sparsest first. False if the basis is singular. */
  factorise(columns: Columns, basis: Ints): boolean {
    const size = this.size;
    const rowLength = this.rowLength;
    const positionLength = this.positionLength;
    const pivotRow = this.pivotRow;
    this.lower.count = this.upper.count = this.updates.count = 0;
    rowLength.fill(0);
    positionLength.fill(0);
    pivotRow.fill(-1);
    const singletons: Int[] = [];
    const open: Int[] = [];
    for (let position = 0; position < size; position++) {
      const column = basis[position];
      for (let entry = columns.start[column]; entry < columns.start[column + 1]; entry++) {
        const row = columns.rows[entry];
        if (entry === columns.start[column]) this.insert(row, position, columns.factor[column]);
        else if (row === columns.rows[entry - 1]) this.rowValues[row][rowLength[row] - 1] += 1;
        else this.insert(row, position, 1);
      }
      (positionLength[position] === 1 ? singletons : open).push(position);
    }
    for (let row = 0; row < size; row++) if (rowLength[row] === 1) singletons.push(this.rowPositions[row][0]);
    for (let done = 0; done < size;) {
      const position = singletons.length > 0 ? (singletons.pop() as Int) : this.sparsest(open);
      if (pivotRow[position] >= 0) continue;
      if (!this.eliminate(position, singletons)) return false;
      done++;
    }
    return true;
  }

  private sparsest(open: Int[]): Int {
    const positionLength = this.positionLength;
    const pivotRow = this.pivotRow;
    let best = -1;
    for (let index = open.length - 1; index >= 0; index--) {
      const position = open[index];
      if (pivotRow[position] >= 0) {
        open[index] = open[open.length - 1];
        open.pop();
      } else if (best < 0 || positionLength[position] < positionLength[best]) {
        best = position;
        if (positionLength[best] <= 2) break;
      }
    }
    return best;
  }

  private eliminate(position: Int, singletons: Int[]): boolean {
    const rowLength = this.rowLength;
    const positionLength = this.positionLength;
    const entries = this.scratch;
    const slot = this.slot;
    const rows = this.positionRows[position];
    const height = positionLength[position];
    let highest = 0.0;
    for (let index = 0; index < height; index++) {
      entries[index] = this.takeFromRow(rows[index], position);
      highest = Math.max(highest, Math.abs(entries[index]));
    }
    if (highest < TINY) return false;
    let chosen = -1;
    for (let index = 0; index < height; index++) {
      if (Math.abs(entries[index]) < STABILITY * highest) continue;
      if (chosen < 0 || rowLength[rows[index]] < rowLength[rows[chosen]]) chosen = index;
    }
    const pivotRow = (this.pivotRow[position] = rows[chosen]);
    const pivot = (this.diagonal[position] = entries[chosen]);
    const positions = this.rowPositions[pivotRow];
    const values = this.rowValues[pivotRow];
    const width = rowLength[pivotRow];

    if (height > 1) this.lower.open(pivotRow, height);
    for (let index = 0; index < height; index++) {
      if (index === chosen) continue;
      const row = rows[index];
      const factor = entries[index] / pivot;
      if (factor !== 0) this.lower.push(row, factor);
      if (factor !== 0 && width > 0) {
        const length = rowLength[row];
        if (length + width > this.rowPositions[row].length) this.widen(row, length + width);
        const own = this.rowPositions[row];
        const ownValues = this.rowValues[row];
        for (let entry = 0; entry < length; entry++) slot[own[entry]] = entry;
        for (let entry = 0; entry < width; entry++) {
          const at = slot[positions[entry]];
          if (at >= 0) ownValues[at] -= factor * values[entry];
          else this.insert(row, positions[entry], -factor * values[entry]);
        }
        for (let entry = 0; entry < length; entry++) slot[own[entry]] = -1;
      }
      if (rowLength[row] === 1) singletons.push(this.rowPositions[row][0]);
    }

    if (width > 0) this.upper.open(position, width);
    for (let entry = 0; entry < width; entry++) {
      const other = positions[entry];
      if (values[entry] !== 0) this.upper.push(other, values[entry] / pivot);
      const others = this.positionRows[other];
      positionLength[other] -= 1;
      others[others.indexOf(pivotRow)] = others[positionLength[other]];
      if (positionLength[other] === 1) singletons.push(other);
    }
    return true;
  }

  private insert(row: Int, position: Int, value: number): void {
    const width = this.rowLength[row];
    const height = this.positionLength[position];
    if (width === this.rowPositions[row].length) this.widen(row, width);
    if (height === this.positionRows[position].length)
      this.positionRows[position] = resized(this.positionRows[position], 2 * height);
    this.rowPositions[row][width] = position;
    this.rowValues[row][width] = value;
    this.positionRows[position][height] = row;
    this.rowLength[row] = width + 1;
    this.positionLength[position] = height + 1;
  }

  private widen(row: Int, length: Int): void {
    this.rowPositions[row] = resized(this.rowPositions[row], 2 * length);
    this.rowValues[row] = resized(this.rowValues[row], 2 * length);
  }

  private takeFromRow(row: Int, position: Int): number {
    const positions = this.rowPositions[row];
    const values = this.rowValues[row];
    const last = this.rowLength[row] - 1;
    const entry = positions.lastIndexOf(position, last);
    const value = values[entry];
    this.rowLength[row] = last;
    positions[entry] = positions[last];
    values[entry] = values[last];
    return value;
  }
}
