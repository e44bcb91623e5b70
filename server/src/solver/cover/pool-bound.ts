// The least loss of a cover from the live columns, and what each column adds to it.
//
// For any duals y, a cover's loss is y·supply plus its columns' reduced costs. Each bidder takes exactly its supply of
// its own columns and each item is left unsold at most once, so the cheapest column under each lead gives a bound.
import { dualSimplex } from "../lp/dual";
import { primalSimplex } from "../lp/primal";
import { optimise } from "../lp/optimise";
import { Program } from "../lp/program";
import { largest, roundingError } from "../core/numbers";
import type { Budget } from "../core/budget";
import type { Pool } from "./pool";

/** The LP works on this many columns for each row, since a pivot looks at every one. */
const WORKING_SET = 5;

/** A packing starts with this many bundles for each row, in stages. */
const SHORTEST_A_ROW = [0.5, 1];

export class PoolBound {
  readonly program: Program;
  /** A node's live columns are a prefix; its descendants only reorder within it. */
  readonly live: Int32Array;
  /** By column, for the live ones: a cover loses at least the last bound plus the extra of its columns. */
  readonly extra: Float64Array;
  /** From here on, a unit column for each row, too costly to be worth using, keeps the LP feasible. */
  readonly firstFiller: number;
  /** The LP sees each cost raised by up to this much, so that it does not stall on ties. No bound does. */
  readonly nudge: number;
  /** As `extra`, but at the LP's nudged costs. */
  private readonly ranks: Float64Array;
  private readonly cheapest: Float64Array;
  private readonly scratch: Float64Array;
  private readonly working: Int32Array;
  private hasNegative = false;

  constructor(
    readonly pool: Pool,
    allowance: number,
    private readonly budget: Budget,
  ) {
    const { columns, supply, size } = pool;
    this.live = pool.listColumns();
    this.firstFiller = columns.count;
    for (let row = 0; row < supply.length; row++) columns.add([row], 100 * allowance + 1e-4);
    this.nudge = Math.min(1e-7, 0.003 * allowance);
    this.program = new Program(columns.withCosts(pool.nudgedCosts(this.nudge)), supply, budget);
    this.program.banned.fill(1, 0, supply.length);
    this.extra = columns.cost.slice();
    this.ranks = this.program.columns.cost.slice();
    this.cheapest = new Float64Array(supply.length);
    this.scratch = new Float64Array(size);
    this.working = new Int32Array(size + 2 * supply.length);
    if (pool.isPacking) this.packShortestFirst();
  }

  /** Solves the LP over `live[0..count)`, and returns the bound. It stops early once that passes `allowance`, or can
   * hardly rise above `floor`, which is known already. */
  solve(count: number, floor: number, allowance: number): number {
    const { program } = this;
    const cutoff = allowance + this.nudge * program.supply.length;
    const rank = () => this.recompute(count, program.columns.cost, this.ranks);
    const bound = () => this.recompute(count, this.pool.columns.cost, this.extra);
    if (count > WORKING_SET * program.supply.length) rank();
    this.offerCheapest(count);
    if (!dualSimplex(program, { rise: cutoff - program.objective() }).isFeasible) {
      const early = bound();
      if (early > allowance) return early;
      dualSimplex(program);
    }
    for (let round = 0; rank() <= cutoff && this.hasNegative && round < 50; round++) {
      if (program.objective() - floor < 1e-3 * (allowance - floor)) break;
      this.offerCheapest(count);
      primalSimplex(program);
    }
    return bound();
  }

  /** The LP's solution, if rounding it gives a cover. */
  wholeSolution(): number[] | undefined {
    const { basis, amounts, supply } = this.program;
    const { start, rows } = this.pool.columns;
    const left = supply.slice();
    const cover: number[] = [];
    basis.forEach((column, position) => {
      if (column < supply.length || column >= this.firstFiller) return;
      for (let times = Math.round(amounts[position] - 0.01); times > 0; times--) {
        cover.push(column);
        for (let entry = start[column]; entry < start[column + 1]; entry++) left[rows[entry]]--;
      }
    });
    return left.every((amount, row) => amount === 0 || row >= this.pool.firstCut) ? cover : undefined;
  }

  /** Bans the live columns that fail the test, and returns how many are left. */
  keep(count: number, test: (column: number) => boolean): number {
    const { live } = this;
    this.budget.spend(5 * count);
    for (let index = count - 1; index >= 0; index--) {
      const column = live[index];
      if (test(column)) continue;
      this.program.banned[column] = 1;
      live[index] = live[--count];
      live[count] = column;
    }
    return count;
  }

  revive(from: number, to: number): void {
    for (let index = from; index < to; index++) this.program.banned[this.live[index]] = 0;
  }

  /** Has the LP work on the columns with the least ranks. */
  offerCheapest(count: number): void {
    const { live, ranks, scratch, working, program } = this;
    const rows = program.supply.length;
    let cutoff = Infinity;
    if (count > WORKING_SET * rows) {
      for (let index = 0; index < count; index++) scratch[index] = -ranks[live[index]];
      cutoff = -largest(scratch, count, WORKING_SET * rows);
    }
    let size = 0;
    for (let index = 0; index < count; index++) {
      const column = live[index];
      if (ranks[column] <= cutoff || program.isBasic[column]) working[size++] = column;
    }
    for (let row = 0; row < rows; row++) working[size++] = this.firstFiller + row;
    program.offer(working, size);
  }

  /** All of a packing's bundles tie, which the dual method is slow on. Its optimum is made mostly of the short ones. */
  private packShortestFirst(): void {
    const { program, pool } = this;
    const length = (column: number) => pool.columns.start[column + 1] - pool.columns.start[column];
    const basis = Int32Array.from(pool.supply, (_, row) => this.firstFiller + row);
    const shortest = this.live.toSorted((a, b) => length(a) - length(b));
    const units = shortest.filter((column) => length(column) === 1);
    for (const column of units) basis[pool.lead(column)] = column;
    program.startFrom(basis);
    for (const part of SHORTEST_A_ROW) {
      program.offer([...new Set([...shortest.subarray(0, units.length + part * basis.length), ...basis])]);
      optimise(program);
    }
  }

  /** The bound at these costs, from the duals that they give the LP's basis. It writes each column's part to `extra`. */
  private recompute(count: number, cost: Float64Array, extra: Float64Array): number {
    const { live, cheapest, pool } = this;
    this.program.computeDuals(cost);
    const { duals, supply } = this.program;
    const { start, rows } = pool.columns;
    cheapest.fill(0).fill(Infinity, pool.firstBidder, pool.firstCut);
    let work = 0;
    for (let index = 0; index < count; index++) {
      const column = live[index];
      const first = start[column];
      const end = start[column + 1];
      let reduced = cost[column];
      for (let entry = first; entry < end; entry++) reduced -= duals[rows[entry]];
      extra[column] = reduced;
      if (reduced < cheapest[rows[first]]) cheapest[rows[first]] = reduced;
      work += end - first + 4;
    }
    this.budget.spend(work);
    let bound = 0;
    let magnitude = 0;
    this.hasNegative = false;
    for (let row = 0; row < supply.length; row++) {
      if (cheapest[row] === Infinity) return Infinity;
      bound += supply[row] * (duals[row] + cheapest[row]);
      magnitude += supply[row] * (Math.abs(duals[row]) + Math.abs(cheapest[row]));
      this.hasNegative ||= cheapest[row] < -1e-10;
    }
    for (let index = 0; index < count; index++) extra[live[index]] -= cheapest[rows[start[live[index]]]];
    return bound - roundingError(4 * supply.length, magnitude);
  }
}
