// Where the simplex method stands: rates and fees, who holds each open lot at them, and the bound's gradient there.
// Utilities are measured in each agent's share, so that rates are near the entitlements.
import { scatter } from "../../core/numbers";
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
  private readonly agents: number;
  private readonly nudged = new WeakMap<Lots, Float64Array>();
  private weights: Float64Array = new Float64Array(0);
  private sizes: Int32Array = new Int32Array(0);

  constructor(private readonly remainder: Remainder) {
    const { agents, places, singles } = remainder.estate;
    this.agents = agents;
    this.size = places.some((most) => most < Infinity) ? 2 * agents : agents;
    this.point = new Float64Array(this.size + 1);
    this.gradient = new Float64Array(this.size + 1);
    this.holders = new Int32Array(singles.length);
    this.tied = new Int32Array(singles.length);
    this.gains = new Float64Array(agents);
  }

  /** `terms` has a rate for each agent, then a fee for each. */
  moveTo(terms: Float64Array): void {
    const { agents, point, gradient, remainder } = this;
    const { open, count, takers, lots, places, estate } = remainder;
    this.weights = this.nudged.get(lots) ?? this.nudge(lots);
    this.sizes = lots.sizes;
    for (let agent = 0; agent < agents; agent++) {
      point[agent] = terms[agent] * estate.shares[agent];
      this.gains[agent] = remainder.bestGain(agent, terms[agent]);
      gradient[agent] = -this.gains[agent] / estate.shares[agent];
      if (this.size === agents) continue;
      point[agents + agent] = terms[agents + agent];
      gradient[agents + agent] = Math.min(places[agent], estate.singles.length);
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
    const { shares, places } = this.remainder.estate;
    for (let axis = 0; axis < this.size; axis++) if (!(Math.abs(point[axis]) < 1e100)) return;
    for (let agent = 0; agent < agents; agent++) {
      terms[agent] = point[agent] / shares[agent];
      terms[agents + agent] = places[agent] < Infinity ? Math.max(0, point[agents + agent]) : 0;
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

  /** Adds the gradient of the taker's bid less the holder's. */
  addDifference(vector: Float64Array, lot: number, taker: number): void {
    this.add(vector, lot, taker, 1);
    this.add(vector, lot, this.holders[lot], -1);
  }

  /** By how much the bound's slope jumps at this coordinate. If that is between two gains, moves to the lower. */
  leewayAt(axis: number, tolerance: number): number {
    const { remainder, point } = this;
    if (axis >= this.agents) return point[axis] === 0 ? Infinity : 0;
    const share = remainder.estate.shares[axis];
    const low = remainder.bestGain(axis, (point[axis] / share) * (1 + tolerance));
    const high = remainder.bestGain(axis, (point[axis] / share) * (1 - tolerance));
    if (high <= low) return 0;
    this.setGain(axis, low);
    return (remainder.above(axis, low) - low) / share;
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
