// The least loss of a cover from the live columns, and what each column adds to it.
//
// For any duals y, a cover's loss is y·supply plus its columns' reduced costs. Each bidder takes exactly its supply of
// its own columns and each item is left unsold at most once, so the cheapest column under each lead gives a bound.
import { range, sortedBy } from "../lists";
import { dualSimplex, isFeasible } from "../lp/dual";
import { optimise } from "../lp/optimise";
import { primalSimplex } from "../lp/primal";
import { mostPivots, Program } from "../lp/program";
import { largest, roundingError } from "../numbers";
import {
  bit,
  copy,
  type Doubles,
  doubles,
  type Int,
  type Ints,
  ints,
  type Meter,
  min,
  resized,
  toInt,
} from "../platform";
import { Covers } from "./exhaustive";
import type { Pool } from "./pool";

/** The LP works on this many columns for each row, since a pivot looks at every one. */
const WORKING_SET = 5;

/** As a multiple of the nudges in a cover. */
const FAR = 100;

/** A packing starts in stages, each with this many more bundles for each row. */
const PACKING_STAGES = 2;
const SHORTEST_A_ROW = 0.5;

export class PoolBound {
  readonly program: Program;
  /** A node's live columns are a prefix of these, and ascend. */
  readonly live: Ints;
  /** By column, for the live ones: a cover loses at least the last bound plus the extra of its columns. */
  readonly extra: Doubles;
  /** From here on, a unit column for each row, too costly to be worth using, keeps the LP feasible. */
  readonly firstFiller: Int;
  /** The LP sees each cost raised by up to this much, so that it does not stall on ties. Every bound allows for that. */
  readonly nudge: number;
  /** As `extra`, but at the LP's nudged costs. */
  private readonly ranks: Doubles;
  private readonly cheapest: Doubles;
  private readonly scratch: Doubles;
  private readonly working: Ints;
  /** No cover has more columns. */
  private readonly mostColumns: number;
  private hasNegative: boolean = false;

  constructor(
    readonly pool: Pool,
    allowance: number,
    private readonly budget: Meter,
  ) {
    const columns = pool.columns;
    const supply = pool.supply;
    const size = pool.size;
    this.live = pool.listColumns();
    this.firstFiller = columns.count;
    for (let row = 0; row < supply.length; row++) columns.add(row, 100 * allowance + 1e-4);
    const nudge = Math.min(1e-7, 0.003 * allowance);
    const nudged = pool.nudgedCosts(nudge);
    let mostColumns = 0.0;
    for (let row = 0; row < supply.length; row++) mostColumns += supply[row];
    this.mostColumns = mostColumns;
    this.nudge = nudge;
    this.program = new Program(columns.withCosts(nudged), supply, budget);
    this.extra = resized(columns.cost, columns.count);
    this.ranks = resized(nudged, columns.count);
    this.cheapest = doubles(supply.length);
    this.scratch = doubles(size);
    this.working = ints(size + 2 * supply.length);
    this.program.banned.fill(1, 0, supply.length);
    if (pool.isPacking) this.packShortestFirst();
  }

  get size(): Int {
    return this.live.length;
  }

  /**
   * Solves the LP over `live[0..count)`, and returns the bound. It stops early once that passes `allowance`, or can hardly
   * rise above `floor`, which is known already.
   */
  solve(count: Int, floor: number, allowance: number): number {
    const program = this.program;
    const cutoff = allowance + this.nudge * program.supply.length;
    if (count > WORKING_SET * program.supply.length) this.rank(count);
    this.offerCheapest(count);
    dualSimplex(program, cutoff - program.objective(), mostPivots(program), 0);
    if (!isFeasible(program)) {
      const early = this.recompute(count, this.pool.columns.cost, this.extra);
      if (early > allowance) return early;
      dualSimplex(program, Infinity, mostPivots(program), 0);
    }
    let ranked = this.rank(count);
    for (let round = 0; ranked <= cutoff && this.hasNegative && round < 50; round++) {
      if (program.objective() - floor < 1e-3 * (allowance - floor)) break;
      this.offerCheapest(count);
      primalSimplex(program);
      ranked = this.rank(count);
    }
    // Far from the allowance, the nudges of a cover's columns hardly matter, and a pass through all columns is saved.
    const nudges = this.nudge * this.mostColumns;
    if (Math.abs(allowance - ranked) < FAR * nudges) return this.recompute(count, this.pool.columns.cost, this.extra);
    for (let index = 0; index < count; index++) this.extra[this.live[index]] = this.ranks[this.live[index]];
    return ranked - nudges;
  }

  /** The bundles of the LP's solution if rounding it gives a cover, or else none. */
  wholeSolution(): number[] {
    const basis = this.program.basis;
    const amounts = this.program.amounts;
    const supply = this.program.supply;
    const left = resized(supply, supply.length);
    const cover: Int[] = [];
    for (let position = 0; position < basis.length; position++) {
      const column = basis[position];
      if (column < supply.length || column >= this.firstFiller) continue;
      for (let times = Math.round(amounts[position] - 0.01); times > 0; times--) {
        cover.push(column);
        this.pool.columns.addTo(left, column, -1);
      }
    }
    for (let row = 0; row < this.pool.firstCut; row++) if (left[row] !== 0) return [];
    return this.pool.bundles(cover);
  }

  /** Bans the live columns whose extra is more than `room`, and returns how many are left. */
  keepWithin(count: Int, room: number): Int {
    const banned = this.program.banned;
    for (let index = 0; index < count; index++) banned[this.live[index]] = bit(this.extra[this.live[index]] > room);
    return this.dropBanned(count);
  }

  /** Moves the banned ones behind the other live columns. Both keep their order, in which memory is read fastest. */
  dropBanned(count: Int): Int {
    const live = this.live;
    const dropped = this.working;
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const column = live[index];
      live[kept] = column;
      dropped[index - kept] = column;
      kept += 1 - this.program.banned[column];
    }
    for (let index = kept; index < count; index++) live[index] = dropped[index - kept];
    this.budget.spend(5 * count);
    return kept;
  }

  /** The covers from the first `count` live columns. `base` is the last bound. */
  covers(count: Int, base: number): Covers {
    return new Covers(this.pool, resized(this.live, count), base, this.extra, this.budget);
  }

  /** Undoes the drop that left `kept` of `count` columns. */
  revive(kept: Int, count: Int): void {
    const live = this.live;
    const dropped = this.working;
    for (let index = kept; index < count; index++) {
      dropped[index - kept] = live[index];
      this.program.banned[live[index]] = 0;
    }
    for (let left = kept - 1, right = count - kept - 1; right >= 0;) {
      const at = left + right + 1;
      live[at] = left >= 0 && live[left] > dropped[right] ? live[left--] : dropped[right--];
    }
  }

  /** Has the LP work on the columns with the least ranks. */
  offerCheapest(count: Int): void {
    const live = this.live;
    const ranks = this.ranks;
    const scratch = this.scratch;
    const working = this.working;
    const program = this.program;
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
    const program = this.program;
    const columns = this.pool.columns;
    const lengths = doubles(columns.count);
    for (let column = 0; column < columns.count; column++)
      lengths[column] = columns.start[column + 1] - columns.start[column];
    const shortest = sortedBy(resized(this.live, this.live.length), lengths);
    const basis = range(this.firstFiller, columns.count);
    let units = 0;
    for (; units < shortest.length && lengths[shortest[units]] === 1; units++)
      basis[columns.lead(shortest[units])] = shortest[units];
    program.startFrom(basis);
    for (let stage = 1; stage <= PACKING_STAGES; stage++) {
      let size = min(shortest.length, units + toInt(stage * SHORTEST_A_ROW * basis.length));
      copy(this.working, shortest);
      for (let row = 0; row < basis.length; row++)
        if (basis[row] >= this.firstFiller) this.working[size++] = basis[row];
      program.offer(this.working, size);
      optimise(program);
    }
  }

  private rank(count: Int): number {
    return this.recompute(count, this.program.columns.cost, this.ranks);
  }

  /** The bound at these costs, from the duals that they give the LP's basis. It writes each column's part to `extra`. */
  private recompute(count: Int, cost: Doubles, extra: Doubles): number {
    const live = this.live;
    const cheapest = this.cheapest;
    const pool = this.pool;
    this.program.computeDualsAt(cost);
    const duals = this.program.duals;
    const supply = this.program.supply;
    const start = pool.columns.start;
    const rows = pool.columns.rows;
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
    let bound = 0.0;
    let magnitude = 0.0;
    this.hasNegative = false;
    for (let row = 0; row < supply.length; row++) {
      if (cheapest[row] === Infinity) return Infinity;
      bound += supply[row] * (duals[row] + cheapest[row]);
      magnitude += supply[row] * (Math.abs(duals[row]) + Math.abs(cheapest[row]));
      if (cheapest[row] < -1e-10) this.hasNegative = true;
    }
    for (let index = 0; index < count; index++) extra[live[index]] -= cheapest[rows[start[live[index]]]];
    return bound - roundingError(4 * supply.length, magnitude);
  }
}
