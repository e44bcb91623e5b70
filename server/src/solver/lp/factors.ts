// Solves linear systems in a simplex basis: sparse LU factors, and one more vector for each pivot since.
import type { Columns } from "./columns";
import { SparseVectors } from "./sparse-vectors";

/** A pivot is at least this part of the largest entry in its column. */
const STABILITY = 0.1;
const TINY = 1e-11;

export class Factors {
  readonly updates = new SparseVectors();
  private readonly lower = new SparseVectors();
  private readonly upper = new SparseVectors();
  /** By position in the basis: the row that it was eliminated with, and the entry there. */
  private readonly pivotRow: Int32Array;
  private readonly diagonal: Float64Array;
  private readonly scratch: Float64Array;
  // What is left to eliminate. The lists only grow, and the lengths say how much of each is in use.
  private readonly rowPositions: number[][];
  private readonly rowValues: number[][];
  private readonly positionRows: number[][];
  private readonly rowLength: Int32Array;
  private readonly positionLength: Int32Array;
  private readonly slot: Int32Array;

  constructor(private readonly size: number) {
    this.pivotRow = new Int32Array(size);
    this.diagonal = new Float64Array(size);
    this.scratch = new Float64Array(size);
    this.rowPositions = Array.from({ length: size }, () => [0]);
    this.rowValues = Array.from({ length: size }, () => [0.5]);
    this.positionRows = Array.from({ length: size }, () => [0]);
    this.rowLength = new Int32Array(size);
    this.positionLength = new Int32Array(size);
    this.slot = new Int32Array(size).fill(-1);
  }

  /** The work of one solve. */
  get entries(): number {
    return this.size + this.lower.entries + this.upper.entries + this.updates.entries;
  }

  /** Turns a vector over the rows into its coordinates in the basis. */
  solve(vector: Float64Array): void {
    const { scratch, pivotRow, diagonal, size } = this;
    this.lower.scatter(vector);
    for (let position = 0; position < size; position++)
      scratch[position] = vector[pivotRow[position]] / diagonal[position];
    vector.set(scratch);
    this.upper.gather(vector);
    this.updates.scatter(vector);
  }

  /** Turns a value for each basic column into values for the rows that add up to them. */
  solveTransposed(vector: Float64Array): void {
    const { scratch, pivotRow, diagonal, size } = this;
    this.updates.gather(vector);
    this.upper.scatter(vector);
    for (let position = 0; position < size; position++)
      scratch[pivotRow[position]] = vector[position] / diagonal[position];
    vector.set(scratch);
    this.lower.gather(vector);
  }

  /** The column with these coordinates takes over the position. */
  replace(position: number, coordinates: Float64Array): void {
    const inverse = 1 / coordinates[position];
    this.updates.open(position, this.size);
    for (let other = 0; other < this.size; other++) {
      if (other === position) this.updates.push(position, 1 - inverse);
      else if (Math.abs(coordinates[other]) > 1e-13) this.updates.push(other, coordinates[other] * inverse);
    }
  }

  /** Gaussian elimination, sparsest first. False if the basis is singular. */
  factorise(columns: Columns, basis: Int32Array): boolean {
    const { size, rowLength, positionLength, pivotRow } = this;
    this.lower.count = this.upper.count = this.updates.count = 0;
    rowLength.fill(0);
    positionLength.fill(0);
    pivotRow.fill(-1);
    const singletons: number[] = [];
    const open: number[] = [];
    for (let position = 0; position < size; position++) {
      const column = basis[position];
      for (let entry = columns.start[column]; entry < columns.start[column + 1]; entry++) {
        const row = columns.rows[entry];
        if (entry === columns.start[column]) this.insert(row, position, columns.factor[column]);
        else if (row === columns.rows[entry - 1]) this.rowValues[row][rowLength[row] - 1]++;
        else this.insert(row, position, 1);
      }
      (positionLength[position] === 1 ? singletons : open).push(position);
    }
    for (let row = 0; row < size; row++) if (rowLength[row] === 1) singletons.push(this.rowPositions[row][0]);
    for (let done = 0; done < size;) {
      const position = singletons.pop() ?? this.sparsest(open);
      if (pivotRow[position] >= 0) continue;
      if (!this.eliminate(position, singletons)) return false;
      done++;
    }
    return true;
  }

  private sparsest(open: number[]): number {
    const { positionLength, pivotRow } = this;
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

  private eliminate(position: number, singletons: number[]): boolean {
    const { rowLength, positionLength, scratch: entries, slot } = this;
    const rows = this.positionRows[position];
    const height = positionLength[position];
    let largest = 0;
    for (let index = 0; index < height; index++) {
      entries[index] = this.takeFromRow(rows[index], position);
      largest = Math.max(largest, Math.abs(entries[index]));
    }
    if (largest < TINY) return false;
    let chosen = -1;
    for (let index = 0; index < height; index++) {
      if (Math.abs(entries[index]) < STABILITY * largest) continue;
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
      others[others.indexOf(pivotRow)] = others[--positionLength[other]];
      if (positionLength[other] === 1) singletons.push(other);
    }
    return true;
  }

  private insert(row: number, position: number, value: number): void {
    this.rowPositions[row][this.rowLength[row]] = position;
    this.rowValues[row][this.rowLength[row]++] = value;
    this.positionRows[position][this.positionLength[position]++] = row;
  }

  private takeFromRow(row: number, position: number): number {
    const positions = this.rowPositions[row];
    const values = this.rowValues[row];
    const entry = positions.lastIndexOf(position, this.rowLength[row] - 1);
    const value = values[entry];
    const last = --this.rowLength[row];
    positions[entry] = positions[last];
    values[entry] = values[last];
    return value;
  }
}
