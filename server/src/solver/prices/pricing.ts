// The bound that any prices give. An allocation's value is its agents' profits plus the prices that they pay, so it is
// at most each agent's best profit plus all the prices.
import type { Market } from "../market/market";
import { roundingError } from "../numbers";
import type { Watch } from "../watch";
import { BundleSearch, type BundleVisitor } from "./bundle-search";
import { GoalTable } from "./goal-table";
import { Tokens } from "./tokens";

export interface Bound {
  /** By item, then by token, never negative. The last entry, of any sign, is what an agent pays to stay unserved. */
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
  private readonly searches: readonly BundleSearch[];
  readonly wanted = new Set<number>();

  /** Bounds the allocations in which exactly `unserved` agents have utility 0. */
  constructor(
    readonly market: Market,
    readonly unserved: number,
    private readonly margin: number,
    readonly watch: Watch,
    readonly tokens = new Tokens(market.owners.length),
  ) {
    this.tables = market.bidders.map((bidder) => {
      watch.spend(20 * bidder.goals.length);
      return new GoalTable(bidder);
    });
    for (const { items } of this.tables) for (const item of items) this.wanted.add(item);
    this.searches = this.tables.map((table) => new BundleSearch(table, watch));
  }

  withTokens(tokens: Tokens): Pricing {
    return new Pricing(this.market, this.unserved, this.margin, this.watch, tokens);
  }

  /** Visits the bidder's bundles, tokens included, whose profit reaches the floor. False if the work passed `end` first. */
  list(bidder: number, prices: Float64Array, floor: number, end: number, visit: BundleVisitor): boolean {
    this.tables[bidder].setPrices(prices);
    return this.searches[bidder].list(floor, end, this.chargingTokens(bidder, prices, floor, visit));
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
      const visit: BundleVisitor = (bundle, value, profit) => {
        found(bidder, bundle, value);
        return (floor = profit + resolution);
      };
      // With tokens, an item that looks no worse than another may cost one more.
      const isExact =
        this.tokens.triples.length > 0
          ? this.list(bidder, prices, floor, end, visit)
          : this.searches[bidder].climb(floor, end, visit);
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

  /** Tokens only lower a profit, so a search that knows nothing of them still reaches every bundle that matters. */
  private chargingTokens(bidder: number, prices: Float64Array, floor: number, visit: BundleVisitor): BundleVisitor {
    if (this.tokens.triples.length === 0) return visit;
    return (bundle, value, profit) => {
      this.watch.spend(20 * bundle.length);
      for (const token of this.tokens.neededFor(bidder, bundle)) {
        bundle.push(token);
        profit -= prices[token];
      }
      return profit < floor ? floor : (floor = visit(bundle, value, profit));
    };
  }

  private bound(prices: Float64Array, bestProfit: (bidder: number) => number): Bound {
    const { bidders } = this.market;
    const { goods } = this.tokens;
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
      value: value + this.margin + roundingError(2 * (goods + bidders.length), magnitude),
    };
  }
}
