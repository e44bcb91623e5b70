// An agent's part of the LP's solution: the patterns that it mixes, and the items that they stand for.
import { packedDoubles, range, sortedBy } from "../lists";
import type { Doubles, Int } from "../platform";
import { WHOLE } from "../tolerances";
import { Pattern, Ranges } from "./demand";
import type { PatternGeneration } from "./pattern-generation";

/** Doubles hold every whole number up to here, so a utility below it has a next one. */
const WHOLE_UTILITIES = 1e15;

/** How much of each of some items an agent gets. */
class Shares {
  readonly items: Int[] = [];
  readonly amounts: number[] = [];

  add(item: Int, amount: number): void {
    this.items.push(item);
    this.amounts.push(amount);
  }
}

export class Mix {
  readonly patterns: Pattern[] = [];
  private readonly amounts: number[] = [];

  /** The solution is by column. */
  constructor(
    private readonly generation: PatternGeneration,
    private readonly agent: Int,
    private readonly solution: Doubles,
  ) {
    const own = generation.master.patterns[agent];
    for (let at = 0; at < own.length; at++) {
      if (solution[own[at].column] === 0) continue;
      this.patterns.push(own[at].pattern);
      this.amounts.push(solution[own[at].column]);
    }
  }

  /** Writes agent, item and amount for each item. */
  writeWishes(numbers: number[]): void {
    for (let index = 0; index < this.generation.demands[this.agent].classes.length; index++) {
      if (this.count(index, Infinity) === 0) continue;
      const shares = this.shares(index);
      for (let at = 0; at < shares.items.length; at++) {
        numbers.push(this.agent);
        numbers.push(shares.items[at]);
        numbers.push(shares.amounts[at]);
      }
    }
  }

  /** For each feature in which the patterns differ, writes the split that divides them most evenly. */
  writeSplits(numbers: number[]): void {
    const patterns = this.patterns;
    for (let feature = 0; patterns.length > 1 && feature <= patterns[0].counts.length; feature++) {
      let bestAt = 0.0;
      let bestAbove = 0.0;
      let evenness = -Infinity;
      for (let index = 0; index < patterns.length; index++) {
        const at = patterns[index].feature(feature);
        let above = 0.0;
        for (let other = 0; other < patterns.length; other++)
          if (patterns[other].feature(feature) > at) above += this.amounts[other];
        if (above === 0 || at >= WHOLE_UTILITIES || Math.min(above, 1 - above) <= evenness) continue;
        bestAt = at;
        bestAbove = above;
        evenness = Math.min(above, 1 - above);
      }
      if (bestAbove > 0) this.writeSplit(numbers, feature, bestAt, bestAbove);
    }
  }

  /** Agent, feature, whether that is the utility, the most of it on one side, and how much of the solution has more. */
  writeSplit(numbers: number[], feature: Int, at: number, above: number): void {
    numbers.push(this.agent);
    numbers.push(feature);
    numbers.push(feature === this.generation.demands[this.agent].classes.length ? 1 : 0);
    numbers.push(at);
    numbers.push(above);
  }

  /**
   * A class lets the LP give an agent half a pattern with many items and half one with few, and yet all of its cheapest
   * items. Where no mixture of real bundles does that, this gives the agent a class for each item. True if it did.
   */
  separateClasses(): boolean {
    if (this.patterns.length < 2) return false;
    const generation = this.generation;
    const classes = generation.demands[this.agent].classes;
    const ranked: Int[][] = [];
    let isMixture = true;
    for (let index = 0; index < classes.length; index++) {
      const shares = this.shares(index);
      const keys = packedDoubles(shares.amounts);
      for (let at = 0; at < keys.length; at++) keys[at] *= -1;
      const order = sortedBy(range(0, keys.length), keys);
      const items: Int[] = [];
      for (let rank = 0, total = 0.0; rank < order.length; rank++) {
        items.push(shares.items[order[rank]]);
        total += shares.amounts[order[rank]];
        if (!classes[index].isRest && total >= this.count(index, rank + 1) + WHOLE) isMixture = false;
      }
      ranked.push(items);
    }
    if (isMixture) return false;

    const demand = generation.separate(this.agent);
    for (let at = 0; at < this.patterns.length; at++) {
      const pattern = this.patterns[at];
      const bundle: Int[] = [];
      let isComplete = true;
      for (let index = 0; index < ranked.length; index++) {
        if (ranked[index].length < pattern.counts[index]) isComplete = false;
        for (let rank = 0; isComplete && rank < pattern.counts[index]; rank++) bundle.push(ranked[index][rank]);
      }
      if (isComplete) generation.master.add(this.agent, new Pattern(demand.countsOf(bundle), pattern.utility));
    }
    generation.restrict(this.agent, new Ranges(demand));
    return true;
  }

  /** How many of the class's items the patterns have, each counted up to `most`. */
  private count(index: Int, most: number): number {
    let count = 0.0;
    for (let at = 0; at < this.patterns.length; at++)
      count += this.amounts[at] * Math.min(most, this.patterns[at].counts[index]);
    return count;
  }

  private shares(index: Int): Shares {
    const master = this.generation.master;
    const row = this.generation.rows.ofClass[this.agent][index];
    const shares = new Shares();
    if (this.generation.rows.isClassRow(row)) {
      for (let at = 0; at < master.assignments[row].length; at++) {
        const amount = this.solution[master.assignments[row][at]];
        if (amount > 0) shares.add(master.assignedItems[row][at], amount);
      }
      return shares;
    }
    const items = this.generation.demands[this.agent].classes[index].items;
    const count = this.count(index, Infinity);
    for (let at = 0; at < count - WHOLE && at < items.length; at++) shares.add(items[at], Math.min(1, count - at));
    return shares;
  }
}
