// What is left to decide at a node: the lots that still have several takers, and what each agent can gain from them.
// A gain is a multiple of the common divisor of the agent's open weights. Close to nothing and close to everything, it
// must also be a subset sum.
import type { Estate } from "./estate";
import { firstOf, type Lots } from "./lots";

/** The subset sums below this many steps are known, as the bits of one word. Larger ones seldom have holes. */
const KNOWN_SUMS = 31;

export class Remainder {
  lots: Lots;
  /** The node's own takers of each lot. */
  takers: Int32Array;
  /** The first `count` are the open lots, ascending. */
  readonly open: Int32Array;
  count = 0;
  /** By agent, from the lots that are settled. */
  readonly utilities: Float64Array;
  readonly needs: Float64Array;
  readonly places: Float64Array;
  /** By agent, of its open weights: the common divisor, the least, the sum, and the small subset sums. */
  readonly steps: Float64Array;
  private readonly lightest: Float64Array;
  private readonly totals: Float64Array;
  private readonly sums: Int32Array;

  constructor(
    readonly estate: Estate,
    lots: Lots,
  ) {
    const byAgent = () => new Float64Array(estate.agents);
    [this.lots, this.takers] = [lots, lots.takers];
    this.open = new Int32Array(estate.size);
    this.utilities = byAgent();
    this.needs = byAgent();
    this.places = byAgent();
    this.steps = byAgent();
    this.lightest = byAgent();
    this.totals = byAgent();
    this.sums = new Int32Array(estate.agents);
  }

  /** Moves to a node, and strikes from `takers` those without room. False if a limit cannot be kept, or a lot has no taker. */
  settle(lots: Lots, takers: Int32Array): boolean {
    const { open, utilities, needs, places } = this;
    const { agents } = this.estate;
    const { sizes, weights } = lots;
    this.lots = lots;
    this.takers = takers;
    for (let agent = 0; agent < agents; agent++) {
      utilities[agent] = lots.bases[agent];
      needs[agent] = Math.max(0, lots.needs[agent]);
      places[agent] = lots.places[agent];
    }
    let count = takers.length;
    for (let lot = 0; lot < count; lot++) open[lot] = lot;
    for (let isChanged = true; isChanged;) {
      let kept = 0;
      let largest = 0;
      for (let index = 0; index < count; index++) {
        const lot = open[index];
        const own = takers[lot];
        if (own === 0) return false;
        if (own & (own - 1)) {
          open[kept++] = lot;
          if (sizes[lot] > largest) largest = sizes[lot];
        } else if (own !== 1 << agents) {
          const agent = firstOf(own);
          utilities[agent] += weights[lot * (agents + 1) + agent];
          needs[agent] = Math.max(0, needs[agent] - sizes[lot]);
          if ((places[agent] -= sizes[lot]) < 0) return false;
        }
      }
      count = kept;
      isChanged = false;
      for (let agent = 0; agent < agents; agent++) {
        for (let index = 0; places[agent] < largest && index < count; index++) {
          const lot = open[index];
          if (sizes[lot] <= places[agent] || !(takers[lot] & (1 << agent))) continue;
          takers[lot] &= ~(1 << agent);
          isChanged = true;
        }
      }
    }
    this.count = count;
    let left = 0;
    for (let index = 0; index < count; index++) left += sizes[open[index]];
    for (let agent = 0; agent < agents; agent++) left -= needs[agent];
    return left >= 0;
  }

  /** Works out the gains that are in reach after `settle`. False if an agent cannot be served. */
  measure(): boolean {
    const { open, count, takers } = this;
    const { agents } = this.estate;
    const { weights } = this.lots;
    for (let agent = 0; agent < agents; agent++) {
      let step = 0;
      let total = 0;
      let lightest = Infinity;
      for (let index = 0; index < count; index++) {
        if (!(takers[open[index]] & (1 << agent))) continue;
        const weight = weights[open[index] * (agents + 1) + agent];
        if (weight === 0) continue;
        total += weight;
        if (weight < lightest) lightest = weight;
        if (step !== 1 && Math.floor(weight / step) * step !== weight) step = divisor(weight, step);
      }
      if (total + this.utilities[agent] === 0) return false;
      let sums = 1;
      for (let index = 0; lightest < KNOWN_SUMS * step && index < count; index++) {
        const weight = weights[open[index] * (agents + 1) + agent];
        if (weight < KNOWN_SUMS * step && takers[open[index]] & (1 << agent)) sums |= sums << (weight / step);
      }
      this.steps[agent] = step || 1;
      this.totals[agent] = total;
      this.lightest[agent] = lightest;
      this.sums[agent] = sums;
    }
    return true;
  }

  /** The gain in reach that leaves the agent the most profit, if it pays `rate` for each unit. */
  bestGain(agent: number, rate: number): number {
    const utility = this.utilities[agent];
    const ideal = this.estate.entitlements[agent] / rate - utility;
    if (!(rate > 0 && ideal < this.totals[agent])) return this.totals[agent];
    const step = this.steps[agent];
    const low = ideal < step ? 0 : this.below(agent, (Math.floor(ideal / step) + 1) * step);
    const high = this.above(agent, low);
    if (low < 0 || high === Infinity) return low < 0 ? this.lightest[agent] : low;
    // The two are equally good at their logarithmic mean, which lies between the geometric and the arithmetic one.
    if (2 * ideal >= low + high || utility + low === 0) return high;
    if ((utility + ideal) ** 2 < (utility + low) * (utility + high)) return low;
    return rate < this.rateBetween(agent, low, high) ? high : low;
  }

  /** The rate at which two gains are equally good. */
  rateBetween(agent: number, low: number, high: number): number {
    return (this.estate.entitlements[agent] * Math.log1p((high - low) / (this.utilities[agent] + low))) / (high - low);
  }

  /** The next gain in reach above a multiple of the step, or Infinity. */
  above(agent: number, gain: number): number {
    const total = this.totals[agent];
    if (gain >= total) return Infinity;
    const lightest = this.lightest[agent];
    let next = Math.max(gain + this.steps[agent], lightest);
    while (next <= total - lightest && !this.mayBeSum(agent, next)) next += this.steps[agent];
    return next > total - lightest ? total : next;
  }

  /** The next gain in reach below a multiple of the step that serves the agent, or -1. */
  below(agent: number, gain: number): number {
    const total = this.totals[agent];
    const next = gain <= 0 ? -1 : total - this.above(agent, total - gain);
    return next === 0 && this.utilities[agent] === 0 ? -1 : next;
  }

  private mayBeSum(agent: number, gain: number): boolean {
    const steps = Math.min(gain, this.totals[agent] - gain) / this.steps[agent];
    return steps >= KNOWN_SUMS || ((this.sums[agent] >> steps) & 1) === 1;
  }
}

function divisor(a: number, b: number): number {
  return b === 0 ? a : divisor(b, a % b);
}
