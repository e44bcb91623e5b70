// Column generation over patterns, and the Lagrangian bound that it gives.
//
// Take any prices for the items, the classes and going unserved. An allocation's value is its agents' profits at the
// class prices, plus what each assigned item is cheaper than its class, plus the prices of the filled seats. Each of these
// is at most its own maximum.
import type { Bidders } from "../bidders";
import { range, sortedBy } from "../lists";
import { roundingError, scatter, Sum } from "../numbers";
import { doubles, type Int, type Ints, ints, max, type Meter, toInt } from "../platform";
import { RESOLUTION } from "../tolerances";
import { Classifier } from "./classifier";
import { type Demand, Ranges } from "./demand";
import { Knapsack } from "./knapsack";
import { PatternMaster } from "./pattern-master";
import { PatternRows } from "./pattern-rows";
import { PatternSearch } from "./pattern-search";

/** Of the ever better patterns that an agent's search finds, the LP gets the last few. */
const PATTERNS_A_ROUND = 2;
/** A penalty that is paid rises by the first factor while patterns are still found, and then by the second. */
const SLOW_GROWTH = 1.5;
const QUICK_GROWTH = 4.0;
/** With hardly any new patterns all penalties rise, or the LP would pay one after another, a round for each. */
const FEW_ADDITIONS = 5;
/** Of the items that only fill minimums, a class gets this many more each round. */
const ASSIGNMENTS_A_ROUND = 4;

export class PatternGeneration {
  readonly master: PatternMaster;
  readonly rows: PatternRows;
  readonly demands: Demand[];
  readonly ranges: Ranges[] = [];
  private readonly classifier: Classifier;
  private readonly knapsack: Knapsack;
  private readonly searches: PatternSearch[] = [];
  /** The items by rising price, once a round has needed them. */
  private cheapest: Ints = ints(0);
  private additions: Int = 0;

  /**
   * Bounds the allocations in which exactly `unserved` agents with goals have utility 0. `isCounted` and `merges` are the
   * demands', `rounding` is that of a value, and `resolution` the pricing's for each unit of entitlement.
   */
  constructor(
    agents: Bidders,
    isCounted: boolean,
    merges: boolean,
    private readonly unserved: Int,
    private readonly rounding: number,
    private readonly resolution: number,
    private readonly budget: Meter,
  ) {
    const classifier = new Classifier(agents, isCounted);
    const demands: Demand[] = [];
    for (let agent = 0; agent < agents.list.length; agent++) {
      budget.spend(50 * agents.list[agent].goals.length);
      demands.push(classifier.demandOf(agent, merges));
    }
    const rows = new PatternRows(agents, demands, unserved);
    this.classifier = classifier;
    this.demands = demands;
    this.rows = rows;
    this.master = new PatternMaster(demands, rows, budget);
    this.knapsack = new Knapsack(budget);
    for (let agent = 0; agent < demands.length; agent++) {
      this.ranges.push(new Ranges(demands[agent]));
      this.searches.push(new PatternSearch(demands[agent], this.knapsack, resolution, budget));
    }
  }

  /** Whether some wanted items share a class. */
  hasMerged(): boolean {
    for (let agent = 0; agent < this.demands.length; agent++) {
      const classes = this.demands[agent].classes;
      for (let index = 0; index < classes.length; index++)
        if (classes[index].size > 1 && !classes[index].isRest) return true;
    }
    return false;
  }

  /** The allocation is as for the master's. */
  startFrom(allocation: Int[]): void {
    this.master.startFrom(allocation);
    for (let agent = 0; agent < this.searches.length; agent++)
      this.searches[agent].expected = this.master.patterns[agent][0].pattern.utility;
  }

  /** Starts from any pattern for each agent. False if one has none. */
  startAnywhere(): boolean {
    for (let agent = 0; agent < this.demands.length; agent++)
      if (!this.restrict(agent, this.ranges[agent])) return false;
    return true;
  }

  /** No agent has more than everything that it may have, or adds less than an unserved one does. */
  firstBound(): number {
    let value = 2 * this.rounding;
    for (let agent = 0; agent < this.demands.length; agent++) {
      const demand = this.demands[agent];
      value += Math.max(0, demand.valueAt(demand.utilityOf(this.ranges[agent].most)));
    }
    return value + roundingError(this.demands.length, value);
  }

  /** False if the agent has no pattern within its new ranges. */
  restrict(agent: Int, ranges: Ranges): boolean {
    this.ranges[agent] = ranges;
    this.searches[agent].ceiling = Infinity;
    return this.master.allow(agent, ranges) || this.bestProfit(agent, -Infinity) > -Infinity;
  }

  /** Gives the agent a class for each item, and takes its patterns away. */
  separate(agent: Int): Demand {
    const demand = this.classifier.demandOf(agent, false);
    const search = new PatternSearch(demand, this.knapsack, this.resolution, this.budget);
    search.expected = this.searches[agent].expected;
    this.demands[agent] = demand;
    this.searches[agent] = search;
    this.rows.separate(agent, demand);
    this.master.forget(agent);
    return demand;
  }

  /** Solves the LP, and returns the bound at its prices. It gives the LP the columns that would improve it. */
  round(): number {
    const master = this.master;
    const rows = this.rows;
    master.solve();
    this.additions = 0;
    this.cheapest = ints(0);
    const bound = new Sum();
    bound.add(master.price(rows.unserved) * this.unserved);
    for (let item = 0; item < rows.item.length; item++) {
      const price = master.price(rows.item[item]);
      bound.add(price * (price > 0 ? rows.mostSeats[item] : rows.leastSeats[item]));
    }
    // With the bound's own terms, no less than whatever the agents' searches add up.
    let magnitude = 0.0;
    for (let agent = 0; agent < this.demands.length; agent++) {
      const demand = this.demands[agent];
      bound.add(this.bestProfit(agent, master.price(rows.ofAgent(agent))));
      magnitude += demand.entitlement * Math.abs(demand.logUnit);
      for (let index = 0; index < demand.classes.length; index++) {
        const row = rows.ofClass[agent][index];
        if (rows.isClassRow(row)) bound.add(this.surplus(agent, index));
        magnitude += Math.abs(master.price(row)) * this.ranges[agent].most[index];
      }
    }
    if (bound.value() === -Infinity) return -Infinity;
    return bound.value() + this.rounding + roundingError(2 * rows.item.length, magnitude + bound.magnitude);
  }

  /** After a round, raises the penalties that were paid. False if another round could not lower the bound. */
  mayFall(): boolean {
    const factor = this.additions > 0 ? SLOW_GROWTH : QUICK_GROWTH;
    return this.master.penalties.raise(factor, this.additions <= FEW_ADDITIONS) || this.additions > 0;
  }

  /** No pattern of the agent has more profit. Those with more than `known` go to the LP. */
  private bestProfit(agent: Int, known: number): number {
    const master = this.master;
    const demand = this.demands[agent];
    const search = this.searches[agent];
    const ranges = this.ranges[agent];
    const prices = search.prices;
    const classRows = this.rows.ofClass[agent];
    const unservedValue = this.unserved > 0 && demand.base === 0 ? -master.price(this.rows.unserved) : -Infinity;
    this.budget.spend(20 + 10 * prices.length);
    // The last search's ceiling has risen by no more than the prices have fallen.
    let ceiling = search.ceiling + (unservedValue > search.unservedValue ? unservedValue - search.unservedValue : 0);
    for (let index = 0; index < prices.length; index++)
      ceiling += Math.max(0, prices[index] - master.price(classRows[index])) * ranges.most[index];
    if (ceiling <= known + 2 * this.resolution * demand.entitlement) return ceiling;

    for (let index = 0; index < prices.length; index++) prices[index] = master.price(classRows[index]);
    search.search(ranges, unservedValue, known);
    const rest = prices.length - 1;
    for (let at = max(0, search.found.length - PATTERNS_A_ROUND); at < search.found.length; at++) {
      const pattern = search.found[at];
      if (master.add(agent, pattern)) this.additions++;
      if (rest >= 0 && demand.classes[rest].isRest)
        this.assignCheapest(agent, rest, Infinity, pattern.counts[rest] - master.assignments[classRows[rest]].length);
    }
    return search.ceiling;
  }

  /** By how much, in all, the class's items are cheaper than the class. */
  private surplus(agent: Int, index: Int): number {
    const own = this.demands[agent].classes[index];
    const price = this.master.price(this.rows.ofClass[agent][index]);
    const items = own.isRest ? this.byPrice() : own.items;
    let surplus = 0.0;
    let at = 0;
    for (; at < items.length; at++) {
      const saving = price - this.itemPrice(items[at]);
      if (own.isRest && saving <= 0) break;
      if (saving > 0 && (!own.isRest || own.has(items[at]))) surplus += saving;
    }
    this.budget.spend(5 * at);
    if (own.isRest && surplus > 0) this.assignCheapest(agent, index, price - this.resolution, ASSIGNMENTS_A_ROUND);
    return surplus;
  }

  /** Gives the LP up to `count` more items of the class that cost less than `below`. Agents start at different ties. */
  private assignCheapest(agent: Int, index: Int, below: number, count: Int): void {
    if (count <= 0) return;
    const items = this.byPrice();
    for (let from = 0, to = 0; from < items.length && this.itemPrice(items[from]) < below && count > 0; from = to) {
      while (to < items.length && this.itemPrice(items[to]) <= this.itemPrice(items[from]) + RESOLUTION) to++;
      const offset = toInt(scatter(agent) * (to - from));
      this.budget.spend(10 * (to - from));
      for (let step = 0; step < to - from && count > 0; step++) {
        const item = items[from + ((offset + step) % (to - from))];
        if (!this.demands[agent].classes[index].has(item) || !this.master.assign(this.rows.ofClass[agent][index], item))
          continue;
        count--;
        this.additions++;
      }
    }
  }

  private itemPrice(item: Int): number {
    return this.master.price(this.rows.item[item]);
  }

  private byPrice(): Ints {
    if (this.cheapest.length > 0) return this.cheapest;
    const prices = doubles(this.rows.item.length);
    for (let item = 0; item < prices.length; item++) prices[item] = this.itemPrice(item);
    return (this.cheapest = sortedBy(range(0, prices.length), prices));
  }
}
