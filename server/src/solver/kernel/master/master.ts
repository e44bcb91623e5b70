// The LP over the bundles found so far. Its rows are the goods, the places among the unserved, and the bidders, and its
// duals are the prices. To keep a price in a box, the LP may sell that item at the low end and buy more at the high end.
import { rowSupplies } from "../cover/pool";
import { Fraction } from "../fractions";
import { packed } from "../lists";
import { Columns } from "../lp/columns";
import { primalSimplex } from "../lp/primal";
import { Program } from "../lp/program";
import { largest, scatter } from "../numbers";
import { type Doubles, doubles, type Int, max, min, toInt } from "../platform";
import type { Pricing } from "../pricing/pricing";

/** When the LP has half as many bundles again, it keeps this many for each row. */
const BUNDLES_KEPT = 4;

export class Master {
  private readonly columns: Columns;
  private readonly program: Program;
  private readonly candidates: Int[] = [];
  /** Prices are indexed by good, and the last one is for a place among the unserved. */
  private readonly priceCount: Int;
  private readonly firstBundle: Int;

  constructor(private readonly pricing: Pricing) {
    const columns = new Columns();
    const priceCount = pricing.goods + 1;
    const supply = rowSupplies(pricing.bidders, pricing.goods, pricing.unserved);
    for (let row = 0; row < supply.length; row++) {
      // Supplies are nudged apart, so that the simplex method does not stall on ties.
      supply[row] += 1e-7 * (1 + scatter(row));
      columns.add(row, 0);
    }
    for (let row = 0; row < priceCount; row++) columns.add(row, 0, -1);
    for (let row = priceCount; row < supply.length; row++) {
      const bidder = pricing.bidders.list[row - priceCount];
      columns.cost[row] = bidder.entitlement * (bidder.base > 0 ? -Math.log(bidder.base) : 1e7);
      if (bidder.base === 0 && pricing.unserved > 0) columns.addWith(row, [pricing.goods], 0);
    }
    this.columns = columns;
    this.priceCount = priceCount;
    this.firstBundle = columns.count;
    this.program = new Program(columns, supply, pricing.budget);
    for (let column = 0; column < columns.count; column++) this.candidates.push(column);
  }

  /** The same LP with the pricing's further cuts, starting from the same solution, which must break each new triple. */
  extended(): Master {
    const next = new Master(this.pricing);
    this.program.makeRoom();
    const added = next.priceCount - this.priceCount;
    const last = this.priceCount - 1;
    const size = this.program.supply.length;
    // Rows are added before the last priced one, and each brings a selling and a buying column.
    const basis: Int[] = [];
    for (let index = 0; index < added; index++) basis.push(size + added + last + index);
    for (let index = 0; index < this.candidates.length; index++) {
      const column = this.candidates[index];
      const moved = column + (column >= last ? added : 0) + (column >= size + last ? added : 0);
      if (this.program.isBasic[column]) basis.push(column < this.firstBundle ? moved : next.columns.count);
      if (column < this.firstBundle) continue;
      const own = this.fraction(column, 1);
      this.pricing.addCuts(own.bidder, own.bundle);
      next.add(own.bidder, own.bundle, -this.columns.cost[column]);
    }
    next.program.startFrom(packed(basis));
    return next;
  }

  add(bidder: Int, bundle: Int[], value: number): void {
    this.candidates.push(this.columns.addWith(this.priceCount + bidder, bundle, -value));
  }

  /** The prices between `low` and `high` that give the lowest bound, as far as the known bundles tell. */
  solve(low: Doubles, high: Doubles): Doubles {
    const program = this.program;
    const candidates = this.candidates;
    for (let row = 0; row < this.priceCount; row++) {
      this.columns.cost[row] = -low[row];
      this.columns.cost[program.supply.length + row] = high[row];
    }
    program.offer(packed(candidates), candidates.length);
    primalSimplex(program);
    if (candidates.length > this.firstBundle + 1.5 * BUNDLES_KEPT * program.supply.length) {
      const cutoff = this.lossAtRank(BUNDLES_KEPT) + 1e-9;
      let kept = this.firstBundle;
      for (let index = kept; index < candidates.length; index++)
        if (program.isBasic[candidates[index]] || program.reduced[index] <= cutoff)
          candidates[kept++] = candidates[index];
      candidates.length = kept;
    }
    const prices = doubles(this.priceCount);
    for (let row = 0; row < prices.length; row++)
      prices[row] = Math.min(high[row], Math.max(low[row], -program.duals[row]));
    return prices;
  }

  /** Each bidder's best profit among the known bundles, at the last prices. */
  profits(): Doubles {
    const profits = doubles(this.pricing.tables.length);
    for (let bidder = 0; bidder < profits.length; bidder++)
      profits[bidder] = -this.program.duals[this.priceCount + bidder];
    return profits;
  }

  /** Whether the last solution buys or sells at the edge of the box, so that a wider one would give other prices. */
  pressesOnBox(): boolean {
    const basis = this.program.basis;
    for (let position = 0; position < basis.length; position++) {
      const column = basis[position];
      if (this.program.amounts[position] <= 1e-3) continue;
      if (column < this.priceCount ? this.columns.cost[column] !== 0 : this.columns.factor[column] < 0) return true;
    }
    return false;
  }

  /** The last solution. */
  fractions(): Fraction[] {
    const basis = this.program.basis;
    const fractions: Fraction[] = [];
    for (let position = 0; position < basis.length; position++)
      if (basis[position] >= this.firstBundle)
        fractions.push(this.fraction(basis[position], this.program.amounts[position]));
    return fractions;
  }

  /** The loss, at the last prices, below which lie this many known bundles for each row. */
  lossAtRank(bundlesARow: number): number {
    const program = this.program;
    const gains = doubles(max(0, program.candidateCount - this.firstBundle));
    for (let index = 0; index < gains.length; index++) gains[index] = -program.reduced[this.firstBundle + index];
    const rank = min(gains.length, 1 + toInt(bundlesARow * program.supply.length));
    return rank === 0 ? 0 : -largest(gains, gains.length, rank);
  }

  private fraction(column: Int, amount: number): Fraction {
    const bidder = this.columns.lead(column) - this.priceCount;
    return new Fraction(bidder, this.columns.rest(column, this.pricing.bidders.items), amount);
  }
}
