// Where the simplex method stands: rates and fees, who holds each open lot at them, and the bound's gradient there.
// Utilities are measured in each agent's share, so that rates are near the entitlements.
import { scatter } from "../../kernel/numbers";
import { firstOf, type Lots } from "./lots";
import type { Remainder } from "./remainder";

/** Weights are nudged apart by up to this part, so that agents who agree do not stall the method. It is well below `TIE`. */
const NUDGE = 3e-11;

export class Vertex {
  /** The number of coordinates: the rates, and then the fees if anyone has a limit. */
  readonly size: number;
  /** One more coordinate is always 0. It is the rate and fee of nobody, and the fee where there are no limits. */
  readonly point: Float64Array;
  readonly gradient: Float64Array;
  /** By lot: the highest bidder, and a bit for each taker that a row ties with it. */
  readonly holders: Int32Array;
  readonly tied: Int32Array;
  /** By agent, what it would like to gain at its rate. */
  readonly gains: Float64Array;
  /** By coordinate, for the fees: whether the gradient is the one below 0. */
  readonly isNegative: Uint8Array;
  private readonly agents: number;
  private readonly nudged = new WeakMap<Lots, Float64Array>();
  private weights: Float64Array = new Float64Array(0);
  private sizes: Int32Array = new Int32Array(0);

  constructor(private readonly remainder: Remainder) {
    const { agents, needs, places, size } = remainder.estate;
    this.agents = agents;
    this.size = places.some((most, agent) => most < Infinity || needs[agent] > 0) ? 2 * agents : agents;
    this.point = new Float64Array(this.size + 1);
    this.gradient = new Float64Array(this.size + 1);
    this.holders = new Int32Array(size);
    this.tied = new Int32Array(size);
    this.gains = new Float64Array(agents);
    this.isNegative = new Uint8Array(this.size);
  }

  /** `terms` has a rate for each agent, then a fee for each. */
  moveTo(terms: Float64Array): void {
    const { agents, point, gradient, remainder } = this;
    const { open, count, takers, lots, needs, estate } = remainder;
    this.weights = this.nudged.get(lots) ?? this.nudge(lots);
    this.sizes = lots.sizes;
    for (let agent = 0; agent < agents; agent++) {
      point[agent] = terms[agent] * estate.shares[agent];
      this.gains[agent] = remainder.bestGain(agent, terms[agent]);
      gradient[agent] = -this.gains[agent] / estate.shares[agent];
      if (this.size === agents) continue;
      const axis = agents + agent;
      point[axis] = needs[agent] > 0 ? terms[axis] : Math.max(0, terms[axis]);
      this.isNegative[axis] = Number(point[axis] < 0);
      gradient[axis] = needs[agent] + (point[axis] < 0 ? 0 : this.spread(agent));
    }
    for (let index = 0; index < count; index++) {
      const lot = open[index];
      let holder = firstOf(takers[lot]);
      let best = -Infinity;
      for (let rest = takers[lot]; rest; rest &= rest - 1) {
        const bid = this.bid(point, lot, firstOf(rest));
        if (bid <= best) continue;
        best = bid;
        holder = firstOf(rest);
      }
      this.holders[lot] = holder;
      this.tied[lot] = 0;
      this.add(gradient, lot, holder, 1);
    }
  }

  /** Leaves `terms` alone if the method has broken down. */
  copyTo(terms: Float64Array): void {
    const { agents, point } = this;
    const { shares, needs, places } = this.remainder.estate;
    for (let axis = 0; axis < this.size; axis++) if (!(Math.abs(point[axis]) < 1e100)) return;
    for (let agent = 0; agent < agents; agent++) {
      terms[agent] = point[agent] / shares[agent];
      const fee = point[this.feeAxis(agent)];
      terms[agents + agent] = (fee > 0 ? places[agent] < Infinity : needs[agent] > 0) ? fee : 0;
    }
  }

  /** What the taker bids for the lot at a point, or how fast that changes along a direction. */
  bid(vector: Float64Array, lot: number, taker: number): number {
    const weight = this.weights[lot * (this.agents + 1) + taker];
    return vector[taker] * weight - vector[this.feeAxis(taker)] * this.sizes[lot];
  }

  feeAxis(taker: number): number {
    return Math.min(this.agents + taker, this.size);
  }

  hand(lot: number, taker: number): void {
    this.addDifference(this.gradient, lot, taker);
    this.holders[lot] = taker;
  }

  setGain(agent: number, gain: number): void {
    this.gradient[agent] -= (gain - this.gains[agent]) / this.remainder.estate.shares[agent];
    this.gains[agent] = gain;
  }

  setSide(axis: number, isNegative: boolean): void {
    this.gradient[axis] += (this.isNegative[axis] - Number(isNegative)) * this.spread(axis - this.agents);
    this.isNegative[axis] = Number(isNegative);
  }

  /** By how much the bound's slope jumps where a fee is 0. Without a need, it never falls below. */
  feeLeeway(axis: number): number {
    return this.remainder.needs[axis - this.agents] > 0 ? this.spread(axis - this.agents) : Infinity;
  }

  /** Adds the gradient of the taker's bid less the holder's. */
  addDifference(vector: Float64Array, lot: number, taker: number): void {
    this.add(vector, lot, taker, 1);
    this.add(vector, lot, this.holders[lot], -1);
  }

  /** By how much the bound's slope jumps at this coordinate. If that is between two gains, moves to the lower. */
  leewayAt(axis: number, tolerance: number): number {
    const { remainder, point } = this;
    if (axis >= this.agents) return point[axis] === 0 ? this.feeLeeway(axis) : 0;
    const share = remainder.estate.shares[axis];
    const low = remainder.bestGain(axis, (point[axis] / share) * (1 + tolerance));
    const high = remainder.bestGain(axis, (point[axis] / share) * (1 - tolerance));
    if (high <= low) return 0;
    this.setGain(axis, low);
    return (remainder.above(axis, low) - low) / share;
  }

  /** How many more items than it needs the agent may add. */
  private spread(agent: number): number {
    const { needs, places, estate } = this.remainder;
    return Math.min(places[agent], estate.size) - needs[agent];
  }

  private add(vector: Float64Array, lot: number, taker: number, factor: number): void {
    if (taker === this.agents) return;
    vector[taker] += factor * this.weights[lot * (this.agents + 1) + taker];
    if (this.size > this.agents) vector[this.agents + taker] -= factor * this.sizes[lot];
  }

  private nudge(lots: Lots): Float64Array {
    const shares = [...this.remainder.estate.shares, 1];
    const weights = lots.weights.map((weight, at) => (weight / shares[at % shares.length]) * (1 + NUDGE * scatter(at)));
    this.nudged.set(lots, weights);
    return weights;
  }
}
