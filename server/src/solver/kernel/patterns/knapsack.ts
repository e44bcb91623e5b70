// The most profitable way to take at most one option from each of some stages, by dynamic programming over the pairs of
// utility and cost that no other pair with as many items dominates. Ties cost it nothing, and it needs no concavity.
//
// For any slope t, e·log U ≤ e·log(e/t) − e + t·U. So a pair can reach at most that intercept, plus its own t·utility −
// cost, plus the best terms t·gain − price of the later stages; a pair that falls short of the floor by this is dropped.
import { Ranking } from "../lists";
import { roundingError } from "../numbers";
import { type Doubles, doubles, type Int, type Ints, ints, max, type Meter, min, resized } from "../platform";
import type { Task } from "./task";

/** With more pairs at one stage, the least promising are dropped, and the best of their bounds stands in for them. */
const MOST_PAIRS = 4000;

export class Knapsack {
  /** After `solve`: a bound on the pairs that were dropped unseen. */
  unseen: number = -Infinity;
  // Every pair made so far: how many options it has, the last of them, and the pair that it came from.
  private size: Int = 0;
  private utilities: Doubles = doubles(64);
  private costs: Doubles = doubles(64);
  private counts: Ints = ints(64);
  private options: Ints = ints(64);
  private parents: Ints = ints(64);
  /** The pairs before and after a stage, by rising count and then by falling utility; and room for a merge. */
  private pairs: Int[] = [];
  private next: Int[] = [];
  private merged: Int[] = [];
  /** Sums of the first terms, where the required stages come first, and the others by falling term. */
  private totals: Doubles = doubles(64);
  private readonly stageRanking: Ranking = new Ranking();
  private readonly pairRanking: Ranking = new Ranking();
  /** How many stages there are, how many are required, and how many are required or have a positive term. */
  private stages: Int = 0;
  private required: Int = 0;
  private worthwhile: Int = 0;
  /** What a difference of two totals may have lost. One huge term swallows the others. */
  private rounding: number = 0;
  private floor: number = 0;

  constructor(private readonly budget: Meter) {}

  /** Fits the task's line, by which no profit is higher than this. Going against an option's term, less the rent, lowers this by as much. */
  ceiling(task: Task): number {
    task.fit(this.stageRanking);
    this.budget.spend(15 * task.isRequired.length);
    this.orderStages(task);
    return this.bound(task, task.utility, task.cost, 0, 0);
  }

  /** The best profit if it is above the floor, or else -Infinity. It adds the options that give it to `taken`. */
  solve(task: Task, floor: number, taken: Ints): number {
    const order = this.orderStages(task);
    this.floor = floor;
    this.size = 0;
    this.unseen = -Infinity;
    this.pairs.length = 0;
    this.pairs.push(this.add(Math.min(task.utility, task.enough), task.cost, 0, -1, -1));
    for (let rank = 0; rank < this.stages && this.pairs.length > 0; rank++) this.advance(task, order[rank], rank + 1);

    let best = -1;
    for (let index = 0; index < this.pairs.length; index++) {
      const pair = this.pairs[index];
      const profit = task.value(this.utilities[pair]) - this.costs[pair];
      if (profit <= floor || this.counts[pair] < task.least) continue;
      best = pair;
      floor = profit;
    }
    for (let pair = best; pair > 0; pair = this.parents[pair]) taken[this.options[pair]] += 1;
    return best < 0 ? -Infinity : floor;
  }

  private orderStages(task: Task): Ints {
    const stages = task.isRequired.length;
    if (this.totals.length <= stages) this.totals = doubles(2 * stages);
    const keys = this.stageRanking.open(stages);
    for (let stage = 0; stage < stages; stage++)
      keys[stage] = task.isRequired[stage] ? -Infinity : -task.term(task.bestOption(stage));
    const order = this.stageRanking.sorted(stages);
    this.stages = stages;
    this.required = this.worthwhile = 0;
    let magnitude = 0.0;
    for (let rank = 0; rank < stages; rank++) {
      const stage = order[rank];
      this.totals[rank + 1] =
        this.totals[rank] + (task.isRequired[stage] ? task.term(task.bestOption(stage)) : -keys[stage]);
      magnitude = Math.max(magnitude, this.totals[rank + 1]);
      if (task.isRequired[stage]) this.required = rank + 1;
      if (keys[stage] < 0) this.worthwhile = rank + 1;
    }
    this.rounding = roundingError(stages, magnitude);
    const taken = min(stages, max(max(task.least, this.required), min(task.most, this.worthwhile)));
    task.rent = taken === this.worthwhile ? 0 : -keys[order[taken < this.worthwhile ? taken : taken - 1]];
    this.budget.spend(50 + 5 * stages);
    return order;
  }

  /** `done` counts the stages up to this one. */
  private advance(task: Task, stage: Int, done: Int): void {
    const pairs = this.pairs;
    this.next.length = 0;
    for (let index = 0; index < pairs.length && !task.isRequired[stage]; index++) {
      const pair = pairs[index];
      if (this.bound(task, this.utilities[pair], this.costs[pair], this.counts[pair], done) > this.floor)
        this.next.push(pair);
    }
    for (let at = task.starts[stage]; at < task.starts[stage + 1]; at++) this.merge(task, task.options[at], done);
    this.budget.spend(10 * (1 + task.starts[stage + 1] - task.starts[stage]) * (1 + pairs.length));
    if (this.next.length > MOST_PAIRS) this.thin(task, done);
    this.pairs = this.next;
    this.next = pairs;
  }

  /** Adds to `next` the pairs with the option, and leaves out the dominated ones. */
  private merge(task: Task, option: Int, done: Int): void {
    const known = this.next;
    const merged = this.merged;
    // Where the number of options does not matter, it stays 0, so that all pairs are compared.
    const step = task.least > 0 || task.most < this.stages ? 1 : 0;
    let at = -1;
    for (let index = 0; index < this.pairs.length; index++) {
      const parent = this.pairs[index];
      const utility = Math.min(task.enough, this.utilities[parent] + task.gains[option]);
      const cost = this.costs[parent] + task.prices[option];
      const count = this.counts[parent] + step;
      if (this.bound(task, utility, cost, count, done) <= this.floor) continue;
      if (at < 0) merged.length = at = 0;
      for (; at < known.length; at++) {
        const other = known[at];
        if (this.counts[other] > count || (this.counts[other] === count && this.utilities[other] < utility)) break;
        if (this.makesWay(this.utilities[other], this.costs[other], this.counts[other])) merged.push(other);
      }
      if (this.makesWay(utility, cost, count)) merged.push(this.add(utility, cost, count, option, parent));
    }
    if (at < 0) return;
    for (; at < known.length; at++) {
      const other = known[at];
      if (this.makesWay(this.utilities[other], this.costs[other], this.counts[other])) merged.push(other);
    }
    this.next = merged;
    this.merged = known;
  }

  /** False if the last merged pair dominates this one. Removes that pair if it is the other way round. */
  private makesWay(utility: number, cost: number, count: Int): boolean {
    if (this.merged.length === 0) return true;
    const last = this.merged[this.merged.length - 1];
    if (this.counts[last] !== count) return true;
    if (this.costs[last] <= cost && this.utilities[last] >= utility) return false;
    if (this.costs[last] >= cost && this.utilities[last] <= utility) this.merged.pop();
    return true;
  }

  private bound(task: Task, utility: number, cost: number, count: Int, done: Int): number {
    const fewest = max(0, max(task.least - count, this.required - done));
    const places = min(task.most - count, this.stages - done);
    if (fewest > places) return -Infinity;
    const taken = max(fewest, min(places, this.worthwhile - done));
    const terms = this.totals[done + taken] - this.totals[done] + this.rounding;
    return task.intercept + task.slope * utility - cost + terms;
  }

  private thin(task: Task, done: Int): void {
    const next = this.next;
    const count = next.length;
    const keys = this.pairRanking.open(count);
    for (let index = 0; index < count; index++) {
      const pair = next[index];
      keys[index] = -this.bound(task, this.utilities[pair], this.costs[pair], this.counts[pair], done);
    }
    const order = this.pairRanking.sorted(count);
    this.unseen = Math.max(this.unseen, -keys[order[MOST_PAIRS / 2]]);
    for (let rank = MOST_PAIRS / 2; rank < count; rank++) next[order[rank]] = -1;
    let kept = 0;
    for (let index = 0; index < count; index++) if (next[index] >= 0) next[kept++] = next[index];
    next.length = kept;
    this.budget.spend(100 * count);
  }

  private add(utility: number, cost: number, count: Int, option: Int, parent: Int): Int {
    const pair = this.size++;
    if (pair === this.costs.length) {
      this.utilities = resized(this.utilities, 4 * pair);
      this.costs = resized(this.costs, 4 * pair);
      this.counts = resized(this.counts, 4 * pair);
      this.options = resized(this.options, 4 * pair);
      this.parents = resized(this.parents, 4 * pair);
    }
    this.utilities[pair] = utility;
    this.costs[pair] = cost;
    this.counts[pair] = count;
    this.options[pair] = option;
    this.parents[pair] = parent;
    return pair;
  }
}
