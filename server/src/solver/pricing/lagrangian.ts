// The Lagrangian bound that any prices give. An allocation's value is its agents' profits plus the prices that they pay,
// so it is at most each agent's best profit plus all the prices.
import type { Budget } from "../core/budget";
import type { Context } from "../core/context";
import { roundingError } from "../core/numbers";
import { RESOLUTION } from "../core/tolerances";
import type { Market } from "../model/market";
import { BundleList, hasFewBundles } from "./bundle-list";
import { BundleSearch } from "./bundle-search";
import { GoalTable } from "./goal-table";
import type { BundleVisitor, Pricer } from "./pricer";
import { SubsetRows } from "./subset-rows";

export interface Bound {
  /** By item, then by cut, never negative. The last entry, of any sign, is what an agent pays to stay unserved. */
  readonly prices: Float64Array;
  /** By bidder: no bundle's profit is higher. */
  readonly profits: Float64Array;
  /** No allocation's value is higher, rounding included. */
  readonly value: number;
}

/** Without cubes the quick bound is nearly exact, so a search that turns into a subset sum is cut short after this. */
const ADDITIVE_WORK = 200_000;
const ADDITIVE_WORK_AN_ITEM = 1000;

/** Of the ever better bundles that a search finds, the last few are passed on. */
const BUNDLES_A_ROUND = 6;
/** Identical agents need a bundle each, so their search looks for this many more of the best for each further one. */
const BUNDLES_A_TWIN = 3;

export class Lagrangian {
  readonly budget: Budget;
  readonly tables: readonly GoalTable[];
  private readonly searches: readonly Pricer[];
  readonly wanted = new Set<number>();

  /** Bounds the allocations in which exactly `unserved` agents have utility 0. */
  constructor(
    readonly context: Context,
    readonly market: Market,
    readonly unserved: number,
    readonly cuts = new SubsetRows(market.owners.length),
  ) {
    const { budget, techniques } = context;
    this.budget = budget;
    this.tables = market.bidders.map((bidder) => {
      budget.spend(20 * bidder.goals.length);
      return new GoalTable(bidder);
    });
    for (const { items } of this.tables) for (const item of items) this.wanted.add(item);
    this.searches = this.tables.map(
      (table) =>
        (hasFewBundles(table.bidder) && techniques.use("bundle-lists", () => new BundleList(table, budget))) ||
        new BundleSearch(table, budget),
    );
  }

  withCuts(cuts: SubsetRows): Lagrangian {
    return new Lagrangian(this.context, this.market, this.unserved, cuts);
  }

  /** Visits the bidder's bundles, cuts included, whose profit reaches the floor. False if the work passed `end` first. */
  list(bidder: number, prices: Float64Array, floor: number, end: number, visit: BundleVisitor): boolean {
    this.tables[bidder].setPrices(prices);
    return this.searches[bidder].list(floor, end, this.chargingCuts(bidder, prices, floor, visit));
  }

  /** Searches each bidder's bundles with more profit than `known`, and passes some to `found`, the best last. */
  exact(
    prices: Float64Array,
    known: (bidder: number) => number,
    found: (bidder: number, bundle: number[], value: number) => void,
  ): Bound {
    return this.bound(prices, (bidder) => {
      const resolution = RESOLUTION * this.market.bidders[bidder].entitlement;
      let floor = known(bidder) + resolution;
      const { weights, items } = this.tables[bidder];
      const end =
        weights.length > 0 ? Infinity : this.budget.work + ADDITIVE_WORK + ADDITIVE_WORK_AN_ITEM * items.length;
      const count = 1 + BUNDLES_A_TWIN * (this.market.bidders[bidder].agents.length - 1);
      // By rising profit.
      const best: { bundle: number[]; value: number; profit: number }[] = [];
      const visit: BundleVisitor = (bundle, value, profit) => {
        best.splice(best.findLastIndex((other) => other.profit < profit) + 1, 0, { bundle, value, profit });
        return best.length < count ? floor : (floor = best[best.length - count].profit + resolution);
      };
      // With cuts, an item that looks no worse than another may cost one more.
      const climb = () => this.searches[bidder].climb(floor, end, visit);
      const isExact =
        (this.cuts.triples.length > 0 ? undefined : this.context.techniques.use("item-dominance", climb)) ??
        this.list(bidder, prices, floor, end, visit);
      for (const { bundle, value } of best.slice(-Math.max(count, BUNDLES_A_ROUND))) found(bidder, bundle, value);
      floor = Math.max(floor, (best.at(-1)?.profit ?? -Infinity) + resolution);
      return isExact ? floor : Math.max(floor, this.searches[bidder].quickBound());
    });
  }

  /** A weaker bound that needs no search. */
  quick(prices: Float64Array): Bound {
    return this.bound(prices, (bidder) => this.searches[bidder].quickBound());
  }

  /** The profit of going without, or -Infinity for a bidder that cannot. */
  unservedProfit(bidder: number, prices: Float64Array): number {
    return this.unserved > 0 && this.market.bidders[bidder].base === 0 ? -prices[prices.length - 1] : -Infinity;
  }

  /** Cuts only lower a profit, so a search that knows nothing of them still reaches every bundle that matters. */
  private chargingCuts(bidder: number, prices: Float64Array, floor: number, visit: BundleVisitor): BundleVisitor {
    if (this.cuts.triples.length === 0) return visit;
    return (bundle, value, profit) => {
      this.budget.spend(20 * bundle.length);
      for (const cut of this.cuts.neededFor(bidder, bundle)) {
        bundle.push(cut);
        profit -= prices[cut];
      }
      return profit < floor ? floor : (floor = visit(bundle, value, profit));
    };
  }

  private bound(prices: Float64Array, bestProfit: (bidder: number) => number): Bound {
    const { bidders } = this.market;
    const { goods } = this.cuts;
    const profits = new Float64Array(bidders.length);
    let value = this.unserved * prices[goods];
    let magnitude = Math.abs(value);
    for (let good = 0; good < goods; good++) {
      value += prices[good];
      magnitude += prices[good];
    }
    for (let bidder = 0; bidder < bidders.length; bidder++) {
      this.tables[bidder].setPrices(prices);
      profits[bidder] = Math.max(bestProfit(bidder), this.unservedProfit(bidder, prices));
      value += bidders[bidder].agents.length * profits[bidder];
      magnitude += bidders[bidder].agents.length * Math.abs(profits[bidder]);
    }
    return {
      prices,
      profits,
      value: value + this.context.incumbent.rounding + roundingError(2 * (goods + bidders.length), magnitude),
    };
  }
}
