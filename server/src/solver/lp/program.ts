// A linear program, minimise cost·x subject to columns·x = supply and x ≥ 0, with its current simplex basis.
// It only suggests prices and branches: every bound is recomputed from the prices, so no proof rests on it.
import type { Watch } from "../watch";
import { type Columns, grown } from "./columns";
import { Factors } from "./factors";

const PIVOTS_BETWEEN_FACTORISATIONS = 30;

export interface Snapshot {
  readonly basis: Int32Array;
  readonly amounts: Float64Array;
  readonly rowWeights: Float64Array;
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
  /** By column. A banned column must have amount 0. */
  banned = new Uint8Array(0);
  isBasic = new Uint8Array(0);
  /** The columns that may enter the basis, and for each its reduced cost and its entry in the pivot row. */
  candidates = new Int32Array(0);
  candidateCount = 0;
  reduced = new Float64Array(0);
  pivotEntries = new Float64Array(0);
  /** The pivot row of the inverse, and the entering column in the basis's coordinates. */
  readonly inverseRow: Float64Array;
  readonly direction: Float64Array;
  readonly factors: Factors;
  private factorisation = 0;

  /** The first columns must be the unit columns, one for each row in order: they are the first basis. */
  constructor(
    readonly columns: Columns,
    readonly supply: Float64Array,
    readonly watch: Watch,
  ) {
    const size = supply.length;
    this.basis = new Int32Array(size);
    this.amounts = new Float64Array(size);
    this.duals = new Float64Array(size);
    this.rowWeights = new Float64Array(size);
    this.inverseRow = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.factors = new Factors(size);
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
    }
    this.candidateCount = 0;
    for (let index = 0; index < count; index++) {
      if (!this.banned[columns[index]]) this.candidates[this.candidateCount++] = columns[index];
    }
  }

  objective(): number {
    let total = 0;
    for (let position = 0; position < this.basis.length; position++)
      total += this.amounts[position] * this.columns.cost[this.basis[position]];
    return total;
  }

  computeDuals(cost = this.columns.cost): void {
    for (let position = 0; position < this.basis.length; position++) this.duals[position] = cost[this.basis[position]];
    this.factors.solveTransposed(this.duals);
  }

  computeReducedCosts(): void {
    this.computeDuals();
    const { columns, candidates, reduced, duals } = this;
    for (let index = 0; index < this.candidateCount; index++) {
      const column = candidates[index];
      reduced[index] = this.isBasic[column] ? 0 : columns.reducedCost(column, duals);
    }
    this.watch.spend(4 * this.candidateCount + this.factors.entries);
  }

  computePivotRow(position: number): void {
    const { columns, candidates, pivotEntries, inverseRow, candidateCount } = this;
    inverseRow.fill(0)[position] = 1;
    this.factors.solveTransposed(inverseRow);
    const { start, rows, factor } = columns;
    let work = 0;
    for (let index = 0; index < candidateCount; index++) {
      const column = candidates[index];
      const first = start[column];
      const end = start[column + 1];
      let total = factor[column] * inverseRow[rows[first]];
      for (let entry = first + 1; entry < end; entry++) total += inverseRow[rows[entry]];
      pivotEntries[index] = total;
      work += end - first;
    }
    this.watch.spend(work + 2 * candidateCount + 3 * this.factors.entries);
  }

  computeDirection(column: number): void {
    const { columns, direction } = this;
    direction.fill(0);
    for (let entry = columns.start[column]; entry < columns.start[column + 1]; entry++)
      direction[columns.rows[entry]] = 1;
    direction[columns.rows[columns.start[column]]] = columns.factor[column];
    this.factors.solve(direction);
  }

  /** The candidate enters at the position with the amount, after its direction and the pivot row were computed. */
  pivot(candidate: number, position: number, amount: number): void {
    const { amounts, direction, reduced, pivotEntries, candidateCount } = this;
    for (let other = 0; other < amounts.length; other++) amounts[other] -= amount * direction[other];
    amounts[position] = amount;
    const step = reduced[candidate] / pivotEntries[candidate];
    for (let index = 0; index < candidateCount; index++) reduced[index] -= step * pivotEntries[index];
    this.isBasic[this.basis[position]] = 0;
    this.basis[position] = this.candidates[candidate];
    this.isBasic[this.basis[position]] = 1;
    this.factors.replace(position, direction);
    if (this.factors.updates.count < PIVOTS_BETWEEN_FACTORISATIONS) return;
    this.factorise();
    this.computeReducedCosts();
  }

  startFrom(basis: Int32Array): void {
    this.setBasis(basis);
    this.factorise();
  }

  snapshot(): Snapshot {
    if (this.factors.updates.count > PIVOTS_BETWEEN_FACTORISATIONS / 4) this.factorise();
    return {
      basis: this.basis.slice(),
      amounts: this.amounts.slice(),
      rowWeights: this.rowWeights.slice(),
      factorisation: this.factorisation,
      updates: this.factors.updates.count,
    };
  }

  /** Snapshots form a stack: restoring one ends those taken after it. */
  restore(snapshot: Snapshot): void {
    this.setBasis(snapshot.basis);
    this.amounts.set(snapshot.amounts);
    this.rowWeights.set(snapshot.rowWeights);
    if (snapshot.factorisation === this.factorisation) this.factors.updates.count = snapshot.updates;
    else this.factorise();
  }

  factorise(): void {
    this.factorisation++;
    if (!this.factors.factorise(this.columns, this.basis)) return this.reset();
    this.amounts.set(this.supply);
    this.factors.solve(this.amounts);
    this.watch.spend(20 * this.factors.entries);
  }

  private reset(): void {
    this.setBasis(this.basis.map((_, row) => row));
    this.rowWeights.fill(1);
    this.factorise();
  }

  private setBasis(basis: Int32Array): void {
    for (let position = 0; position < basis.length; position++) this.isBasic[this.basis[position]] = 0;
    for (let position = 0; position < basis.length; position++) this.isBasic[basis[position]] = 1;
    this.basis.set(basis);
  }

  private makeRoom(): void {
    if (this.banned.length >= this.columns.count) return;
    this.banned = grown(this.banned, this.columns.cost.length);
    this.isBasic = grown(this.isBasic, this.columns.cost.length);
  }
}
