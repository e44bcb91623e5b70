// The most profitable way to take at most one option from each of some stages, by dynamic programming over the pairs of
// utility and cost that no other pair with as many items dominates. Ties cost it nothing, and it needs no concavity.
//
// For any slope t, e·log U ≤ e·log(e/t) − e + t·U. So a pair can reach at most that intercept, plus its own t·utility −
// cost, plus the best terms t·gain − price of the later stages; a pair that falls short of the floor by this is dropped.
import type { Budget } from "../core/budget";
import { grown } from "../lp/columns";

/** With more pairs at one stage, the least promising are dropped, and the best of their bounds stands in for them. */
const MOST_PAIRS = 4000;

export interface Stage {
  /** Indexes into the gains and prices. */
  readonly options: readonly number[];
  readonly isRequired: boolean;
  /** The best option's term. */
  readonly term: number;
}

export interface Task {
  /** The required ones first, then by falling term. */
  readonly stages: readonly Stage[];
  readonly gains: Float64Array;
  readonly prices: Float64Array;
  /** Before the first stage. */
  readonly utility: number;
  readonly cost: number;
  /** How many options must and may be taken. */
  readonly least: number;
  readonly most: number;
  /** More utility than this adds nothing. */
  readonly enough: number;
  /** It never falls as the utility rises, and lies under the line of `slope` and `intercept`. */
  readonly value: (utility: number) => number;
  readonly slope: number;
  readonly intercept: number;
}

export class Knapsack {
  /** After `solve`: a bound on the pairs that were dropped unseen. */
  unseen = -Infinity;
  // Every pair made so far: how many options it has, the last of them, and the pair that it came from.
  private size = 0;
  private utilities = new Float64Array(64);
  private costs = new Float64Array(64);
  private counts = new Int32Array(64);
  private options = new Int32Array(64);
  private parents = new Int32Array(64);
  /** Sums of the first terms. */
  private totals = new Float64Array(64);

  constructor(private readonly budget: Budget) {}

  /** The best profit above the floor and the options that give it, if there is one. */
  solve(task: Task, floor: number): { profit: number; options: number[] } | undefined {
    const { stages, least, most } = task;
    if (this.totals.length <= stages.length) this.totals = new Float64Array(2 * stages.length);
    let required = 0;
    let worthwhile = 0;
    for (let stage = 0; stage < stages.length; stage++) {
      this.totals[stage + 1] = this.totals[stage] + stages[stage].term;
      if (stages[stage].isRequired) required = stage + 1;
      if (stages[stage].isRequired || stages[stage].term > 0) worthwhile = stage + 1;
    }
    const outlook = { task, required, worthwhile, floor, step: least > 0 || most < stages.length ? 1 : 0 };
    this.size = 0;
    this.unseen = -Infinity;
    let pairs = [this.add(Math.min(task.utility, task.enough), task.cost, 0, -1, -1)];
    for (let stage = 0; stage < stages.length && pairs.length > 0; stage++) pairs = this.advance(outlook, pairs, stage);
    this.budget.spend(50 + 5 * stages.length);

    let best = -1;
    for (const pair of pairs) {
      const profit = task.value(this.utilities[pair]) - this.costs[pair];
      if (profit <= floor || this.counts[pair] < least) continue;
      best = pair;
      floor = profit;
    }
    if (best < 0) return undefined;
    const options: number[] = [];
    for (let pair = best; pair > 0; pair = this.parents[pair]) options.push(this.options[pair]);
    return { profit: floor, options };
  }

  /** Pairs are ordered by rising count, then by falling utility. */
  private advance(outlook: Outlook, pairs: readonly number[], stage: number): number[] {
    const { options, isRequired } = outlook.task.stages[stage];
    let next: number[] = [];
    for (let index = 0; index < pairs.length && !isRequired; index++) {
      const pair = pairs[index];
      if (this.bound(outlook, this.utilities[pair], this.costs[pair], this.counts[pair], stage + 1) > outlook.floor)
        next.push(pair);
    }
    for (let index = 0; index < options.length; index++) next = this.merge(outlook, next, pairs, options[index], stage);
    this.budget.spend(10 * (1 + options.length) * (1 + pairs.length));
    return next.length > MOST_PAIRS ? this.thinned(outlook, next, stage) : next;
  }

  /** Adds to `known` the pairs with the option, and leaves out the dominated ones. */
  private merge(outlook: Outlook, known: number[], pairs: readonly number[], option: number, stage: number): number[] {
    const { gains, prices, enough } = outlook.task;
    let merged: number[] | undefined;
    let at = 0;
    for (let index = 0; index < pairs.length; index++) {
      const parent = pairs[index];
      const utility = Math.min(enough, this.utilities[parent] + gains[option]);
      const cost = this.costs[parent] + prices[option];
      const count = this.counts[parent] + outlook.step;
      if (this.bound(outlook, utility, cost, count, stage + 1) <= outlook.floor) continue;
      merged ??= [];
      for (; at < known.length; at++) {
        const other = known[at];
        if (this.counts[other] > count || (this.counts[other] === count && this.utilities[other] < utility)) break;
        if (this.makesWay(merged, this.utilities[other], this.costs[other], this.counts[other])) merged.push(other);
      }
      if (this.makesWay(merged, utility, cost, count)) merged.push(this.add(utility, cost, count, option, parent));
    }
    if (!merged) return known;
    for (; at < known.length; at++) {
      const other = known[at];
      if (this.makesWay(merged, this.utilities[other], this.costs[other], this.counts[other])) merged.push(other);
    }
    return merged;
  }

  /** False if the list's last pair dominates this one. Removes that pair if it is the other way round. */
  private makesWay(list: number[], utility: number, cost: number, count: number): boolean {
    if (list.length === 0) return true;
    const last = list[list.length - 1];
    if (this.counts[last] !== count) return true;
    if (this.costs[last] <= cost && this.utilities[last] >= utility) return false;
    if (this.costs[last] >= cost && this.utilities[last] <= utility) list.pop();
    return true;
  }

  private bound(
    { task, required, worthwhile }: Outlook,
    utility: number,
    cost: number,
    count: number,
    stage: number,
  ): number {
    const fewest = Math.max(0, task.least - count, required - stage);
    const places = Math.min(task.most - count, task.stages.length - stage);
    if (fewest > places) return -Infinity;
    const taken = Math.max(fewest, Math.min(places, worthwhile - stage));
    return task.intercept + task.slope * utility - cost + this.totals[stage + taken] - this.totals[stage];
  }

  private thinned(outlook: Outlook, pairs: readonly number[], stage: number): number[] {
    const bounds = Float64Array.from(pairs, (pair) =>
      this.bound(outlook, this.utilities[pair], this.costs[pair], this.counts[pair], stage + 1),
    );
    const kept = new Set([...pairs.keys()].sort((a, b) => bounds[b] - bounds[a]).slice(0, MOST_PAIRS / 2));
    bounds.forEach((bound, index) => kept.has(index) || (this.unseen = Math.max(this.unseen, bound)));
    this.budget.spend(100 * pairs.length);
    return pairs.filter((_, index) => kept.has(index));
  }

  private add(utility: number, cost: number, count: number, option: number, parent: number): number {
    const pair = this.size++;
    if (pair === this.costs.length) {
      this.utilities = grown(this.utilities, 4 * pair);
      this.costs = grown(this.costs, 4 * pair);
      this.counts = grown(this.counts, 4 * pair);
      this.options = grown(this.options, 4 * pair);
      this.parents = grown(this.parents, 4 * pair);
    }
    this.utilities[pair] = utility;
    this.costs[pair] = cost;
    this.counts[pair] = count;
    this.options[pair] = option;
    this.parents[pair] = parent;
    return pair;
  }
}

interface Outlook {
  readonly task: Task;
  /** How many stages are required, and how many are required or have a positive term. */
  readonly required: number;
  readonly worthwhile: number;
  readonly floor: number;
  /** 0 where the number of options does not matter, so that all pairs are compared. */
  readonly step: number;
}
