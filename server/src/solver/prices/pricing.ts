// The bound that any prices give. An allocation's value is its agents' profits plus the prices that they pay, so it is
// at most each agent's best profit plus all the prices.
import type { Market } from "../market/market";
import { roundingError } from "../numbers";
import type { Watch } from "../watch";
import { BundleSearch } from "./bundle-search";
import { GoalTable } from "./goal-table";

export interface Bound {
  /** By item, never negative. The last entry, of any sign, is what an agent pays to stay unserved. */
  readonly prices: Float64Array;
  /** By bidder: no bundle's profit is higher. */
  readonly profits: Float64Array;
  /** No allocation's value is higher, rounding included. */
  readonly value: number;
}

/** Bundles that beat the best by less are not looked for, so that ties end the search. */
const RESOLUTION = 1e-11;

export class Pricing {
  readonly tables: readonly GoalTable[];
  readonly searches: readonly BundleSearch[];
  readonly wanted = new Set<number>();

  /** Bounds the allocations in which exactly `unserved` agents have utility 0. */
  constructor(
    readonly market: Market,
    readonly unserved: number,
    private readonly margin: number,
    readonly watch: Watch,
  ) {
    this.tables = market.bidders.map((bidder) => {
      watch.spend(20 * bidder.goals.length);
      return new GoalTable(bidder);
    });
    for (const { items } of this.tables) for (const item of items) this.wanted.add(item);
    this.searches = this.tables.map((table) => new BundleSearch(table, watch));
  }

  /** Searches each bidder's bundles with more profit than `known`, and passes ever better ones to `found`. */
  exact(
    prices: Float64Array,
    known: (bidder: number) => number,
    found: (bidder: number, bundle: number[], value: number) => void,
  ): Bound {
    return this.bound(prices, (bidder) => {
      const resolution = RESOLUTION * this.market.bidders[bidder].entitlement;
      let floor = known(bidder) + resolution;
      // Without cubes the quick bound is nearly exact, so a search that turns into a subset sum can be cut short.
      const { weights, items } = this.tables[bidder];
      const end = weights.length > 0 ? Infinity : this.watch.work + 200_000 + 1000 * items.length;
      const isExact = this.searches[bidder].climb(floor, end, (bundle, value, profit) => {
        found(bidder, bundle, value);
        return (floor = profit + resolution);
      });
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

  private bound(prices: Float64Array, bestProfit: (bidder: number) => number): Bound {
    const { bidders, owners } = this.market;
    const profits = new Float64Array(bidders.length);
    let value = this.unserved * prices[owners.length];
    let magnitude = Math.abs(value);
    for (let item = 0; item < owners.length; item++) {
      value += prices[item];
      magnitude += prices[item];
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
      value: value + this.margin + roundingError(2 * (owners.length + bidders.length), magnitude),
    };
  }
}
