// The Lagrangian bound that any prices give. An allocation's value is its agents' profits plus the prices that they pay,
// so it is at most each agent's best profit plus all the prices.
import type { Bidders } from "../bidders";
import type { Pool } from "../cover/pool";
import { Triples } from "../cover/subset-row-cuts";
import { roundingError, Sum } from "../numbers";
import { type Doubles, doubles, type Int, type Ints, ints, max, type Meter } from "../platform";
import { BundleList, hasFewBundles } from "./bundle-list";
import { BundleSearch } from "./bundle-search";
import { BestBundles, CutCharger, type Offer, PoolFiller } from "./collectors";
import { type GoalTable, tablesOf } from "./goal-table";
import type { BundleVisitor, Pricer } from "./pricer";

/** Without cubes the quick bound is nearly exact, so a search that turns into a subset sum is cut short after this. */
const ADDITIVE_WORK = 2e5;
const ADDITIVE_WORK_AN_ITEM = 1000;

/** Of the ever better bundles that a search finds, the last few are passed on. */
const BUNDLES_A_ROUND = 6;
/** Identical agents need a bundle each, so their search looks for this many more of the best for each further one. */
const BUNDLES_A_TWIN = 3;

export class Pricing {
  readonly tables: GoalTable[];
  /** By item, whether anyone wants it; and how many are wanted. */
  readonly isWanted: Ints;
  readonly wanted: Int;
  /** How many bidders are priced from a list of their bundles. */
  readonly listed: Int;
  /**
   * Subset-row cuts, as goods. For a triple of items or single bidders, at most one bundle in an allocation has two of
   * the three. So a bundle that does can be made to buy one more good, the cut, which has a supply of 1 and a price.
   * Cuts are numbered on from the items, and so, within a triple, are bidders.
   */
  cuts: Triples = new Triples([], 0);
  /** Of the last bound: by bidder, a profit that no bundle exceeds; and some good bundles, each bidder's best last. */
  readonly profits: Doubles;
  offers: Offer[] = [];
  private readonly pricers: Pricer[];

  /**
   * Bounds the allocations in which exactly `unserved` agents have utility 0. `rounding` is that of a value. A bundle counts
   * as better only by `resolution` for each unit of entitlement.
   */
  constructor(
    readonly bidders: Bidders,
    readonly unserved: Int,
    private readonly rounding: number,
    readonly resolution: number,
    usesLists: boolean,
    readonly budget: Meter,
  ) {
    const tables = tablesOf(bidders, budget);
    const isWanted = ints(bidders.items);
    const pricers: Pricer[] = [];
    let wanted = 0;
    let listed = 0;
    for (let bidder = 0; bidder < tables.length; bidder++) {
      const table = tables[bidder];
      for (let at = 0; at < table.items.length; at++) {
        wanted += 1 - isWanted[table.items[at]];
        isWanted[table.items[at]] = 1;
      }
      if (usesLists && hasFewBundles(table.bidder)) {
        pricers.push(new BundleList(table, budget));
        listed++;
      } else pricers.push(new BundleSearch(table, budget));
    }
    this.tables = tables;
    this.isWanted = isWanted;
    this.pricers = pricers;
    this.wanted = wanted;
    this.listed = listed;
    this.profits = doubles(tables.length);
  }

  /** Prices are by item, then by cut, and never negative. One more, of any sign, is what an agent pays to stay unserved. */
  get goods(): Int {
    return this.bidders.items + this.cuts.count;
  }

  /**
   * No allocation's value is higher, rounding included. It searches each bidder's bundles with more profit than `known`.
   * `climbs` is the pricers', and is unsound with cuts, where an item that looks no worse than another may cost one more.
   */
  exact(prices: Doubles, known: Doubles, climbs: boolean): number {
    this.offers = [];
    for (let bidder = 0; bidder < this.tables.length; bidder++) {
      const table = this.tables[bidder];
      const resolution = this.resolution * table.bidder.entitlement;
      const work = table.weights.length > 0 ? Infinity : ADDITIVE_WORK + ADDITIVE_WORK_AN_ITEM * table.items.length;
      const count = 1 + BUNDLES_A_TWIN * (table.bidder.count - 1);
      const best = new BestBundles(bidder, count, resolution, known[bidder] + resolution);
      const isExact = this.list(bidder, prices, best.floor, this.budget.work + work, climbs, best);
      let profit = isExact ? best.floor : Math.max(best.floor, this.pricers[bidder].quickBound());
      for (let at = max(0, best.offers.length - max(count, BUNDLES_A_ROUND)); at < best.offers.length; at++) {
        this.offers.push(best.offers[at]);
        profit = Math.max(profit, best.offers[at].profit + resolution);
      }
      this.profits[bidder] = profit;
    }
    return this.bound(prices);
  }

  /** A weaker bound that needs no search. */
  quick(prices: Doubles): number {
    for (let bidder = 0; bidder < this.tables.length; bidder++) {
      this.tables[bidder].setPrices(prices);
      this.profits[bidder] = this.pricers[bidder].quickBound();
    }
    return this.bound(prices);
  }

  /**
   * Adds the bidder's bundles that lose at most `margin` against `best`, at the pool's prices. False if they take too much
   * work or memory.
   */
  fill(pool: Pool, bidder: Int, best: number, margin: number, end: number): boolean {
    const prices = pool.prices;
    const row = pool.firstBidder + bidder;
    const floor = best - margin;
    const withNothing = this.unservedProfit(bidder, prices);
    if (withNothing >= floor) pool.add(row, [pool.items], best - withNothing);
    const filler = new PoolFiller(pool, row, best, floor);
    return this.list(bidder, prices, floor, end, false, filler) && !filler.isFull;
  }

  /** Adds to a bundle of items the cuts that the bidder must buy with it. */
  addCuts(bidder: Int, bundle: Int[]): void {
    const items = this.bidders.items;
    this.cuts.startColumn();
    this.cuts.cover(items + bidder, items, bundle);
    for (let at = 0, size = bundle.length; at < size; at++) this.cuts.cover(bundle[at], items, bundle);
  }

  private list(bidder: Int, prices: Doubles, floor: number, end: number, climbs: boolean, to: BundleVisitor): boolean {
    this.tables[bidder].setPrices(prices);
    if (this.cuts.count > 0) {
      const charger = new CutCharger(this, bidder, prices, to, floor);
      this.tables[bidder].cuts = charger;
      to = charger;
    }
    return this.pricers[bidder].list(floor, end, climbs, to);
  }

  /** The profit of going without, or -Infinity for a bidder that cannot. */
  private unservedProfit(bidder: Int, prices: Doubles): number {
    return this.unserved > 0 && this.tables[bidder].bidder.base === 0 ? -prices[this.goods] : -Infinity;
  }

  private bound(prices: Doubles): number {
    const goods = this.goods;
    const profits = this.profits;
    const bound = new Sum();
    bound.add(prices[goods] * this.unserved);
    for (let good = 0; good < goods; good++) bound.add(prices[good]);
    for (let bidder = 0; bidder < profits.length; bidder++) {
      profits[bidder] = Math.max(profits[bidder], this.unservedProfit(bidder, prices));
      bound.add(profits[bidder] * this.tables[bidder].bidder.count);
    }
    return bound.value() + this.rounding + roundingError(2 * goods, bound.magnitude);
  }
}
