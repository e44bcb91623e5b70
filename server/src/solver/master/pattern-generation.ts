// Column generation over patterns, and the Lagrangian bound that it gives.
//
// Take any prices for the items, the classes and going unserved. An allocation's value is its agents' profits at the
// class prices, plus what each assigned item is cheaper than its class, plus the prices of the filled seats. Each of these
// is at most its own maximum.
import type { Context } from "../core/context";
import { roundingError, scatter } from "../core/numbers";
import { RESOLUTION, WHOLE } from "../core/tolerances";
import { type Demand, demandsOf, isInClass, type Objective, type Pattern, patternOf } from "../model/demand";
import { PatternRows } from "../model/pattern-rows";
import { Knapsack } from "../pricing/knapsack";
import { fullRanges, PatternSearch, type Ranges } from "../pricing/pattern-search";
import { PatternMaster } from "./pattern-master";

/** Of the ever better patterns that an agent's search finds, the LP gets the last few. */
const PATTERNS_A_ROUND = 2;
/** A penalty that is paid rises by the first factor while patterns are still found, and then by the second. */
const PENALTY_GROWTH = { slow: 1.5, quick: 4 };
/** With hardly any new patterns all penalties rise, or the LP would pay one after another, a round for each. */
const FEW_ADDITIONS = 5;
/** Of the items that only fill minimums, a class gets this many more each round. */
const ASSIGNMENTS_A_ROUND = 4;

/** An agent's last search. No pattern had more profit than `ceiling` at the prices that the search still holds. */
interface Memory {
  readonly ceiling: number;
  readonly unservedValue: number;
}

export class PatternGeneration {
  readonly master: PatternMaster;
  readonly demands: Demand[];
  readonly ranges: Ranges[];
  private readonly demandOf: ReturnType<typeof demandsOf>;
  private readonly knapsack: Knapsack;
  private readonly rows: PatternRows;
  private readonly searches: PatternSearch[];
  private readonly memories: (Memory | undefined)[] = [];
  /** The items by rising price, once a round has needed them. */
  private cheapest: number[] | undefined;
  private additions = 0;

  /** Bounds the allocations in which exactly `unserved` agents with goals have utility 0. */
  constructor(
    private readonly context: Context,
    objective: Objective,
    private readonly unserved: number,
  ) {
    const { problem, incumbent, budget, techniques } = context;
    const knapsack = (this.knapsack = new Knapsack(budget));
    this.demandOf = demandsOf(problem, objective);
    const all = (merges: boolean) =>
      problem.agents.map(({ goals }, agent) => (budget.spend(50 * goals.length), this.demandOf(agent, merges)));
    const isWin = (some: Demand[]) =>
      some.some(({ classes }) => classes.some(({ size, isRest }) => size > 1 && !isRest));
    const demands = (this.demands = techniques.use("item-classes", () => all(true), isWin) ?? all(false));
    this.rows = new PatternRows(problem, demands, unserved);
    this.master = new PatternMaster(demands, this.rows, budget);
    this.ranges = demands.map(fullRanges);
    this.searches = demands.map((demand) => new PatternSearch(demand, knapsack));
    if (incumbent.served < 0) return;
    this.master.startFrom(incumbent.allocation);
    this.master.mixes().forEach(([{ pattern }], agent) => (this.searches[agent].expected = pattern.utility));
  }

  /** After the agent's ranges have changed. False if it has no pattern within them. */
  restrict(agent: number): boolean {
    const { least, most } = this.ranges[agent];
    const isWithin = ({ counts, utility }: Pattern) =>
      utility >= least[counts.length] &&
      utility <= most[counts.length] &&
      counts.every((count, index) => count >= least[index] && count <= most[index]);
    this.memories[agent] = undefined;
    return this.master.allow(agent, isWithin) || this.bestProfit(agent, -Infinity) > -Infinity;
  }

  /**
   * A class lets the LP give an agent half a pattern with many items and half one with few, and yet all of its cheapest
   * items. Where no mixture of real bundles does that, this gives the agent a class for each item. Only for the root.
   */
  separateClasses(): boolean {
    const { master, demands } = this;
    const mixes = master.mixes().map((mix) => (mix.length > 1 ? mix : []));
    const wishes = master.wishes(mixes).sort((a, b) => b.amount - a.amount);
    let isChanged = false;
    mixes.forEach((mix, agent) => {
      const own = mix.length > 0 ? wishes.filter((wish) => wish.agent === agent) : [];
      const byClass = demands[agent].classes.map((each) => own.filter(({ item }) => isInClass(each, item)));
      const isMixture = (amounts: readonly { amount: number }[], index: number) => {
        let total = 0;
        const most = (items: number) =>
          mix.reduce((sum, { pattern, amount }) => sum + amount * Math.min(items, pattern.counts[index]), 0);
        return (
          demands[agent].classes[index].isRest ||
          amounts.every(({ amount }, rank) => (total += amount) < most(rank + 1) + WHOLE)
        );
      };
      if (byClass.every(isMixture)) return;
      isChanged = true;
      const demand = (demands[agent] = this.demandOf(agent, false));
      this.rows.separate(agent, demand);
      master.forget(agent);
      this.ranges[agent] = fullRanges(demand);
      this.searches[agent] = Object.assign(new PatternSearch(demand, this.knapsack), {
        expected: this.searches[agent].expected,
      });
      for (const { pattern } of mix) {
        const bundle = byClass.flatMap((some, index) => some.slice(0, pattern.counts[index]).map(({ item }) => item));
        const isComplete = byClass.every(({ length }, index) => length >= pattern.counts[index]);
        if (isComplete) master.add(agent, { ...patternOf(demand, bundle), utility: pattern.utility });
      }
      this.restrict(agent);
    });
    return isChanged;
  }

  /** Tells `lower` each bound, until it can fall no further or `lower` returns false. */
  converge(lower: (bound: number) => boolean): void {
    for (let isFalling = true; isFalling;) {
      this.master.solve();
      this.additions = 0;
      if (!lower(this.bound())) return;
      const isRaised = this.master.raisePenalties(
        PENALTY_GROWTH[this.additions > 0 ? "slow" : "quick"],
        this.additions <= FEW_ADDITIONS,
      );
      isFalling = isRaised || this.additions > 0;
    }
  }

  private add(agent: number, pattern: Pattern): void {
    const { master } = this;
    const { classes } = this.demands[agent];
    const rest = classes.length - 1;
    if (master.add(agent, pattern)) this.additions++;
    if (classes[rest]?.isRest)
      this.assignCheapest(
        agent,
        rest,
        Infinity,
        pattern.counts[rest] - master.assignable(this.rows.ofClass[agent][rest]),
      );
  }

  /** At the LP's prices. It gives the LP the columns that would improve it. */
  private bound(): number {
    const { master, rows, demands } = this;
    this.cheapest = undefined;
    let value = this.unserved * master.price(rows.unserved);
    let magnitude = Math.abs(value);
    const count = (term: number) => {
      value += term;
      magnitude += Math.abs(term);
    };
    rows.item.forEach((row, item) =>
      count(master.price(row) * rows.seats[item][master.price(row) > 0 ? "most" : "least"]),
    );
    for (let agent = 0; agent < demands.length; agent++) {
      count(this.bestProfit(agent, master.price(rows.agent[agent])));
      const { classes, entitlement, logUnit } = demands[agent];
      // Whatever an agent's search adds up is no larger than this.
      magnitude += entitlement * Math.abs(logUnit);
      for (let index = 0; index < classes.length; index++) {
        const row = rows.ofClass[agent][index];
        magnitude += Math.abs(master.price(row)) * this.ranges[agent].most[index];
        if (rows.isClassRow(row)) count(this.surplus(agent, index));
      }
    }
    if (value === -Infinity) return value;
    return value + this.context.incumbent.rounding + roundingError(rows.supply.length + rows.item.length, magnitude);
  }

  /** No pattern of the agent has more profit. Those with more than `known` go to the LP. */
  private bestProfit(agent: number, known: number): number {
    const { master, rows } = this;
    const search = this.searches[agent];
    const memory = this.memories[agent];
    const ranges = this.ranges[agent];
    const { prices } = search;
    const { base, entitlement } = this.demands[agent];
    const classRows = rows.ofClass[agent];
    const unservedValue = this.unserved > 0 && base === 0 ? -master.price(rows.unserved) : -Infinity;
    this.context.budget.spend(20 + 10 * prices.length);
    if (memory) {
      let ceiling = memory.ceiling + (unservedValue > memory.unservedValue ? unservedValue - memory.unservedValue : 0);
      for (let index = 0; index < prices.length; index++)
        ceiling += Math.max(0, prices[index] - master.price(classRows[index])) * ranges.most[index];
      if (ceiling <= known + 2 * RESOLUTION * entitlement) return ceiling;
    }
    for (let index = 0; index < prices.length; index++) prices[index] = master.price(classRows[index]);
    const { patterns, ceiling } = search.search(ranges, unservedValue, known);
    this.memories[agent] = { ceiling, unservedValue };
    for (const pattern of patterns.slice(-PATTERNS_A_ROUND)) this.add(agent, pattern);
    return ceiling;
  }

  /** By how much, in all, the class's items are cheaper than the class. */
  private surplus(agent: number, index: number): number {
    const { master, rows } = this;
    const each = this.demands[agent].classes[index];
    const price = master.price(rows.ofClass[agent][index]);
    let surplus = 0;
    for (const item of each.isRest ? this.byPrice() : each.items) {
      const saving = price - master.price(rows.item[item]);
      if (each.isRest && saving <= 0) break;
      this.context.budget.spend(5);
      if (saving > 0 && (!each.isRest || isInClass(each, item))) surplus += saving;
    }
    if (each.isRest && surplus > 0) this.assignCheapest(agent, index, price - RESOLUTION, ASSIGNMENTS_A_ROUND);
    return surplus;
  }

  /** Gives the LP up to `count` more items of the class that cost less than `below`. Agents start at different ties. */
  private assignCheapest(agent: number, index: number, below: number, count: number): void {
    if (count <= 0) return;
    const { master, rows } = this;
    const items = this.byPrice();
    const priceAt = (rank: number) => master.price(rows.item[items[rank]]);
    for (let from = 0, to = 0; from < items.length && priceAt(from) < below && count > 0; from = to) {
      while (to < items.length && priceAt(to) <= priceAt(from) + RESOLUTION) to++;
      const offset = Math.floor(scatter(agent) * (to - from));
      this.context.budget.spend(10 * (to - from));
      for (let step = 0; step < to - from && count > 0; step++) {
        const item = items[from + ((offset + step) % (to - from))];
        if (!isInClass(this.demands[agent].classes[index], item) || !master.assign(rows.ofClass[agent][index], item))
          continue;
        count--;
        this.additions++;
      }
    }
  }

  private byPrice(): number[] {
    const { master, rows } = this;
    return (this.cheapest ??= [...rows.item.keys()].sort(
      (a, b) => master.price(rows.item[a]) - master.price(rows.item[b]),
    ));
  }
}
