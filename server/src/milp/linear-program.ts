// A linear program whose rows come and go, maximised by the dual simplex method on a dense tableau. Every variable has
// two finite bounds, so any basis can be made dual feasible, and a search may change bounds freely between solves.
import { addMultiple, dot } from "./vectors";
import { sumOf, type Term, type Variable } from "./variable";

/** By how much a value may pass its bound. Variables are scaled to about 1. */
export const FEASIBILITY = 1e-10;
/** Smaller entries of the tableau are taken for rounding noise. */
const LEAST_PIVOT = 1e-9;
/** Smaller entries still are taken for 0. */
const LEAST_ENTRY = 1e-14;
/** By how much a reduced cost may take the wrong sign, for the sake of a larger pivot (Harris's ratio test). */
const OPTIMALITY = 1e-12;
/** Covers the rounding in a sum of products and in its coefficients, as a part of the sum of the terms' sizes. */
const ROUNDING = 1e-13;
/** With more columns, a snapshot for each level of a search would take too much memory. */
const MOST_COLUMNS_COPIED = 600;
/** A row is dropped once it has been slack after this many solves. */
const MOST_IDLE_SOLVES = 4;

/** The program as it was, to come back to. */
export interface Snapshot {
  readonly basic: readonly Variable[];
  readonly nonbasic: readonly Variable[];
  /** The tableau's lines, then the reduced costs. */
  readonly cells: Float64Array;
}

export class LinearProgram {
  /** Each basic variable is its line of the tableau times the nonbasic ones. */
  private tableau: Float64Array[] = [];
  private basic: Variable[] = [];
  private nonbasic: Variable[] = [];
  private readonly reducedCosts: Float64Array;
  private readonly unusedLines: Float64Array[] = [];
  private readonly support: Int32Array;
  private readonly values: Float64Array;
  /** The line that showed the last solve to be infeasible. */
  private blocked = -1;
  /** The places of the nonbasic variables whose entries are kept up to date. */
  private readonly live: Int32Array;
  private liveCount = 0;

  constructor(
    private readonly columns: readonly Variable[],
    private readonly objective: readonly Term[],
    private readonly spend: (work: number) => void,
  ) {
    this.reducedCosts = new Float64Array(columns.length);
    this.values = new Float64Array(columns.length);
    this.live = new Int32Array(columns.length);
    this.support = new Int32Array(columns.length);
    this.reset();
  }

  get cells(): number {
    return this.tableau.length * this.columns.length;
  }

  get value(): number {
    return sumOf(this.objective);
  }

  /** Drops every row, and with them the rounding errors that the tableau has gathered. */
  reset(): void {
    this.become([], this.columns);
    this.express(this.objective, this.reducedCosts);
  }

  /**
   * Undefined if the program is too large for copies. One that is not neglects the columns that are fixed at 0, so before
   * any bound is widened, it must go back to a snapshot from before that bound was narrowed.
   */
  save(): Snapshot | undefined {
    if (!this.isCopied) return undefined;
    const width = this.columns.length;
    const cells = new Float64Array(this.cells + width);
    this.tableau.forEach((line, at) => cells.set(line, at * width));
    cells.set(this.reducedCosts, this.cells);
    this.spend(this.cells);
    return { basic: [...this.basic], nonbasic: [...this.nonbasic], cells };
  }

  restore({ basic, nonbasic, cells }: Snapshot): void {
    const width = this.columns.length;
    this.become(basic, nonbasic);
    this.tableau.forEach((line, at) => line.set(cells.subarray(at * width, (at + 1) * width)));
    this.reducedCosts.set(cells.subarray(this.cells));
    this.spend(this.cells);
  }

  add(row: Variable): void {
    const line = this.newLine();
    this.express(row.terms, line);
    this.tableau.push(line);
    this.basic.push(row);
    row.isActive = true;
    row.idleSolves = 0;
  }

  dropIdleRows(): void {
    const { basic, tableau } = this;
    for (const variable of this.nonbasic) variable.idleSolves = 0;
    for (let at = basic.length - 1; at >= 0; at--) {
      if (basic[at].terms.length === 0 || ++basic[at].idleSolves <= MOST_IDLE_SOLVES) continue;
      basic[at].isActive = false;
      this.unusedLines.push(tableau[at]);
      [basic[at], tableau[at]] = [basic[basic.length - 1], tableau[tableau.length - 1]];
      basic.pop();
      tableau.pop();
    }
  }

  /** No outcome is a proof: `provenBound` and `provesInfeasible` give those. */
  solve(cutoff: number, mostPivots: number): "optimal" | "infeasible" | "cut-off" | "stalled" {
    this.placeAtBounds();
    for (let pivots = 0; this.value >= cutoff; pivots++) {
      const leaving = this.mostInfeasibleLine();
      if (leaving < 0) return "optimal";
      if (pivots >= mostPivots) return "stalled";
      const { value, lower, upper } = this.basic[leaving];
      const entering = this.ratioTest(this.tableau[leaving], value < lower ? 1 : -1);
      this.blocked = leaving;
      if (entering < 0) return "infeasible";
      this.pivot(leaving, entering, value < lower ? lower : upper);
    }
    return "cut-off";
  }

  /** An upper bound on the objective that holds whatever errors the tableau has (Neumaier and Shcherbina). */
  provenBound(): number {
    return this.mostOf(this.objective, this.reducedCosts, 1);
  }

  /** Whether the blocked variable truly cannot reach its bound. */
  provesInfeasible(): boolean {
    const variable = this.basic[this.blocked];
    const sign = variable.value < variable.lower ? 1 : -1;
    const terms = variable.terms.length > 0 ? variable.terms : ([[1, variable]] as const);
    return this.mostOf(terms, this.tableau[this.blocked], sign) < (sign > 0 ? variable.lower : -variable.upper);
  }

  private get isCopied(): boolean {
    return this.columns.length <= MOST_COLUMNS_COPIED;
  }

  /** Takes on a basis. The tableau's entries are still to be filled in. */
  private become(basic: readonly Variable[], nonbasic: readonly Variable[]): void {
    for (const variable of [...this.basic, ...this.nonbasic]) variable.isActive = false;
    for (const variable of [...basic, ...nonbasic]) variable.isActive = true;
    this.unusedLines.push(...this.tableau);
    this.tableau = basic.map(() => this.newLine());
    this.basic = [...basic];
    this.nonbasic = [...nonbasic];
  }

  private newLine(): Float64Array {
    return this.unusedLines.pop() ?? new Float64Array(this.columns.length);
  }

  /**
   * For any multipliers y, a sum of terms is Σ y·row plus what is left over on each column. Each part is at most its
   * value at one of its bounds.
   */
  private mostOf(terms: readonly Term[], multipliers: Float64Array, sign: number): number {
    const { columns, nonbasic } = this;
    for (const variable of columns) variable.price = 0;
    for (const variable of this.basic) variable.price = 0;
    let most = 0;
    let size = 0;
    const charge = (terms: readonly Term[], times: number) => {
      for (const term of terms) {
        const column = term[1];
        column.price += times * term[0];
        size += Math.abs(times * term[0]) * Math.max(-column.lower, column.upper);
      }
    };
    const count = ({ price, lower, upper }: Variable) => {
      const part = price * (price > 0 ? upper : lower);
      most += part;
      size += Math.abs(part);
    };
    charge(terms, sign);
    for (let at = 0; at < nonbasic.length; at++) {
      const row = nonbasic[at];
      if (row.terms.length === 0) continue;
      row.price = sign * multipliers[at];
      charge(row.terms, -row.price);
      count(row);
    }
    for (const column of columns) count(column);
    this.spend(10 * columns.length);
    return most + ROUNDING * size;
  }

  /** Writes a sum of columns in terms of the nonbasic variables. */
  private express(terms: readonly Term[], line: Float64Array): void {
    const { basic, nonbasic, tableau, columns } = this;
    for (const column of columns) column.price = 0;
    for (const term of terms) term[1].price += term[0];
    for (let at = 0; at < line.length; at++) line[at] = nonbasic[at].terms.length > 0 ? 0 : nonbasic[at].price;
    for (let at = 0; at < basic.length; at++) {
      const times = basic[at].price;
      if (times === 0 || basic[at].terms.length > 0) continue;
      const other = tableau[at];
      for (let column = 0; column < line.length; column++) line[column] += times * other[column];
      this.spend(line.length);
    }
    this.spend(3 * line.length);
  }

  private placeAtBounds(): void {
    const { basic, nonbasic, tableau, reducedCosts, support, values } = this;
    let count = 0;
    this.liveCount = 0;
    for (let at = 0; at < nonbasic.length; at++) {
      const variable = nonbasic[at];
      if (variable.upper !== 0 || variable.terms.length > 0 || !this.isCopied) this.live[this.liveCount++] = at;
      const isHigh = Math.abs(reducedCosts[at]) > OPTIMALITY ? reducedCosts[at] > 0 : variable.value >= variable.upper;
      values[at] = variable.value = isHigh ? variable.upper : variable.lower;
      if (values[at] !== 0) support[count++] = at;
    }
    for (let at = 0; at < basic.length; at++) basic[at].value = dot(tableau[at], values, support, count);
    this.spend(basic.length * count + 4 * nonbasic.length);
  }

  /** By the steepest edge: the largest violation for the length of its line. */
  private mostInfeasibleLine(): number {
    const { basic, tableau, live, liveCount } = this;
    let best = -1;
    let steepest = 0;
    for (let at = 0; at < basic.length; at++) {
      const { value, lower, upper } = basic[at];
      const violation = Math.max(lower - value, value - upper);
      if (violation <= FEASIBILITY || violation * violation <= steepest) continue;
      const line = tableau[at];
      const slope = (violation * violation) / (1 + dot(line, line, live, liveCount));
      if (slope > steepest) [best, steepest] = [at, slope];
      this.spend(liveCount);
    }
    return best;
  }

  /** The nonbasic variable that moves the line's variable in `direction` at the least cost, or -1 if none does. */
  private ratioTest(line: Float64Array, direction: number): number {
    const { nonbasic, reducedCosts, support, live, liveCount } = this;
    let count = 0;
    let longestStep = Infinity;
    for (let index = 0; index < liveCount; index++) {
      const at = live[index];
      const entry = direction * line[at];
      if (Math.abs(entry) < LEAST_PIVOT) continue;
      const { value, lower, upper } = nonbasic[at];
      if (entry > 0 ? value >= upper : value <= lower) continue;
      support[count++] = at;
      longestStep = Math.min(longestStep, (Math.abs(reducedCosts[at]) + OPTIMALITY) / Math.abs(entry));
    }
    let best = -1;
    let largest = 0;
    for (let index = 0; index < count; index++) {
      const at = support[index];
      const size = Math.abs(line[at]);
      if (size <= largest || Math.abs(reducedCosts[at]) > longestStep * size) continue;
      best = at;
      largest = size;
    }
    return best;
  }

  private pivot(leaving: number, entering: number, bound: number): void {
    const { basic, nonbasic, tableau, support, live, liveCount } = this;
    const line = tableau[leaving];
    const inverse = 1 / line[entering];
    const shift = (bound - basic[leaving].value) * inverse;
    let count = 0;
    line[entering] = -1;
    for (let index = 0; index < liveCount; index++) {
      const at = live[index];
      line[at] = Math.abs(line[at]) < LEAST_ENTRY ? 0 : -inverse * line[at];
      if (line[at] !== 0) support[count++] = at;
    }
    let lines = 2;
    for (let at = 0; at <= tableau.length; at++) {
      const other = at < tableau.length ? tableau[at] : this.reducedCosts;
      const times = other[entering];
      if (at === leaving || times === 0) continue;
      other[entering] = 0;
      if (Math.abs(times) < LEAST_ENTRY) continue;
      addMultiple(other, times, line, support, count);
      if (at < basic.length) basic[at].value += times * shift;
      lines++;
    }
    basic[leaving].value = bound;
    nonbasic[entering].value += shift;
    [basic[leaving], nonbasic[entering]] = [nonbasic[entering], basic[leaving]];
    this.spend(lines * count + 4 * line.length);
  }
}
