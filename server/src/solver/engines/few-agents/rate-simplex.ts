// Finds the rates and fees with the lowest bound: a dual simplex method for the market in which lots are divisible.
//
// The bound is convex and piecewise linear in one rate for each agent and one fee for each limit, so a basis has only
// that many rows, however many lots there are. A row ties a lot's holder with another taker, or holds a coordinate still:
// a rate between two gains, a fee at 0, or either where it started. It only suggests: any rates give a valid bound.
import type { Budget } from "../../core/budget";
import { Basis } from "./basis";
import { LineSearch } from "./line-search";
import { firstOf } from "./lots";
import type { Remainder } from "./remainder";
import { Vertex } from "./vertex";

/** For each row. Most nodes take less than one. */
const MOST_PIVOTS = 25;
/** A smaller amount or pivot may be rounding, or come from the nudges. */
const NEGLIGIBLE = 1e-9;
/** Bids that differ by less than this part were tied in the basis that the rates came from. */
const TIED = 2e-14;
/** In place of a lot, for a row that holds a coordinate still. */
const STILL = -1;

export class RateSimplex {
  readonly vertex: Vertex;
  private readonly basis: Basis;
  private readonly line: LineSearch;
  /** By row: its lot, and its taker or coordinate. */
  private readonly lots: Int32Array;
  private readonly subjects: Int32Array;
  /** By row: how much of its taker the divisible market uses, and how far below 0 that may be for a still row. */
  private readonly amounts: Float64Array;
  private readonly leeway: Float64Array;

  constructor(
    private readonly remainder: Remainder,
    private readonly budget: Budget,
  ) {
    this.vertex = new Vertex(remainder);
    const { size } = this.vertex;
    this.basis = new Basis(size);
    this.line = new LineSearch(this.vertex, remainder);
    this.lots = new Int32Array(size);
    this.subjects = new Int32Array(size);
    this.amounts = new Float64Array(size);
    this.leeway = new Float64Array(size);
  }

  /** Improves the rates and fees in place. */
  solve(terms: Float64Array): void {
    const { vertex, line, remainder } = this;
    vertex.moveTo(terms);
    this.crash();
    const work = 3 * vertex.size ** 2 + 2 * remainder.count * remainder.estate.agents + 200;
    this.budget.spend(3 * work);
    for (let pivots = 0; pivots < MOST_PIVOTS * vertex.size; pivots++) {
      const row = this.mostViolated();
      if (row < 0) break;
      this.budget.spend(work);
      if (!line.follow(this.release(row))) break;
      if (line.lot === STILL) this.basis.normal[line.subject] = 1;
      else vertex.addDifference(this.basis.normal, line.lot, line.subject);
      this.basis.project();
      this.enter(row, line.lot, line.subject, line.leeway);
    }
    vertex.copyTo(terms);
  }

  /** Builds a basis from the ties that hold at the start. */
  private crash(): void {
    const { basis, vertex, lots, subjects, leeway } = this;
    const { open, count, takers } = this.remainder;
    basis.reset();
    for (let row = 0; row < basis.size; row++) {
      lots[row] = STILL;
      subjects[row] = row;
      leeway[row] = vertex.leewayAt(row, TIED);
    }
    for (let index = 0; index < count; index++) {
      const lot = open[index];
      const holder = vertex.holders[lot];
      const best = vertex.bid(vertex.point, lot, holder);
      const least = best - TIED * (Math.abs(best) + vertex.point[vertex.feeAxis(holder)]);
      for (let rest = takers[lot] & ~(1 << holder); rest; rest &= rest - 1) {
        const taker = firstOf(rest);
        if (vertex.bid(vertex.point, lot, taker) < least) continue;
        vertex.addDifference(basis.normal, lot, taker);
        basis.project();
        let leaving = -1;
        let largest = 1e3 * NEGLIGIBLE;
        for (let row = 0; row < basis.size; row++) {
          if (lots[row] !== STILL || leeway[row] > 0 || Math.abs(basis.products[row]) <= largest) continue;
          leaving = row;
          largest = Math.abs(basis.products[row]);
        }
        if (leaving >= 0) this.enter(leaving, lot, taker, 0);
      }
    }
  }

  private enter(row: number, lot: number, subject: number, leeway: number): void {
    this.basis.replace(row);
    this.lots[row] = lot;
    this.subjects[row] = subject;
    this.leeway[row] = leeway;
    if (lot !== STILL) this.vertex.tied[lot] |= 1 << subject;
  }

  /** The row along whose edge the bound falls most steeply, or -1 at the optimum. */
  private mostViolated(): number {
    const { lots, amounts, leeway } = this;
    const { size, edges } = this.basis;
    const { gradient } = this.vertex;
    for (let row = 0; row < size; row++) {
      let amount = 0;
      for (let axis = 0; axis < size; axis++) amount -= gradient[axis] * edges[row * size + axis];
      amounts[row] = amount;
    }
    let best = -1;
    let steepest = 0;
    for (let row = 0; row < size; row++) {
      const amount = amounts[row];
      const excess =
        lots[row] === STILL ? Math.max(amount, -leeway[row] - amount) : Math.max(-amount, this.taken(lots[row]) - 1);
      if (!(excess > NEGLIGIBLE)) continue;
      let length = 0;
      for (let axis = 0; axis < size; axis++) length += edges[row * size + axis] ** 2;
      const steepness = (excess * excess) / length;
      if (steepness <= steepest || steepness < NEGLIGIBLE ** 2) continue;
      best = row;
      steepest = steepness;
    }
    return best;
  }

  /** How much of the lot goes to others than its holder. */
  private taken(lot: number): number {
    let sum = 0;
    for (let row = 0; row < this.lots.length; row++) if (this.lots[row] === lot) sum += this.amounts[row];
    return sum;
  }

  /** Takes the row out of force, and returns the direction in which the bound then falls. */
  private release(row: number): Float64Array {
    const { basis, vertex, lots, subjects } = this;
    const { direction } = this.line;
    const lot = lots[row];
    const amount = this.amounts[row];
    if (lot !== STILL) {
      vertex.tied[lot] &= ~(1 << subjects[row]);
      if (amount >= -NEGLIGIBLE) {
        // The others take more than all of the lot, so it is the holder that leaves.
        for (let other = 0; other < basis.size; other++)
          if (other !== row && lots[other] === lot) basis.add(row, other, 1);
        basis.scale(row, -1);
        vertex.hand(lot, subjects[row]);
      }
    } else if (amount < 0 && this.leeway[row] > 0) {
      const axis = subjects[row];
      if (axis >= this.remainder.estate.agents) vertex.setSide(axis, true);
      else vertex.setGain(axis, this.remainder.above(axis, vertex.gains[axis]));
    }
    const sign = lot === STILL && amount > 0 ? 1 : -1;
    for (let axis = 0; axis < basis.size; axis++) direction[axis] = sign * basis.edges[row * basis.size + axis];
    return direction;
  }
}
