// Rounds a node's divisible market, then has pairs of agents even out their totals. Each pair picks some lots that either
// may as well hold, and finds the best way to share them by meeting in the middle. It only proposes.
import type { Budget } from "../../core/budget";
import { scatter } from "../../kernel/numbers";
import type { Remainder } from "./remainder";

/** A pair lists the subsets of two halves of this many lots each. */
const HALF = 7;
/** Each subset of one half is tried with this many of the other on either side of the even split. */
const NEIGHBOURS = 2;
/** Rounds of all pairs without a gain. Trades that change nothing are made, so a later round may still find one. */
const MOST_IDLE_ROUNDS = 2;
const MOST_ROUNDS = 30;
/** Evening out large totals gains very little, so this is only just above rounding. */
const LEAST_TRADE = 1e-14;
/** Smaller losses count as none. */
const ALIKE = 1e-9;

/** Subsets of lots that change sides, in the order of what the first agent gains by them. */
class Trades {
  count = 0;
  readonly sets = new Int32Array(2 ** HALF);
  readonly first = new Float64Array(2 ** HALF);
  readonly second = new Float64Array(2 ** HALF);
  readonly sizes = new Int32Array(2 ** HALF);

  clear(): void {
    this.count = 1;
    this.sets[0] = this.first[0] = this.second[0] = this.sizes[0] = 0;
  }

  /** Merges the list with a copy of it that has one more lot. The lot's own gain to the first agent is not negative. */
  extend(bit: number, toFirst: number, toSecond: number, size: number): void {
    const { sets, first, second, sizes } = this;
    let plain = this.count - 1;
    for (let added = plain, at = (this.count *= 2) - 1; added >= 0; at--) {
      const isAdded = plain < 0 || first[added] + toFirst >= first[plain];
      const from = isAdded ? added-- : plain--;
      sets[at] = isAdded ? sets[from] | bit : sets[from];
      first[at] = isAdded ? first[from] + toFirst : first[from];
      second[at] = isAdded ? second[from] + toSecond : second[from];
      sizes[at] = isAdded ? sizes[from] + size : sizes[from];
    }
  }
}

export class Rebalancer {
  /** By lot. */
  private readonly holders: Int32Array;
  /** By taker. */
  private readonly utilities: Float64Array;
  private readonly needs: Float64Array;
  private readonly places: Float64Array;
  private readonly halves = [new Trades(), new Trades()];
  private readonly picked = new Int32Array(2 * HALF);
  private readonly ranks = new Float64Array(2 * HALF);
  private rolls = 0;

  constructor(
    private readonly remainder: Remainder,
    private readonly budget: Budget,
  ) {
    const { agents, size } = remainder.estate;
    this.holders = new Int32Array(size);
    this.utilities = new Float64Array(agents + 1);
    this.needs = new Float64Array(agents + 1);
    this.places = new Float64Array(agents + 1);
  }

  /** Returns each lot's taker. `wishes` are the takers to start from, which may break limits. */
  run(wishes: (lot: number) => number, terms: Float64Array): Int32Array {
    const { agents } = this.remainder.estate;
    this.round(wishes, terms);
    for (let round = 0, idle = 0; idle < MOST_IDLE_ROUNDS && round < MOST_ROUNDS; round++) {
      idle++;
      for (let one = 1; one < agents; one++)
        for (let two = 0; two < one; two++) if (this.trade(one, two, terms) > LEAST_TRADE) idle = 0;
    }
    return this.holders;
  }

  private weight(lot: number, taker: number): number {
    return this.remainder.lots.weights[lot * this.places.length + taker];
  }

  /** The dearest lots are placed first. One that does not fit goes to the highest bidder that it fits. */
  private round(wishes: (lot: number) => number, terms: Float64Array): void {
    const { needs, places, utilities, holders } = this;
    const { estate, lots } = this.remainder;
    const nobody = estate.agents;
    utilities.set([...lots.bases, 0]);
    needs.set([...lots.needs, 0]);
    places.set([...lots.places, Infinity]);
    // The items that no minimum needs.
    let spare =
      lots.sizes.reduce((sum, size) => sum + size, 0) - needs.reduce((sum, need) => sum + Math.max(0, need), 0);
    const excess = (lot: number, taker: number) => Math.max(0, lots.sizes[lot] - Math.max(0, needs[taker]));
    const fits = (lot: number, agent: number) =>
      lots.takers[lot] & (1 << agent) && places[agent] >= lots.sizes[lot] && excess(lot, agent) <= spare;
    const bid = (lot: number, taker: number) => terms[taker] * this.weight(lot, taker);
    const prices = lots.items.map((_, lot) => bid(lot, wishes(lot)));
    for (const lot of [...prices.keys()].sort((a, b) => prices[b] - prices[a])) {
      let holder = wishes(lot);
      if (holder === nobody || !fits(lot, holder)) {
        holder = nobody;
        for (let agent = 0; agent < nobody; agent++)
          if (fits(lot, agent) && (holder === nobody || bid(lot, agent) > bid(lot, holder))) holder = agent;
      }
      holders[lot] = holder;
      spare -= excess(lot, holder);
      this.count(lot, 1);
    }
    this.budget.spend(100 * prices.length);
  }

  private count(lot: number, sign: number): void {
    const holder = this.holders[lot];
    this.utilities[holder] += sign * this.weight(lot, holder);
    this.needs[holder] -= sign * this.remainder.lots.sizes[lot];
    this.places[holder] -= sign * this.remainder.lots.sizes[lot];
  }

  /** Fills `picked` with lots of the two agents, favouring those that lose least by changing sides. Returns how many. */
  private pick(one: number, two: number, terms: Float64Array): number {
    const { holders, picked, ranks } = this;
    let count = 0;
    for (let lot = 0; lot < this.remainder.takers.length; lot++) {
      const holder = holders[lot];
      const other = one + two - holder;
      if ((holder !== one && holder !== two) || !(this.remainder.lots.takers[lot] & (1 << other))) continue;
      const loss = terms[holder] * this.weight(lot, holder) - terms[other] * this.weight(lot, other);
      const rank = Math.max(ALIKE, loss) * scatter(this.rolls++);
      if (count === picked.length && rank >= ranks[count - 1]) continue;
      let at = count < picked.length ? count++ : count - 1;
      for (; at > 0 && ranks[at - 1] > rank; at--) {
        ranks[at] = ranks[at - 1];
        picked[at] = picked[at - 1];
      }
      ranks[at] = rank;
      picked[at] = lot;
    }
    return count;
  }

  /** Returns the gain in value. */
  private trade(one: number, two: number, terms: Float64Array): number {
    const { holders, picked, utilities, needs, places, halves } = this;
    const { estate, lots } = this.remainder;
    const count = this.pick(one, two, terms);
    const before = [utilities[one], utilities[two]];
    let best = 0;
    let worthOne = 0;
    let worthTwo = 0;
    for (const half of halves) half.clear();
    // The second agent starts with all of them.
    for (let index = 0; index < count; index++) {
      const lot = picked[index];
      if (holders[lot] === one) best |= 1 << index;
      this.hand(lot, two);
      worthOne += this.weight(lot, one);
      worthTwo += this.weight(lot, two);
      halves[index & 1].extend(1 << index, this.weight(lot, one), this.weight(lot, two), lots.sizes[lot]);
    }
    const [left, right] = halves;
    const ownOne = estate.entitlements[one];
    const ownTwo = estate.entitlements[two];
    const even = (ownOne * utilities[two] * (worthOne / worthTwo) - ownTwo * utilities[one]) / (ownOne + ownTwo);
    const unchanged = best;
    let bestGain = -LEAST_TRADE;
    for (let a = 0, middle = right.count; a < left.count; a++) {
      while (middle > 0 && left.first[a] + right.first[middle - 1] >= even) middle--;
      for (let b = Math.max(0, middle - NEIGHBOURS); b < Math.min(right.count, middle + NEIGHBOURS); b++) {
        const size = left.sizes[a] + right.sizes[b];
        if (size > places[one] || -size > places[two] || size < needs[one] || -size < needs[two]) continue;
        const changeOne = (utilities[one] + left.first[a] + right.first[b] - before[0]) / (before[0] || ALIKE);
        const changeTwo = (utilities[two] - left.second[a] - right.second[b] - before[1]) / (before[1] || ALIKE);
        if (ownOne * changeOne * (1 - changeOne / 4) + ownTwo * changeTwo * (1 - changeTwo / 4) < bestGain) {
          if (changeOne < 1 && changeTwo < 1) continue;
        }
        const gain = ownOne * Math.log1p(changeOne) + ownTwo * Math.log1p(changeTwo);
        if (gain <= bestGain || (left.sets[a] | right.sets[b]) === unchanged) continue;
        bestGain = gain;
        best = left.sets[a] | right.sets[b];
      }
    }
    for (let index = 0; index < count; index++) if (best & (1 << index)) this.hand(picked[index], one);
    this.budget.spend(3 * lots.sizes.length + 20 * (left.count + right.count) + 100);
    return bestGain;
  }

  private hand(lot: number, taker: number): void {
    this.count(lot, -1);
    this.holders[lot] = taker;
    this.count(lot, 1);
  }
}
