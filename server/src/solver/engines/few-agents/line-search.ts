// One long step of the simplex method: follows a direction for as long as the bound falls. On the way lots change
// hands and agents change their gains, and each such turn makes the slope less steep.
import { firstOf } from "./lots";
import type { Remainder } from "./remainder";
import type { Vertex } from "./vertex";

/** A slower change, as a part of the whole, may be rounding or come from the nudges. */
const NEGLIGIBLE = 1e-9;
/** Where the bound falls for ever, it is followed this far down. */
const FREE_FALL = 1e4;
/** Gains in small steps turn very often. After this many turns, bisection skips ahead. */
const TURNS_BETWEEN_LEAPS = 3;
const MOST_GAIN_TURNS = 500;

export class LineSearch {
  readonly direction: Float64Array;
  /** The turn at which the last search ended: a lot and its taker, or -1 and a coordinate with its jump in slope. */
  lot = -1;
  subject = 0;
  leeway = 0;
  private slope = 0;
  /** How far along each open lot next changes hands, and to whom. */
  private readonly lotTurns: Float64Array;
  private readonly rivals: Int32Array;
  /** How far along each coordinate next turns, and each agent's gain after that. */
  private readonly axisTurns: Float64Array;
  private readonly nextGains: Float64Array;

  constructor(
    private readonly vertex: Vertex,
    private readonly remainder: Remainder,
  ) {
    this.direction = new Float64Array(vertex.size + 1);
    this.lotTurns = new Float64Array(remainder.open.length);
    this.rivals = new Int32Array(remainder.open.length);
    this.axisTurns = new Float64Array(vertex.size);
    this.nextGains = new Float64Array(remainder.estate.agents);
  }

  /** Moves the vertex. False if no turn ends the fall. */
  follow(direction: Float64Array): boolean {
    const { vertex, lotTurns, axisTurns } = this;
    const { count } = this.remainder;
    let longest = 0;
    for (let axis = 0; axis < vertex.size; axis++) longest = Math.max(longest, Math.abs(direction[axis]));
    this.slope = 0;
    for (let axis = 0; axis < vertex.size; axis++) {
      direction[axis] = Math.abs(direction[axis]) > 1e-4 * NEGLIGIBLE * longest ? direction[axis] / longest : 0;
      this.slope += direction[axis] * vertex.gradient[axis];
      this.findAxisTurn(axis);
    }
    for (let index = 0; index < count; index++) this.findLotTurn(index);

    let index = leastAt(lotTurns, count);
    for (let gainTurns = 0; gainTurns < MOST_GAIN_TURNS;) {
      const axis = leastAt(axisTurns, vertex.size);
      const distance = Math.min(lotTurns[index], axisTurns[axis]);
      if (!(distance < Infinity)) {
        if (this.slope < -NEGLIGIBLE) this.move(FREE_FALL / -this.slope);
        return false;
      }
      const isLot = lotTurns[index] <= axisTurns[axis];
      if (!(isLot ? this.passLot(index) : this.passAxis(axis))) {
        this.move(distance);
        if (!isLot && axis >= this.remainder.estate.agents) vertex.point[axis] = 0;
        return true;
      }
      if (isLot) index = leastAt(lotTurns, count);
      else if (++gainTurns % TURNS_BETWEEN_LEAPS === 0) this.leap(distance, lotTurns[index]);
    }
    return false;
  }

  private move(distance: number): void {
    const { point, size } = this.vertex;
    for (let axis = 0; axis < size; axis++) point[axis] += distance * this.direction[axis];
  }

  private findLotTurn(index: number): void {
    const { vertex, direction } = this;
    const lot = this.remainder.open[index];
    const holder = vertex.holders[lot];
    const bid = vertex.bid(vertex.point, lot, holder);
    const pace = vertex.bid(direction, lot, holder);
    const least = NEGLIGIBLE * (Math.abs(pace) + 1e-3);
    let turn = Infinity;
    for (let rest = this.remainder.takers[lot] & ~vertex.tied[lot] & ~(1 << holder); rest; rest &= rest - 1) {
      const taker = firstOf(rest);
      const lead = vertex.bid(direction, lot, taker) - pace;
      if (lead <= least) continue;
      const behind = bid - vertex.bid(vertex.point, lot, taker);
      if (behind >= turn * lead) continue;
      turn = behind / lead;
      this.rivals[index] = taker;
    }
    this.lotTurns[index] = Math.max(0, turn);
  }

  /** False if the search ends at this turn. A lot cannot change hands while a row ties its holder. */
  private passLot(index: number): boolean {
    const { vertex, direction } = this;
    const lot = (this.lot = this.remainder.open[index]);
    const taker = (this.subject = this.rivals[index]);
    this.slope += vertex.bid(direction, lot, taker) - vertex.bid(direction, lot, vertex.holders[lot]);
    if (this.slope >= -0.1 * NEGLIGIBLE || vertex.tied[lot]) return false;
    vertex.hand(lot, taker);
    this.findLotTurn(index);
    return true;
  }

  private findAxisTurn(axis: number): void {
    const { remainder, vertex } = this;
    const pace = this.direction[axis];
    this.axisTurns[axis] = Infinity;
    if (Math.abs(pace) < NEGLIGIBLE) return;
    if (axis >= remainder.estate.agents) {
      if (pace > 0 === Boolean(vertex.isNegative[axis])) this.axisTurns[axis] = Math.max(0, -vertex.point[axis] / pace);
      return;
    }
    const gain = vertex.gains[axis];
    const next = (this.nextGains[axis] = pace > 0 ? remainder.below(axis, gain) : remainder.above(axis, gain));
    if (next < 0 || next === Infinity) return;
    const rate = remainder.rateBetween(axis, Math.min(gain, next), Math.max(gain, next));
    this.axisTurns[axis] = Math.max(0, (rate * remainder.estate.shares[axis] - vertex.point[axis]) / pace);
  }

  /** False if the search ends at this turn. */
  private passAxis(axis: number): boolean {
    const { vertex } = this;
    const { agents, shares } = this.remainder.estate;
    this.lot = -1;
    this.subject = axis;
    const isFee = axis >= agents;
    const next = isFee ? 0 : this.nextGains[axis];
    this.leeway = isFee ? vertex.feeLeeway(axis) : Math.abs(next - vertex.gains[axis]) / shares[axis];
    this.slope += Math.abs(this.direction[axis]) * this.leeway;
    const goesOn = this.slope < -0.1 * NEGLIGIBLE;
    if (isFee) vertex.setSide(axis, goesOn && this.direction[axis] < 0);
    else vertex.setGain(axis, goesOn ? next : Math.min(next, vertex.gains[axis]));
    if (goesOn) this.findAxisTurn(axis);
    return goesOn;
  }

  /** Passes nearly all the gains' turns from `start` on that leave the bound falling, but no other turn. */
  private leap(start: number, lotTurn: number): void {
    const { vertex, direction, axisTurns } = this;
    const { steps, estate } = this.remainder;
    let curvature = 0;
    let jumps = 0;
    for (let agent = 0; agent < estate.agents; agent++) {
      if (axisTurns[agent] === Infinity) continue;
      const pace = direction[agent];
      curvature += estate.entitlements[agent] * (pace / (vertex.point[agent] + axisTurns[agent] * pace)) ** 2;
      jumps += (Math.abs(pace) * steps[agent]) / estate.shares[agent];
    }
    let low = start;
    let high = Math.min(lotTurn, start - (2 * this.slope) / curvature);
    for (let axis = estate.agents; axis < vertex.size; axis++) high = Math.min(high, axisTurns[axis]);
    for (let trial = high, round = 0; (high - low) * curvature > jumps && round < 50; round++) {
      if (this.slopeAt(trial, false) < 0) low = trial;
      else high = trial;
      trial = (low + high) / 2;
    }
    if (low > start) this.slope = this.slopeAt(low, true);
  }

  private slopeAt(distance: number, passes: boolean): number {
    const { vertex, direction, remainder } = this;
    const { agents, shares } = remainder.estate;
    let { slope } = this;
    for (let agent = 0; agent < agents; agent++) {
      if (this.axisTurns[agent] >= distance) continue;
      const gain = remainder.bestGain(agent, (vertex.point[agent] + distance * direction[agent]) / shares[agent]);
      slope -= (direction[agent] * (gain - vertex.gains[agent])) / shares[agent];
      if (!passes) continue;
      vertex.setGain(agent, gain);
      this.findAxisTurn(agent);
    }
    return slope;
  }
}

function leastAt(values: Float64Array, count: number): number {
  let best = 0;
  for (let index = 1; index < count; index++) if (values[index] < values[best]) best = index;
  return best;
}
