// The allocations that serve a given number of agents, as an integer program whose rows are added when broken.
import { type Allocation, has } from "../auction/allocation";
import type { Limit, Problem } from "../auction/problem";
import { Appraiser } from "./appraiser";
import { FEASIBILITY } from "./linear-program";
import { dealOut, type Lot, lotsOf } from "./lots";
import { row, sumOf, type Term, Variable } from "./variable";

/** Items fall into at most this many tiers of size. */
const MOST_TIERS = 4;
/** The least ratio between the smallest item of a tier and the largest of the next. */
const TIER_RATIO = 1.5;
/** The size of an item that nobody wants, so that ratios stay finite. */
const LEAST_SIZE = 1e-9;

export class Model {
  /** By agent and lot, how many of its items the agent holds. */
  readonly held: readonly (readonly Variable[])[];
  readonly appraisers: readonly Appraiser[];
  readonly columns: readonly Variable[];
  readonly objective: readonly Term[];
  /** What the search may branch on, and how much a step of each weighs in the agents' eyes. */
  readonly sizes = new Map<Variable, number>();
  readonly lots: readonly Lot[];
  private readonly rows: Variable[] = [];

  /** Alike items stay with their holders in `reference` where they can. */
  constructor(
    protected readonly problem: Problem,
    served: number,
    protected readonly reference: Allocation,
  ) {
    const { agents } = problem;
    const lots = (this.lots = lotsOf(problem));
    const lotOf = problem.items.map(() => -1);
    lots.forEach(([first], lot) => (lotOf[first] = lot));
    this.held = agents.map(({ given, forbidden }) =>
      lots.map((lot) => new Variable(has(given, lot[0]) ? 1 : 0, has(forbidden, lot[0]) ? 0 : lot.length, 1)),
    );
    this.appraisers = agents.map(
      ({ goals }, agent) => new Appraiser(goals, lotOf, this.held[agent], served === agents.length),
    );
    const own = this.appraisers.flatMap(({ utility, served, log, counting }) => [
      utility,
      served,
      log,
      ...counting.map(([, column]) => column),
    ]);
    this.columns = [...this.held.flat(), ...own];
    this.objective = this.appraisers.map(({ log }, agent) => [agents[agent].entitlement, log]);
    this.rows = this.appraisers.flatMap(({ rows }) => rows);
    this.rows.push(
      row(
        this.appraisers.map(({ served }) => [1, served]),
        served,
        served,
      ),
    );
    lots.forEach((_, lot) => this.rows.push(...this.supplyRows(lot)));
    agents.forEach(({ limits }, agent) => {
      for (const limit of limits) this.rows.push(row(this.countedBy(limit, agent), limit.least, limit.most));
    });
    this.addBranchings();
  }

  /** About the work of one call of `brokenRows`. */
  get work(): number {
    return 8 * this.columns.length;
  }

  /** Rows that the columns' values break. A logarithm may be overstated by `tolerance`. */
  brokenRows(tolerance: number): Variable[] {
    const broken = this.rows.filter((row) => {
      if (row.isActive) return false;
      row.value = sumOf(row.terms);
      return row.value < row.lower - FEASIBILITY || row.value > row.upper + FEASIBILITY;
    });
    return [...broken, ...this.appraisers.flatMap((appraiser) => appraiser.logCut(tolerance) ?? [])];
  }

  /** Narrows each agent's count of a lot to what the others' least counts leave. */
  propagate(): void {
    this.lots.forEach(({ length, 0: item }, lot) => {
      let room = this.problem.seats[item]?.most ?? length;
      for (const own of this.held) room -= own[lot].lower;
      for (const { [lot]: column } of this.held)
        column.upper = Math.min(column.upper, column.lower + Math.max(0, room));
    });
  }

  /** The allocation nearest to the columns' values. It need not obey the rules. */
  allocation(): Allocation {
    const counts = this.held.map((own) => own.map(({ value }) => Math.round(value)));
    return dealOut(this.lots, counts, this.reference);
  }

  protected supplyRows(lot: number): Variable[] {
    const { length, 0: item } = this.lots[lot];
    const { least, most } = this.problem.seats[item] ?? { least: 0, most: length };
    return [row(this.holders(lot), least, most)];
  }

  protected holders(lot: number): Term[] {
    return this.held.map((own) => [1, own[lot]]);
  }

  protected countedBy({ items }: Limit, agent: number, times = 1): Term[] {
    return this.lots.flatMap(([item], lot): Term[] =>
      !items || has(items, item) ? [[times, this.held[agent][lot]]] : [],
    );
  }

  /** Besides the columns, how many large items an agent holds: shares of items cannot see that 11 do not halve. */
  private addBranchings(): void {
    const sizes = this.lots.map(() => LEAST_SIZE);
    for (const { plain, choices, utility } of this.appraisers) {
      for (const { lots, weight } of [...plain, ...choices.flat()]) {
        for (const lot of lots) sizes[lot] += weight / utility.upper / lots.length;
      }
    }
    const order = sizes.map((_, lot) => lot).sort((a, b) => sizes[b] - sizes[a]);
    const drop = (end: number) => (end < order.length ? sizes[order[end - 1]] / sizes[order[end]] : Infinity);
    const ends = order.map((_, at) => at + 1).filter((end) => end > 1 && drop(end) >= TIER_RATIO);
    const tiers = ends.sort((a, b) => drop(b) - drop(a)).slice(0, MOST_TIERS);
    this.held.forEach((own, agent) => {
      own.forEach((column, lot) => this.sizes.set(column, sizes[lot]));
      for (const end of tiers) {
        const terms = order.slice(0, end).map((lot): Term => [1, own[lot]]);
        const count = row(terms, 0, this.problem.items.length, 1);
        this.rows.push(count);
        this.sizes.set(count, sizes[order[end - 1]]);
      }
      const { served, counting, utility } = this.appraisers[agent];
      this.sizes.set(served, this.held.length);
      for (const [weight, column] of counting) this.sizes.set(column, weight / utility.upper);
    });
  }
}
