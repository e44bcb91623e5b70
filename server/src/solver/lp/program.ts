// A linear program, minimise cost·x subject to columns·x = supply and 0 ≤ x ≤ upper, with its current simplex basis.
// It only suggests prices and branches: every bound is recomputed from the prices, so no proof rests on it.
import type { Budget } from "../core/budget";
import { type Columns, grown } from "./columns";
import { Factors } from "./factors";
import { RowIndex } from "./row-index";

/** Each pivot lengthens every later solve, and a factorisation takes longer the more rows there are. */
const LEAST_UPDATES = 30;
const MOST_UPDATES = 100;
const ROWS_AN_UPDATE = 12;
/** A smaller entry of a pivot row is rounding. */
const NEGLIGIBLE = 1e-12;

export interface Snapshot {
  readonly basis: Int32Array;
  readonly amounts: Float64Array;
  readonly rowWeights: Float64Array;
  readonly bounds: { readonly isFull: Uint8Array; readonly remaining: Float64Array } | undefined;
  readonly factorisation: number;
  readonly updates: number;
}

export class Program {
  /** The basic column at each position, and its amount. */
  readonly basis: Int32Array;
  readonly amounts: Float64Array;
  readonly duals: Float64Array;
  /** The squared length of each row of the basis's inverse, roughly. */
  readonly rowWeights: Float64Array;
  /** The supply, less what the full columns take. */
  readonly remaining: Float64Array;
  /** By column. A banned column must have amount 0. A full one is not basic and stands at its upper bound. */
  banned = new Uint8Array(0);
  isBasic = new Uint8Array(0);
  isFull = new Uint8Array(0);
  private uppers = new Float64Array(0);
  private hasUppers = false;
  /**
   * The columns that may enter the basis, and for each its reduced cost and its entry in the pivot row. Both have the
   * other sign for a full column, which can only fall.
   */
  candidates = new Int32Array(0);
  candidateCount = 0;
  reduced = new Float64Array(0);
  pivotEntries = new Float64Array(0);
  /** The indexes of the candidates that have an entry in the pivot row. */
  touched = new Int32Array(0);
  touchedCount = 0;
  /** The pivot row of the inverse, and the entering column in the basis's coordinates. */
  readonly inverseRow: Float64Array;
  readonly direction: Float64Array;
  readonly factors: Factors;
  private readonly rowIndex: RowIndex;
  private readonly mostUpdates: number;
  private factorisation = 0;

  /** The first columns must be the unit columns, one for each row in order: they are the first basis. */
  constructor(
    readonly columns: Columns,
    readonly supply: Float64Array,
    readonly budget: Budget,
  ) {
    const size = supply.length;
    this.basis = new Int32Array(size);
    this.amounts = new Float64Array(size);
    this.duals = new Float64Array(size);
    this.rowWeights = new Float64Array(size);
    this.remaining = supply.slice();
    this.inverseRow = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.factors = new Factors(size);
    this.rowIndex = new RowIndex(size);
    this.mostUpdates = Math.min(MOST_UPDATES, Math.max(LEAST_UPDATES, size / ROWS_AN_UPDATE));
    this.makeRoom();
    this.reset();
  }

  /** The next solve may use these columns, which must include the basic ones that are not banned. */
  offer(columns: ArrayLike<number>, count = columns.length): void {
    this.makeRoom();
    if (count > this.candidates.length) {
      this.candidates = new Int32Array(2 * count);
      this.reduced = new Float64Array(2 * count);
      this.pivotEntries = new Float64Array(2 * count);
      this.touched = new Int32Array(2 * count);
    }
    this.candidateCount = 0;
    for (let index = 0; index < count; index++) {
      if (!this.banned[columns[index]]) this.candidates[this.candidateCount++] = columns[index];
    }
    this.rowIndex.forget();
  }

  setUpper(column: number, upper: number): void {
    this.makeRoom();
    this.uppers[column] = upper;
    this.hasUppers = true;
  }

  upper(column: number): number {
    return this.banned[column] ? 0 : this.uppers[column];
  }

  /** Moves a column that is not basic to its upper bound or from there. The amounts are the caller's to follow. */
  flip(column: number): void {
    this.columns.addTo(this.remaining, column, this.isFull[column] ? this.uppers[column] : -this.uppers[column]);
    this.isFull[column] ^= 1;
  }

  /** Without what the full columns cost. */
  objective(): number {
    let total = 0;
    for (let position = 0; position < this.basis.length; position++)
      total += this.amounts[position] * this.columns.cost[this.basis[position]];
    return total;
  }

  computeAmounts(): void {
    this.amounts.set(this.remaining);
    this.factors.solve(this.amounts);
  }

  computeDuals(cost = this.columns.cost): void {
    for (let position = 0; position < this.basis.length; position++) this.duals[position] = cost[this.basis[position]];
    this.factors.solveTransposed(this.duals);
  }

  computeReducedCosts(): void {
    this.computeDuals();
    const { columns, candidates, reduced, duals, isBasic, isFull } = this;
    for (let index = 0; index < this.candidateCount; index++) {
      const column = candidates[index];
      reduced[index] = isBasic[column] ? 0 : (1 - 2 * isFull[column]) * columns.reducedCost(column, duals);
    }
    this.budget.spend(4 * this.candidateCount + this.factors.entries);
  }

  computePivotRow(position: number): void {
    const { columns, candidates, pivotEntries, inverseRow, candidateCount, touched, rowIndex, isFull } = this;
    inverseRow.fill(0)[position] = 1;
    this.factors.solveTransposed(inverseRow);
    let count = rowIndex.multiply(this);
    let work = rowIndex.work;
    if (count < 0) {
      const { start, rows, factor } = columns;
      count = 0;
      for (let index = 0; index < candidateCount; index++) {
        const column = candidates[index];
        const first = start[column];
        const end = start[column + 1];
        let total = factor[column] * inverseRow[rows[first]];
        for (let entry = first + 1; entry < end; entry++) total += inverseRow[rows[entry]];
        pivotEntries[index] = total;
        if (total > NEGLIGIBLE || total < -NEGLIGIBLE) touched[count++] = index;
        work += end - first;
      }
    }
    if (this.hasUppers)
      for (let at = 0; at < count; at++) if (isFull[candidates[touched[at]]]) pivotEntries[touched[at]] *= -1;
    this.touchedCount = count;
    this.budget.spend(work + 2 * count + 3 * this.factors.entries);
  }

  /** How fast each basic amount falls as the column moves off its bound. */
  computeDirection(column: number): void {
    this.columns.addTo(this.direction.fill(0), column, this.isFull[column] ? -1 : 1);
    this.factors.solve(this.direction);
  }

  /** Moves along the direction. */
  advance(step: number): void {
    const { amounts, direction } = this;
    for (let position = 0; position < amounts.length; position++) amounts[position] -= step * direction[position];
  }

  /**
   * The candidate moves off its bound by `step` and takes the position, after its direction and the pivot row were
   * computed. With `fills`, the column that was there stays at its upper bound. True if the basis was factorised anew.
   */
  pivot(candidate: number, position: number, step: number, fills: boolean): boolean {
    const { amounts, direction, reduced, pivotEntries, touched, candidates } = this;
    const entering = candidates[candidate];
    const leaving = this.basis[position];
    this.advance(step);
    amounts[position] = step;
    const ratio = reduced[candidate] / pivotEntries[candidate];
    for (let at = 0; at < this.touchedCount; at++) {
      const index = touched[at];
      reduced[index] -= ratio * pivotEntries[index];
      if (fills && candidates[index] === leaving) reduced[index] *= -1;
    }
    if (this.isFull[entering]) {
      this.flip(entering);
      amounts[position] = this.uppers[entering] - step;
      for (let other = 0; other < direction.length; other++) direction[other] *= -1;
    }
    if (fills) this.flip(leaving);
    this.isBasic[leaving] = 0;
    this.isBasic[entering] = 1;
    this.basis[position] = entering;
    this.factors.replace(position, direction);
    if (this.factors.updates.count < this.mostUpdates) return false;
    this.factorise();
    return true;
  }

  startFrom(basis: Int32Array): void {
    this.makeRoom();
    this.setBasis(basis);
    this.factorise();
  }

  snapshot(): Snapshot {
    if (this.factors.updates.count > this.mostUpdates / 4) this.factorise();
    return {
      basis: this.basis.slice(),
      amounts: this.amounts.slice(),
      rowWeights: this.rowWeights.slice(),
      bounds: this.hasUppers ? { isFull: this.isFull.slice(), remaining: this.remaining.slice() } : undefined,
      factorisation: this.factorisation,
      updates: this.factors.updates.count,
    };
  }

  /** Snapshots form a stack: restoring one ends those taken after it. */
  restore(snapshot: Snapshot): void {
    this.setBasis(snapshot.basis);
    this.amounts.set(snapshot.amounts);
    this.rowWeights.set(snapshot.rowWeights);
    if (snapshot.bounds) {
      this.isFull.fill(0).set(snapshot.bounds.isFull);
      this.remaining.set(snapshot.bounds.remaining);
    }
    if (snapshot.factorisation === this.factorisation) this.factors.updates.count = snapshot.updates;
    else this.factorise();
  }

  factorise(): void {
    this.factorisation++;
    if (!this.factors.factorise(this.columns, this.basis)) return this.reset();
    this.computeAmounts();
    this.budget.spend(20 * this.factors.entries);
  }

  private reset(): void {
    this.setBasis(this.basis.map((_, row) => row));
    for (let row = 0; row < this.basis.length; row++) if (this.isFull[row]) this.flip(row);
    this.rowWeights.fill(1);
    this.factorise();
  }

  private setBasis(basis: Int32Array): void {
    for (let position = 0; position < basis.length; position++) this.isBasic[this.basis[position]] = 0;
    for (let position = 0; position < basis.length; position++) this.isBasic[basis[position]] = 1;
    this.basis.set(basis);
  }

  private makeRoom(): void {
    const had = this.banned.length;
    const length = this.columns.cost.length;
    if (had >= this.columns.count) return;
    this.banned = grown(this.banned, length);
    this.isBasic = grown(this.isBasic, length);
    this.isFull = grown(this.isFull, length);
    this.uppers = grown(this.uppers, length).fill(Infinity, had);
  }
}

/** A simplex method that takes more pivots than this is going round in circles. */
export function mostPivots({ basis }: Program): number {
  return 200 + 30 * basis.length;
}
