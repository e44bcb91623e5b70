// What becomes of the bundles that a pricer visits.
import type { Pool } from "../cover/pool";
import type { Doubles, Int, Ints } from "../platform";
import type { BundleVisitor, Toll } from "./pricer";
import type { Pricing } from "./pricing";

/** The most row entries in a pool. It bounds the memory. */
const MOST_ENTRIES = 6e6;

export class Offer {
  constructor(
    readonly bidder: Int,
    readonly bundle: Int[],
    readonly value: number,
    readonly profit: number,
  ) {}
}

/** Looks for the `count` best bundles, and keeps those that it meets on the way. */
export class BestBundles implements BundleVisitor {
  /** By rising profit. */
  readonly offers: Offer[] = [];

  constructor(
    private readonly bidder: Int,
    private readonly count: Int,
    private readonly resolution: number,
    public floor: number,
  ) {}

  visit(bundle: Int[], value: number, profit: number): number {
    const offers = this.offers;
    const offer = new Offer(this.bidder, bundle.slice(), value, profit);
    let at = offers.push(offer) - 1;
    for (; at > 0 && offers[at - 1].profit >= profit; at--) offers[at] = offers[at - 1];
    offers[at] = offer;
    if (offers.length >= this.count) this.floor = offers[offers.length - this.count].profit + this.resolution;
    return this.floor;
  }
}

/** Adds each bundle to a pool, with what it loses against the best. */
export class PoolFiller implements BundleVisitor {
  constructor(
    private readonly pool: Pool,
    private readonly row: Int,
    private readonly best: number,
    private readonly floor: number,
  ) {}

  get isFull(): boolean {
    return this.pool.columns.start[this.pool.columns.count] > MOST_ENTRIES;
  }

  visit(bundle: Int[], _value: number, profit: number): number {
    this.pool.add(this.row, bundle, Math.max(0, this.best - profit));
    return this.isFull ? Infinity : this.floor;
  }
}

/** Cuts only lower a profit, and more items never buy fewer, so a search need only know those that it has bought. */
export class CutCharger implements BundleVisitor, Toll {
  private readonly part: Int[] = [];

  constructor(
    private readonly pricing: Pricing,
    private readonly bidder: Int,
    private readonly prices: Doubles,
    private readonly visitor: BundleVisitor,
    private floor: number,
  ) {}

  visit(bundle: Int[], value: number, profit: number): number {
    profit -= this.charge(bundle);
    if (profit >= this.floor) this.floor = this.visitor.visit(bundle, value, profit);
    return this.floor;
  }

  toll(taken: Ints, size: Int): number {
    const items = this.pricing.tables[this.bidder].items;
    this.part.length = 0;
    for (let at = 0; at < size; at++) this.part.push(items[taken[at]]);
    return this.charge(this.part);
  }

  /** Adds the bundle's cuts to it, and returns their price. */
  private charge(bundle: Int[]): number {
    const size = bundle.length;
    let price = 0.0;
    this.pricing.budget.spend(20 * size);
    this.pricing.addCuts(this.bidder, bundle);
    for (let at = size; at < bundle.length; at++) price += this.prices[bundle[at]];
    return price;
  }
}
