// The LP over the patterns found so far. A pattern says how many items of each class an agent has, and an assignment
// column says which. Once the patterns are whole, the assignments are a transportation problem, whose corners are whole.
import { emptyLists, packed, packedDoubles } from "../lists";
import { Columns } from "../lp/columns";
import { COST_NUDGE, optimise } from "../lp/optimise";
import { Program } from "../lp/program";
import { largest } from "../numbers";
import { type Doubles, doubles, type Int, ints, type Meter, multiply, resized } from "../platform";
import { WHOLE } from "../tolerances";
import { type Demand, Pattern, type Ranges } from "./demand";
import { NO_ROW, type PatternRows } from "./pattern-rows";
import { Penalties } from "./penalties";

/** For each unit of entitlement. A price that needs more gets it, in steps. */
const FIRST_PENALTY = 0.1;
/** When the LP has more patterns than this for each agent and item, it puts the dearer half aside. */
const PATTERNS_A_ROW = 8;

/** A pattern that has a column. */
export class Listed {
  isActive: boolean = false;

  constructor(
    readonly pattern: Pattern,
    readonly agent: Int,
    readonly column: Int,
    readonly hash: Int,
  ) {}
}

export class PatternMaster {
  readonly program: Program;
  readonly penalties: Penalties;
  /** By agent. */
  readonly patterns: Listed[][] = [];
  /** By class row: the items that it may be assigned, and their columns. */
  readonly assignedItems: Int[][];
  readonly assignments: Int[][];
  /** The columns that are always candidates. */
  private readonly fixtures: Int[] = [];
  private readonly active: Listed[] = [];

  constructor(
    private readonly demands: Demand[],
    private readonly rows: PatternRows,
    budget: Meter,
  ) {
    const columns = new Columns();
    for (let row = 0; row < rows.supply.length; row++) columns.add(row, 0);
    const program = new Program(columns, packedDoubles(rows.supply), budget);
    program.banned.fill(1, 0, columns.count);
    let entitlements = 0.0;
    for (let agent = 0; agent < demands.length; agent++) entitlements += demands[agent].entitlement;
    this.program = program;
    this.penalties = new Penalties(program, (FIRST_PENALTY * entitlements) / demands.length);
    this.assignedItems = emptyLists(rows.supply.length);
    this.assignments = emptyLists(rows.supply.length);
    this.addSeats();
    for (let agent = 0; agent < demands.length; agent++) {
      const classes = demands[agent].classes;
      this.patterns.push([]);
      for (let index = 0; index < classes.length; index++) {
        const row = rows.ofClass[agent][index];
        if (!rows.isClassRow(row) || classes[index].isRest) continue;
        for (let at = 0; at < classes[index].size; at++) this.addAssignment(row, classes[index].items[at]);
        budget.spend(20 * classes[index].size);
      }
    }
  }

  /** Makes the allocation, which obeys the rules, the LP's solution. It is each bundle's size and then its items. */
  startFrom(allocation: Int[]): void {
    const program = this.program;
    const basis = resized(program.basis, program.basis.length);
    for (let agent = 0, from = 0; agent < this.demands.length; agent++, from += 1 + allocation[from]) {
      const demand = this.demands[agent];
      const bundle = allocation.slice(from + 1, from + 1 + allocation[from]);
      for (let at = 0; at < bundle.length; at++) {
        const index = demand.classOf(bundle[at]);
        const row = index < 0 ? NO_ROW : this.rows.ofClass[agent][index];
        if (!this.rows.isClassRow(row)) continue;
        this.assign(row, bundle[at]);
        program.flip(this.assignments[row][this.assignedItems[row].indexOf(bundle[at])]);
      }
      const counts = demand.countsOf(bundle);
      this.add(agent, new Pattern(counts, demand.utilityOf(counts)));
      basis[this.rows.ofAgent(agent)] = program.columns.count - 1;
    }
    program.startFrom(basis);
  }

  /** False if the LP has it already. */
  add(agent: Int, pattern: Pattern): boolean {
    const listed = this.list(agent, pattern);
    if (listed.isActive) return false;
    listed.isActive = true;
    this.active.push(listed);
    return true;
  }

  /** Lets the class take the item. False if it could already. */
  assign(row: Int, item: Int): boolean {
    if (this.assignedItems[row].includes(item)) return false;
    this.addAssignment(row, item);
    return true;
  }

  /** Bans the agent's patterns outside the ranges, and no others. False if the LP is left without any. */
  allow(agent: Int, ranges: Ranges): boolean {
    const own = this.patterns[agent];
    let isLeft = false;
    for (let at = 0; at < own.length; at++) {
      const isAllowed = ranges.admits(own[at].pattern);
      this.program.setBanned(own[at].column, !isAllowed);
      if (isAllowed && own[at].isActive) isLeft = true;
    }
    return isLeft;
  }

  /** Bans the agent's patterns for good, since its classes change. */
  forget(agent: Int): void {
    const own = this.patterns[agent];
    for (let at = 0; at < own.length; at++) this.program.setBanned(own[at].column, true);
    this.patterns[agent] = [];
  }

  solve(): void {
    if (this.active.length > PATTERNS_A_ROW * (this.rows.unserved + this.demands.length)) this.putAside();
    const candidates = resized(packed(this.fixtures), this.fixtures.length + this.active.length);
    for (let at = 0; at < this.active.length; at++) candidates[this.fixtures.length + at] = this.active[at].column;
    this.program.offer(candidates, candidates.length);
    optimise(this.program);
  }

  /** Of the last solution: what one unit of the row costs a pattern. An agent's own row has its profit. */
  price(row: Int): number {
    return row === NO_ROW ? 0 : -this.program.duals[row];
  }

  /** The last solution, by column. */
  amounts(): Doubles {
    const program = this.program;
    const amounts = doubles(program.columns.count);
    program.makeRoom();
    for (let column = 0; column < amounts.length; column++)
      if (program.isFull[column]) amounts[column] = program.upper(column);
    for (let position = 0; position < program.basis.length; position++)
      if (program.amounts[position] > WHOLE) amounts[program.basis[position]] = program.amounts[position];
    return amounts;
  }

  private addSeats(): void {
    const rows = this.rows;
    for (let item = 0; item < rows.item.length; item++) {
      const row = rows.item[item];
      if (row === NO_ROW) continue;
      const least = rows.leastSeats[item];
      this.fixtures.push(this.penalties.add(row, -1));
      if (least > 0) this.fixtures.push(this.penalties.add(row, 1));
      if (least === rows.mostSeats[item]) continue;
      // The row's unit column holds the empty seats.
      this.program.banned[row] = 0;
      this.fixtures.push(row);
      if (least > 0) this.program.setUpper(row, rows.mostSeats[item] - least);
    }
    if (rows.supply[rows.unserved] === 0) return;
    this.fixtures.push(this.penalties.add(rows.unserved, -1));
    this.fixtures.push(this.penalties.add(rows.unserved, 1));
  }

  private addAssignment(row: Int, item: Int): void {
    const column = this.program.columns.add(row, 0, -1);
    if (this.rows.item[item] !== NO_ROW) this.program.columns.push(this.rows.item[item]);
    this.program.setUpper(column, 1);
    this.assignedItems[row].push(item);
    this.assignments[row].push(column);
    this.fixtures.push(column);
  }

  /** Gives the pattern a column, unless it has one. */
  private list(agent: Int, pattern: Pattern): Listed {
    const counts = pattern.counts;
    const own = this.patterns[agent];
    let hash = 0;
    for (let index = 0; index < counts.length; index++) hash = (multiply(hash, 1009) + counts[index]) | 0;
    for (let at = 0; at < own.length; at++)
      if (own[at].hash === hash && own[at].pattern.equals(pattern)) return own[at];
    const columns = this.program.columns;
    const column = columns.add(this.rows.ofAgent(agent), -this.demands[agent].valueAt(pattern.utility));
    for (let index = 0; index < counts.length; index++) {
      const row = this.rows.ofClass[agent][index];
      for (let left = counts[index]; row !== NO_ROW && left > 0; left--) columns.push(row);
    }
    if (pattern.utility === 0) columns.push(this.rows.unserved);
    const listed = new Listed(pattern, agent, column, hash);
    own.push(listed);
    return listed;
  }

  /** Each agent keeps the patterns of the last solution, and those that are newer than it. */
  private putAside(): void {
    const program = this.program;
    const active = this.active;
    program.offer(ints(0), 0);
    program.computeDuals();
    const losses = doubles(active.length);
    const isStranded = ints(this.demands.length);
    for (let at = 0; at < active.length; at++) {
      const column = active[at].column;
      losses[at] = program.columns.reducedCost(column, program.duals);
      if (program.isBasic[column] && program.banned[column]) isStranded[active[at].agent] = 1;
    }
    const median = largest(resized(losses, losses.length), losses.length, (losses.length + 1) >> 1);
    const most = Math.max(COST_NUDGE, median);
    let kept = 0;
    for (let at = 0; at < losses.length; at++) {
      const listed = active[at];
      listed.isActive = losses[at] <= most || program.isBasic[listed.column] === 1 || isStranded[listed.agent] === 1;
      if (listed.isActive) active[kept++] = listed;
    }
    active.length = kept;
  }
}
