// A linear program, minimise cost·x subject to columns·x = supply and 0 ≤ x ≤ upper, with its current simplex basis.
// It only suggests prices and branches: every bound is recomputed from the prices, so no proof rests on it.
import { range } from "../lists";
import {
  bit,
  copy,
  type Doubles,
  doubles,
  type Int,
  type Ints,
  ints,
  max,
  type Meter,
  min,
  resized,
  toInt,
} from "../platform";
import type { Columns } from "./columns";
import { Factors } from "./factors";
import { NEGLIGIBLE, RowIndex } from "./row-index";
import { Snapshot } from "./snapshot";

/** Each pivot lengthens every later solve, and a factorisation takes longer the more rows there are. */
const LEAST_UPDATES = 30;
const MOST_UPDATES = 100;
const ROWS_AN_UPDATE = 12;

export class Program {
  /** The basic column at each position, and its amount. */
  readonly basis: Ints;
  readonly amounts: Doubles;
  readonly duals: Doubles;
  /** The squared length of each row of the basis's inverse, roughly. */
  readonly rowWeights: Doubles;
  /** The supply, less what the full columns take. */
  readonly remaining: Doubles;
  /** By column. A banned column must have amount 0. A full one is not basic and stands at its upper bound. */
  banned: Ints = ints(0);
  isBasic: Ints = ints(0);
  isFull: Ints = ints(0);
  /** Only as far as some column has one. */
  private uppers: Doubles = doubles(0);
  /**
   * The columns that may enter the basis, and for each its reduced cost and its entry in the pivot row. Both have the
   * other sign for a full column, which can only fall.
   */
  candidates: Ints = ints(0);
  candidateCount: Int = 0;
  reduced: Doubles = doubles(0);
  pivotEntries: Doubles = doubles(0);
  /** The indexes of the candidates that have an entry in the pivot row. */
  touched: Ints = ints(0);
  touchedCount: Int = 0;
  /** The pivot row of the inverse, and the entering column in the basis's coordinates. */
  readonly inverseRow: Doubles;
  readonly direction: Doubles;
  /** The positions at which the direction is not 0. */
  readonly moving: Ints;
  movingCount: Int = 0;
  readonly factors: Factors;
  private readonly rowIndex: RowIndex;
  private readonly mostUpdates: Int;
  private factorisation: Int = 0;

  /** The first columns must be the unit columns, one for each row in order: they are the first basis. */
  constructor(
    readonly columns: Columns,
    readonly supply: Doubles,
    readonly budget: Meter,
  ) {
    const size = supply.length;
    this.basis = ints(size);
    this.amounts = doubles(size);
    this.duals = doubles(size);
    this.rowWeights = doubles(size);
    this.remaining = resized(supply, size);
    this.inverseRow = doubles(size);
    this.direction = doubles(size);
    this.moving = ints(size);
    this.factors = new Factors(size);
    this.rowIndex = new RowIndex(size);
    this.mostUpdates = min(MOST_UPDATES, max(LEAST_UPDATES, toInt(size / ROWS_AN_UPDATE)));
    this.makeRoom();
    this.reset();
  }

  /** The next solve may use these columns, which must include the basic ones that are not banned. */
  offer(columns: Ints, count: Int): void {
    this.makeRoom();
    if (count >= this.candidates.length && count > 0) {
      this.candidates = ints(2 * count);
      this.reduced = doubles(2 * count);
      this.pivotEntries = doubles(2 * count);
      this.touched = ints(2 * count);
    }
    this.candidateCount = 0;
    for (let index = 0; index < count; index++) {
      if (!this.banned[columns[index]]) this.candidates[this.candidateCount++] = columns[index];
    }
    this.rowIndex.forget();
  }

  setUpper(column: Int, upper: number): void {
    this.makeRoom();
    const had = this.uppers.length;
    if (column >= had) this.uppers = resized(this.uppers, this.banned.length).fill(Infinity, had);
    this.uppers[column] = upper;
  }

  setBanned(column: Int, isBanned: boolean): void {
    this.makeRoom();
    this.banned[column] = isBanned ? 1 : 0;
  }

  upper(column: Int): number {
    return this.banned[column] ? 0 : column < this.uppers.length ? this.uppers[column] : Infinity;
  }

  /** Moves a column that is not basic to its upper bound or from there. The amounts are the caller's to follow. */
  flip(column: Int): void {
    this.columns.addTo(this.remaining, column, this.isFull[column] ? this.uppers[column] : -this.uppers[column]);
    this.isFull[column] ^= 1;
  }

  /** Without what the full columns cost. */
  objective(): number {
    let total = 0.0;
    for (let position = 0; position < this.basis.length; position++)
      total += this.amounts[position] * this.columns.cost[this.basis[position]];
    return total;
  }

  computeAmounts(): void {
    copy(this.amounts, this.remaining);
    this.factors.solve(this.amounts);
  }

  computeDuals(): void {
    this.computeDualsAt(this.columns.cost);
  }

  computeDualsAt(cost: Doubles): void {
    for (let position = 0; position < this.basis.length; position++) this.duals[position] = cost[this.basis[position]];
    this.factors.solveTransposed(this.duals);
  }

  computeReducedCosts(): void {
    this.computeDuals();
    const columns = this.columns;
    const candidates = this.candidates;
    const reduced = this.reduced;
    const duals = this.duals;
    const isBasic = this.isBasic;
    const isFull = this.isFull;
    for (let index = 0; index < this.candidateCount; index++) {
      const column = candidates[index];
      reduced[index] = isBasic[column] ? 0 : (1 - 2 * isFull[column]) * columns.reducedCost(column, duals);
    }
    this.budget.spend(4 * this.candidateCount + this.factors.entries);
  }

  computePivotRow(position: Int): void {
    const columns = this.columns;
    const candidates = this.candidates;
    const pivotEntries = this.pivotEntries;
    const inverseRow = this.inverseRow;
    const candidateCount = this.candidateCount;
    const touched = this.touched;
    const rowIndex = this.rowIndex;
    const isFull = this.isFull;
    inverseRow.fill(0)[position] = 1;
    this.factors.solveTransposed(inverseRow);
    let count = rowIndex.multiply(this);
    let work = rowIndex.work;
    if (count < 0) {
      const start = columns.start;
      const rows = columns.rows;
      const factor = columns.factor;
      count = 0;
      for (let index = 0; index < candidateCount; index++) {
        const column = candidates[index];
        const first = start[column];
        const end = start[column + 1];
        let total = factor[column] * inverseRow[rows[first]];
        for (let entry = first + 1; entry < end; entry++) total += inverseRow[rows[entry]];
        pivotEntries[index] = total;
        touched[count] = index;
        count += bit(Math.abs(total) > NEGLIGIBLE);
        work += end - first;
      }
    }
    if (this.uppers.length > 0)
      for (let at = 0; at < count; at++) pivotEntries[touched[at]] *= 1 - 2 * isFull[candidates[touched[at]]];
    this.touchedCount = count;
    this.budget.spend(work + 2 * count + 3 * this.factors.entries);
  }

  /** How fast each basic amount falls as the column moves off its bound. */
  computeDirection(column: Int): void {
    this.columns.addTo(this.direction.fill(0), column, this.isFull[column] ? -1 : 1);
    this.factors.solve(this.direction);
    const direction = this.direction;
    const moving = this.moving;
    let count = 0;
    for (let position = 0, size = moving.length; position < size; position++) {
      moving[count] = position;
      count += bit(Math.abs(direction[position]) > NEGLIGIBLE);
    }
    this.movingCount = count;
  }

  /** Moves along the direction. */
  advance(step: number): void {
    const amounts = this.amounts;
    const direction = this.direction;
    for (let at = 0; at < this.movingCount; at++) amounts[this.moving[at]] -= step * direction[this.moving[at]];
  }

  /**
   * The candidate moves off its bound by `step` and takes the position, after its direction and the pivot row were
   * computed. With `fills`, the column that was there stays at its upper bound. True if the basis was factorised anew.
   */
  pivot(candidate: Int, position: Int, step: number, fills: boolean): boolean {
    const amounts = this.amounts;
    const direction = this.direction;
    const reduced = this.reduced;
    const pivotEntries = this.pivotEntries;
    const touched = this.touched;
    const candidates = this.candidates;
    const entering = candidates[candidate];
    const leaving = this.basis[position];
    this.advance(step);
    amounts[position] = step;
    const ratio = reduced[candidate] / pivotEntries[candidate];
    for (let at = 0, count = this.touchedCount; at < count; at++)
      reduced[touched[at]] -= ratio * pivotEntries[touched[at]];
    for (let at = 0; fills && at < this.touchedCount; at++)
      if (candidates[touched[at]] === leaving) reduced[touched[at]] *= -1;
    if (this.isFull[entering]) {
      this.flip(entering);
      amounts[position] = this.uppers[entering] - step;
      for (let at = 0; at < this.movingCount; at++) direction[this.moving[at]] *= -1;
    }
    if (fills) this.flip(leaving);
    this.isBasic[leaving] = 0;
    this.isBasic[entering] = 1;
    this.basis[position] = entering;
    this.factors.replace(position, direction, this.moving, this.movingCount);
    if (this.factors.updates.count < this.mostUpdates) return false;
    this.factorise();
    return true;
  }

  startFrom(basis: Ints): void {
    this.makeRoom();
    this.setBasis(basis);
    this.factorise();
  }

  snapshot(): Snapshot {
    if (this.factors.updates.count > this.mostUpdates / 4) this.factorise();
    return new Snapshot(this, this.factorisation, this.uppers.length > 0);
  }

  /** Snapshots form a stack: restoring one ends those taken after it. */
  restore(snapshot: Snapshot): void {
    this.setBasis(snapshot.basis);
    copy(this.amounts, snapshot.amounts);
    copy(this.rowWeights, snapshot.rowWeights);
    if (snapshot.isFull.length > 0) {
      copy(this.isFull.fill(0), snapshot.isFull);
      copy(this.remaining, snapshot.remaining);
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
    this.setBasis(range(0, this.basis.length));
    for (let row = 0; row < this.basis.length; row++) if (this.isFull[row]) this.flip(row);
    this.rowWeights.fill(1);
    this.factorise();
  }

  private setBasis(basis: Ints): void {
    for (let position = 0; position < basis.length; position++) this.isBasic[this.basis[position]] = 0;
    for (let position = 0; position < basis.length; position++) this.isBasic[basis[position]] = 1;
    copy(this.basis, basis);
  }

  /** Lengthens the arrays by column, for columns that were added since. */
  makeRoom(): void {
    const length = this.columns.cost.length;
    if (this.banned.length >= this.columns.count) return;
    this.banned = resized(this.banned, length);
    this.isBasic = resized(this.isBasic, length);
    this.isFull = resized(this.isFull, length);
  }
}

/** A simplex method that takes more pivots than this is going round in circles. */
export function mostPivots(program: Program): Int {
  return 200 + 30 * program.basis.length;
}
