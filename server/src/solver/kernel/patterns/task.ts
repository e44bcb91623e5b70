// What the knapsack is to solve: stages of options, each with a gain and a price, and the value of a utility.
import type { Ranking } from "../lists";
import { roundingError } from "../numbers";
import type { Doubles, Int } from "../platform";
import type { Demand } from "./demand";

/** A line is at most this many times as steep as the logarithm, or as flat. */
const MOST_TILT = 100;

export class Task {
  /** Stage s has the options `options[starts[s]]` up to `options[starts[s + 1]]`, which index the gains and prices. */
  readonly options: Int[] = [];
  readonly starts: Int[] = [0];
  readonly isRequired: boolean[] = [];
  /** Before the first stage. */
  utility: number = 0;
  cost: number = 0;
  /** How many options must and may be taken. */
  least: Int = 0;
  most: Int = 0;
  /** Less utility than `lowest` does not serve the agent, and more than `enough` adds nothing. */
  lowest: number = 0;
  enough: number = 0;
  unservedValue: number = 0;
  /** A line that lies above `value`. */
  slope: number = 0;
  intercept: number = 0;
  /** Of the last bound: what an option pays for its place, or gets for filling a minimum if that is below 0. */
  rent: number = 0;

  constructor(
    private readonly demand: Demand,
    readonly gains: Doubles,
    readonly prices: Doubles,
  ) {}

  /** It never falls as the utility rises. */
  value(utility: number): number {
    return Math.max(this.unservedValue, utility >= this.lowest ? this.demand.valueAt(utility) : -Infinity);
  }

  /** Lays the line as low as it can lie with this slope. */
  tilt(slope: number): void {
    const entitlement = this.demand.entitlement;
    const highest = Math.max(this.lowest, this.enough);
    const steepest = (MOST_TILT * entitlement) / this.lowest;
    this.slope = Math.max(entitlement / (MOST_TILT * highest), Math.min(steepest, slope));
    const contact = Math.max(this.lowest, Math.min(highest, entitlement / this.slope));
    const rise = this.slope * contact;
    const rounding = rise > 2 * entitlement ? roundingError(this.gains.length, rise) : 0;
    this.intercept = Math.max(this.unservedValue, this.demand.valueAt(contact) - rise + rounding);
  }

  touch(utility: number): void {
    this.tilt(this.demand.entitlement / Math.max(this.lowest, Math.min(this.enough, utility)));
  }

  /** Tilts the line to where an agent would stop who bought parts of options, the most gain for the price first. */
  fit(ranking: Ranking): void {
    const entitlement = this.demand.entitlement;
    const stages = this.isRequired.length;
    const rates = ranking.open(stages);
    for (let stage = 0; stage < stages; stage++) {
      const option = this.bestOption(stage);
      rates[stage] = this.gains[option] > 0 ? (this.prices[option] + this.rent) / this.gains[option] : Infinity;
    }
    const order = ranking.sorted(stages);
    let utility = this.utility;
    let slope = 0.0;
    for (let rank = 0; rank < stages && rank < this.most && utility < this.enough; rank++) {
      const rate = rates[order[rank]];
      if (rate === Infinity || (utility >= this.lowest && rate * utility >= entitlement)) break;
      utility += this.gains[this.bestOption(order[rank])];
      slope = Math.max(0, rate);
    }
    if (utility < this.lowest) this.tilt(Infinity);
    else this.tilt(utility < this.enough ? Math.max(slope, entitlement / utility) : slope);
  }

  clearStages(): void {
    this.options.length = this.isRequired.length = 0;
    this.starts.length = 1;
  }

  /** The options pushed since the last stage, if there are any, form a stage. */
  endStage(isRequired: boolean): void {
    if (this.options.length === this.starts[this.starts.length - 1]) return;
    this.starts.push(this.options.length);
    this.isRequired.push(isRequired);
  }

  isUseful(option: Int): boolean {
    return this.gains[option] > 0 || this.prices[option] < 0;
  }

  term(option: Int): number {
    return this.slope * this.gains[option] - this.prices[option];
  }

  bestOption(stage: Int): Int {
    let best = this.options[this.starts[stage]];
    for (let at = this.starts[stage] + 1; at < this.starts[stage + 1]; at++)
      if (this.term(this.options[at]) > this.term(best)) best = this.options[at];
    return best;
  }
}
