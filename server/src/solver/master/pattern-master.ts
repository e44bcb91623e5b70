// The LP over the patterns found so far. A pattern says how many items of each class an agent has, and an assignment
// column says which. Once the patterns are whole, the assignments are a transportation problem, whose corners are whole.
// Seats may be bought or given up at a penalty, so the LP is always feasible, and the penalties keep its prices in a box.
import type { Allocation } from "../../auction/allocation";
import type { Budget } from "../core/budget";
import { WHOLE } from "../core/tolerances";
import type { Wish } from "../heuristics/rounding";
import { Columns } from "../lp/columns";
import { dualSimplex } from "../lp/dual";
import { COST_NUDGE, optimise } from "../lp/optimise";
import { Program } from "../lp/program";
import { classOf, type Demand, type Pattern, patternOf, valueOf } from "../model/demand";
import { NO_ROW, type PatternRows } from "../model/pattern-rows";

/** For each unit of entitlement. A price that needs more gets it, in steps. */
const FIRST_PENALTY = 0.1;
/** Beyond any allocation's value, so that a price this high proves the node infeasible. */
const MOST_PENALTY = 1e13;
/** When the LP has more patterns than this for each agent and item, it puts the dearer half aside. */
const PATTERNS_A_ROW = 8;

export interface Listed extends Pattern {
  readonly agent: number;
  readonly column: number;
  isActive: boolean;
}

export type Mix = readonly { readonly pattern: Listed; readonly amount: number }[];

export class PatternMaster {
  private readonly columns = new Columns();
  private readonly program: Program;
  /** The columns that are always candidates. */
  private readonly fixtures: number[] = [];
  private readonly penalised: number[] = [];
  private active: Listed[] = [];
  /** By agent, under their counts and utility; and by column. */
  private readonly patterns: Map<string, Listed>[];
  private readonly patternAt: (Listed | undefined)[] = [];
  /** By class row, the column of each item. */
  private readonly assignments: Map<number, number>[] = [];

  constructor(
    private readonly demands: readonly Demand[],
    private readonly rows: PatternRows,
    budget: Budget,
  ) {
    const { columns, fixtures } = this;
    for (let row = 0; row < rows.supply.length; row++) columns.add([row], 0);
    const program = (this.program = new Program(columns, Float64Array.from(rows.supply), budget));
    program.banned.fill(1, 0, columns.count);
    const penalty = (FIRST_PENALTY * demands.reduce((sum, { entitlement }) => sum + entitlement, 0)) / demands.length;
    const penalise = (row: number, factor: number) => {
      this.penalised.push(columns.count);
      fixtures.push(columns.add([row], penalty, factor));
    };
    rows.item.forEach((row, item) => {
      if (row === NO_ROW) return;
      const { least, most } = rows.seats[item];
      penalise(row, -1);
      if (least > 0) penalise(row, 1);
      if (least === most) return;
      // The row's unit column holds the empty seats.
      program.banned[row] = 0;
      fixtures.push(row);
      if (least > 0) program.setUpper(row, most - least);
    });
    if (rows.supply[rows.unserved] > 0) for (const factor of [-1, 1]) penalise(rows.unserved, factor);
    this.patterns = demands.map(() => new Map<string, Listed>());
    demands.forEach(({ classes }, agent) => {
      classes.forEach(({ items, isRest }, index) => {
        const row = rows.ofClass[agent][index];
        if (!rows.isClassRow(row)) return;
        this.assignments[row] = new Map();
        if (!isRest) for (const item of items) this.assign(row, item);
        budget.spend(20 * items.length);
      });
    });
  }

  /** Makes the allocation, which obeys the rules, the LP's solution. */
  startFrom(allocation: Allocation): void {
    const { program, rows } = this;
    const basis = program.basis.slice();
    this.demands.forEach((demand, agent) => {
      for (const item of allocation[agent]) {
        const row = rows.ofClass[agent][classOf(demand, item)] ?? NO_ROW;
        if (!rows.isClassRow(row)) continue;
        this.assign(row, item);
        program.flip(this.assignments[row].get(item) ?? 0);
      }
      this.add(agent, patternOf(demand, allocation[agent]));
      basis[rows.agent[agent]] = this.columns.count - 1;
    });
    program.startFrom(basis);
  }

  /** False if the LP has it already. */
  add(agent: number, { counts, utility }: Pattern): boolean {
    const { rows } = this;
    const entries = [rows.agent[agent]];
    let key = String(utility);
    for (let index = 0; index < counts.length; index++) {
      if (counts[index] === 0) continue;
      key += ` ${index}:${counts[index]}`;
      const row = rows.ofClass[agent][index];
      for (let copy = 0; row !== NO_ROW && copy < counts[index]; copy++) entries.push(row);
    }
    let listed = this.patterns[agent].get(key);
    if (listed?.isActive) return false;
    if (!listed) {
      if (utility === 0) entries.push(rows.unserved);
      const column = this.columns.add(entries, -valueOf(this.demands[agent], utility));
      this.patterns[agent].set(key, (listed = { counts, utility, agent, column, isActive: true }));
      this.patternAt[column] = listed;
    }
    listed.isActive = true;
    this.active.push(listed);
    return true;
  }

  /** Lets the class take the item. False if it could already. */
  assign(row: number, item: number): boolean {
    if (this.assignments[row].has(item)) return false;
    const itemRow = this.rows.item[item];
    const column = this.columns.add(itemRow === NO_ROW ? [row] : [row, itemRow], 0, -1);
    this.program.setUpper(column, 1);
    this.assignments[row].set(item, column);
    this.fixtures.push(column);
    return true;
  }

  assignable(row: number): number {
    return this.assignments[row].size;
  }

  /** Bans the agent's patterns that fail the test, and no others. False if the LP is left without any. */
  allow(agent: number, test: (pattern: Pattern) => boolean): boolean {
    const { banned } = this.program;
    let isLeft = false;
    for (const pattern of this.patterns[agent].values()) {
      const isAllowed = test(pattern);
      banned[pattern.column] = isAllowed ? 0 : 1;
      isLeft ||= isAllowed && pattern.isActive;
    }
    return isLeft;
  }

  /** Bans the agent's patterns for good, since its classes change. */
  forget(agent: number): void {
    this.allow(agent, () => false);
    this.patterns[agent].clear();
  }

  solve(): void {
    const { program } = this;
    if (this.active.length > PATTERNS_A_ROW * (this.rows.unserved + this.demands.length)) this.putAside();
    program.offer(this.fixtures.concat(this.active.map(({ column }) => column)));
    optimise(program);
  }

  /** Of the last solution: what one unit of the row costs a pattern. An agent's own row has its profit. */
  price(row: number): number {
    return row === NO_ROW ? 0 : -this.program.duals[row];
  }

  /** The penalties that the last solution pays. */
  paidPenalties(): number[] {
    const { basis, amounts, isBasic } = this.program;
    const paid = new Set(this.penalised.filter((column) => isBasic[column]));
    return paid.size === 0
      ? []
      : [...basis].filter((column, position) => paid.has(column) && amounts[position] > WHOLE);
  }

  /** Raises those that are paid, or with `all` every one. False if none is paid, or none of those can rise. */
  raisePenalties(factor: number, all: boolean): boolean {
    const { cost } = this.columns;
    const canRise = (column: number) => cost[column] < MOST_PENALTY;
    const paid = this.paidPenalties().filter(canRise);
    if (paid.length === 0) return false;
    for (const column of all ? this.penalised.filter(canRise) : paid) cost[column] *= factor;
    return true;
  }

  /** Returns a function that brings the present penalties back. */
  rememberPenalties(): () => void {
    const costs = this.penalised.map((column) => this.columns.cost[column]);
    return () => this.penalised.forEach((column, index) => (this.columns.cost[column] = costs[index]));
  }

  /** The last solution's patterns, by agent. */
  mixes(): Mix[] {
    const { basis, amounts } = this.program;
    const mixes = this.demands.map((): { pattern: Listed; amount: number }[] => []);
    basis.forEach((column, position) => {
      const pattern = this.patternAt[column];
      if (pattern && amounts[position] > WHOLE) mixes[pattern.agent].push({ pattern, amount: amounts[position] });
    });
    return mixes;
  }

  /** The last solution, item by item. */
  wishes(mixes: readonly Mix[]): Wish[] {
    const { basis, amounts, isFull } = this.program;
    const basic = new Map<number, number>();
    basis.forEach((column, position) => amounts[position] > WHOLE && basic.set(column, amounts[position]));
    const wishes: Wish[] = [];
    mixes.forEach((mix, agent) => {
      if (mix.length === 0) return;
      this.demands[agent].classes.forEach(({ items }, index) => {
        let count = 0;
        for (const { pattern, amount } of mix) count += amount * pattern.counts[index];
        if (count === 0) return;
        const row = this.rows.ofClass[agent][index];
        if (this.rows.isClassRow(row)) {
          this.assignments[row].forEach((column, item) => {
            const amount = isFull[column] || basic.get(column);
            if (amount) wishes.push({ agent, item, amount });
          });
        } else
          for (let at = 0; at < count - WHOLE; at++)
            wishes.push({ agent, item: items[at], amount: Math.min(1, count - at) });
      });
    });
    return wishes;
  }

  /** For each trial, about how far the LP's value falls if an agent loses the patterns that fail a test. */
  trials(most: number, pivots: number): (agent: number, test: (pattern: Pattern) => boolean) => number {
    const { program } = this;
    const snapshot = program.snapshot();
    return (agent, test) => {
      const lost = [...this.patterns[agent].values()].filter((each) => !program.banned[each.column] && !test(each));
      for (const { column } of lost) program.banned[column] = 1;
      const { rise } = dualSimplex(program, { nudge: COST_NUDGE, rise: most, pivots });
      for (const { column } of lost) program.banned[column] = 0;
      program.restore(snapshot);
      return Math.min(most, rise);
    };
  }

  /** Each agent keeps the patterns of the last solution, and those that are newer than it. */
  private putAside(): void {
    const { program, columns } = this;
    program.offer([]);
    program.computeDuals();
    const losses = this.active.map(({ column }) => columns.reducedCost(column, program.duals));
    const most = Math.max(COST_NUDGE, Float64Array.from(losses).sort()[losses.length >> 1]);
    const isStranded = new Set<number>();
    for (const { agent, column } of this.active)
      if (program.isBasic[column] && program.banned[column]) isStranded.add(agent);
    this.active = this.active.filter(
      (pattern, index) =>
        (pattern.isActive =
          losses[index] <= most || program.isBasic[pattern.column] === 1 || isStranded.has(pattern.agent)),
    );
  }
}
