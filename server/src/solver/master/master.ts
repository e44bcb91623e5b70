// The LP over the bundles found so far. Its rows are the goods, the places among the unserved, and the bidders, and its
// duals are the prices. To keep a price in a box, the LP may sell that item at the low end and buy more at the high end.
import { Columns } from "../lp/columns";
import { primalSimplex } from "../lp/primal";
import { Program } from "../lp/program";
import { rowSupplies } from "../model/market";
import { scatter } from "../core/numbers";
import type { Lagrangian } from "../pricing/lagrangian";
import type { Fraction } from "../model/fractions";

/** When the LP has half as many bundles again, it keeps this many for each row. */
const BUNDLES_KEPT = 4;

export class Master {
  private readonly columns = new Columns();
  private readonly program: Program;
  private candidates: number[];
  /** Prices are indexed by good, and the last one is for a place among the unserved. */
  private readonly priceCount: number;
  private readonly firstBundle: number;

  constructor({ market, unserved, cuts, budget }: Lagrangian) {
    const { columns } = this;
    this.priceCount = cuts.goods + 1;
    // Supplies are nudged apart, so that the simplex method does not stall on ties.
    const supply = rowSupplies(market, cuts.goods, unserved).map((amount, row) => amount + 1e-7 * (1 + scatter(row)));
    for (let row = 0; row < supply.length; row++) columns.add([row], 0);
    for (let row = 0; row < this.priceCount; row++) columns.add([row], 0, -1);
    market.bidders.forEach(({ base, entitlement }, bidder) => {
      const row = this.priceCount + bidder;
      columns.cost[row] = base > 0 ? -entitlement * Math.log(base) : 1e7 * entitlement;
      if (base === 0 && unserved > 0) columns.add([row, cuts.goods], 0);
    });
    this.firstBundle = columns.count;
    this.candidates = [...Array(columns.count).keys()];
    this.program = new Program(columns, supply, budget);
  }

  /** The same LP with further cuts, starting from the same solution, which must break each new cut's triple. */
  extended(pricing: Lagrangian): Master {
    const { cuts } = pricing;
    const next = new Master(pricing);
    const added = next.priceCount - this.priceCount;
    const size = this.program.supply.length;
    // Rows are added before the last priced one, and each brings a selling and a buying column.
    const moved = (column: number) =>
      column + (column >= this.priceCount - 1 ? added : 0) + (column >= size + this.priceCount - 1 ? added : 0);
    const basis = Array.from({ length: added }, (_, index) => size + added + this.priceCount - 1 + index);
    for (const column of this.candidates) {
      if (this.program.isBasic[column]) basis.push(column < this.firstBundle ? moved(column) : next.columns.count);
      if (column < this.firstBundle) continue;
      const { bidder, bundle } = this.bundleOf(column);
      const items = bundle.filter((good) => good < cuts.items);
      next.add(bidder, [...items, ...cuts.neededFor(bidder, items)], -this.columns.cost[column]);
    }
    next.program.offer(next.candidates);
    next.program.startFrom(Int32Array.from(basis));
    return next;
  }

  add(bidder: number, bundle: readonly number[], value: number): void {
    this.candidates.push(this.columns.add([this.priceCount + bidder, ...bundle], -value));
  }

  /** The prices between `low` and `high` that give the lowest bound, as far as the known bundles tell. */
  solve(low: Float64Array, high: Float64Array): Float64Array {
    const { columns, program, priceCount } = this;
    for (let row = 0; row < priceCount; row++) {
      columns.cost[row] = -low[row];
      columns.cost[program.supply.length + row] = high[row];
    }
    program.offer(this.candidates);
    primalSimplex(program);
    if (this.candidates.length > this.firstBundle + 1.5 * BUNDLES_KEPT * program.supply.length) {
      const cutoff = this.lossAtRank(BUNDLES_KEPT) + 1e-9;
      this.candidates = this.candidates.filter(
        (column, index) => column < this.firstBundle || program.isBasic[column] || program.reduced[index] <= cutoff,
      );
    }
    return low.map((least, row) => Math.min(high[row], Math.max(least, -program.duals[row])));
  }

  /** The bidder's best profit among the known bundles, at the last prices. */
  profit(bidder: number): number {
    return -this.program.duals[this.priceCount + bidder];
  }

  /** Whether the last solution buys or sells at the edge of the box, so that a wider one would give other prices. */
  pressesOnBox(): boolean {
    const { basis, amounts } = this.program;
    const { cost, factor } = this.columns;
    return basis.some(
      (column, position) =>
        amounts[position] > 1e-3 && (column < this.priceCount ? cost[column] !== 0 : factor[column] < 0),
    );
  }

  /** The last solution. */
  fractions(): Fraction[] {
    const fractions: Fraction[] = [];
    this.program.basis.forEach((column, position) => {
      if (column >= this.firstBundle)
        fractions.push({ ...this.bundleOf(column), amount: this.program.amounts[position] });
    });
    return fractions;
  }

  nearMargin(): number {
    return 1.5 * this.lossAtRank(1.5);
  }

  private bundleOf(column: number): { bidder: number; bundle: number[] } {
    const [row, ...bundle] = this.columns.rowsOf(column);
    return { bidder: row - this.priceCount, bundle };
  }

  /** The loss, at the last prices, below which lie this many known bundles for each row. */
  private lossAtRank(bundlesARow: number): number {
    const { reduced, candidateCount, supply } = this.program;
    const losses = reduced.slice(this.firstBundle, candidateCount).sort();
    return losses.at(Math.min(losses.length - 1, Math.floor(bundlesARow * supply.length))) ?? 0;
  }
}
