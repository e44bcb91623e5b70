// The rounds of column generation: each asks the LP for prices, and the agents for bundles.
// The LP may only move the prices within a box around the best so far, or they would swing wildly while bundles are few.
import { brokenTriples, Triples, Usage } from "../cover/subset-row-cuts";
import { written } from "../fractions";
import { copy, type Doubles, doubles, resized } from "../platform";
import type { Pricing } from "../pricing/pricing";
import { Master } from "./master";

/** As a part of each price. */
const FIRST_WIDTH = 0.05;

export class BoxStep {
  /** The lowest bound so far, with its prices and profits. */
  value: number = Infinity;
  prices: Doubles;
  readonly profits: Doubles;
  private master: Master;
  private width: number = FIRST_WIDTH;
  /** All the entitlements, which is about what all the items cost. */
  private readonly money: number;

  constructor(
    private readonly pricing: Pricing,
    start: Doubles,
  ) {
    let money = 0.0;
    for (let bidder = 0; bidder < pricing.tables.length; bidder++)
      money += pricing.bidders.list[bidder].entitlement * pricing.bidders.list[bidder].count;
    this.money = money;
    this.master = new Master(pricing);
    this.profits = doubles(pricing.tables.length);
    this.prices = resized(start, start.length);
    for (let item = 0; item < pricing.bidders.items; item++) if (!pricing.isWanted[item]) this.prices[item] = 0;
  }

  /** One round, the first at the starting prices. False once the bound can fall no further. `climbs` is the pricing's. */
  improve(climbs: boolean): boolean {
    const before = this.value;
    if (before === Infinity) {
      this.price(this.prices, doubles(this.profits.length).fill(-Infinity), climbs);
      return true;
    }
    const prices = this.nextPrices();
    const known = this.master.profits();
    const gained = before - this.price(prices, known, climbs);
    // The LP expected more by what it did not know: each bidder's profit beyond its known bundles.
    let promised = gained;
    for (let bidder = 0; bidder < known.length; bidder++)
      promised += (this.pricing.profits[bidder] - known[bidder]) * this.pricing.bidders.list[bidder].count;
    if (gained > promised / 2 && this.master.pressesOnBox()) this.width *= 1.5;
    else if (gained < 0) this.width *= gained < -2 * promised ? 0.5 : 0.9;
    return promised > 5 * this.pricing.resolution * this.money;
  }

  /** Adds cuts for the triples that the LP's solution breaks. False if there are none. */
  cut(): boolean {
    const pricing = this.pricing;
    const items = pricing.bidders.items;
    const fractions = this.master.fractions();
    const solution: Usage[] = [];
    for (let index = 0; index < fractions.length; index++) {
      const own = fractions[index];
      if (pricing.bidders.list[own.bidder].count === 1) own.bundle.push(items + own.bidder);
      solution.push(new Usage(own.bundle, own.amount));
    }
    const triples = brokenTriples(solution, items + pricing.tables.length, pricing.budget);
    if (triples.length === 0) return false;
    const last = pricing.goods;
    pricing.cuts = new Triples(pricing.cuts.rows.concat(triples), items + pricing.tables.length);
    this.master = this.master.extended();
    this.prices = resized(this.prices, pricing.goods + 1);
    this.prices[pricing.goods] = this.prices[last];
    this.prices[last] = 0;
    this.width = FIRST_WIDTH;
    return true;
  }

  /** The LP's last solution. */
  fractions(): number[] {
    return written(this.master.fractions());
  }

  /** Within this margin lie a few bundles for each row. */
  nearMargin(): number {
    return 1.5 * this.master.lossAtRank(1.5);
  }

  private nextPrices(): Doubles {
    const last = this.prices.length - 1;
    const usualPrice = this.money / this.pricing.wanted;
    const low = doubles(last + 1);
    const high = doubles(last + 1);
    for (let row = 0; row <= last; row++) {
      const price = this.prices[row];
      const reach = this.width * (row === last ? 4 * (1 + usualPrice) : (price + usualPrice) / 2);
      low[row] = row === last ? price - reach : Math.max(0, price - reach);
      high[row] = price + reach;
    }
    return this.master.solve(low, high);
  }

  private price(prices: Doubles, known: Doubles, climbs: boolean): number {
    const value = this.pricing.exact(prices, known, climbs);
    const offers = this.pricing.offers;
    for (let at = 0; at < offers.length; at++) this.master.add(offers[at].bidder, offers[at].bundle, offers[at].value);
    if (value >= this.value) return value;
    this.value = value;
    this.prices = prices;
    copy(this.profits, this.pricing.profits);
    return value;
  }
}
