// Column generation: looks for the prices with the lowest bound, by asking the LP for prices and the agents for bundles.
// The LP may only move the prices within a box around the best so far, or they would swing wildly while bundles are few.
import { Master } from "./master";
import type { Bound, Pricing } from "./pricing";
import type { Share } from "./shares";
import type { Target } from "./target";

/** As a part of each price. */
const FIRST_WIDTH = 0.05;
/** Of the ever better bundles that a bidder's search finds, the LP gets the last few. */
const BUNDLES_A_ROUND = 6;
/** Any prices give a valid bound, so the search for them ends after this many rounds that close under 1% of the gap. */
const MOST_IDLE_ROUNDS = 8;

export interface Relaxed {
  readonly bound: Bound;
  readonly shares: readonly Share[];
  /** A bundle that is its bidder's best at these prices. */
  readonly favourite: Share | undefined;
  /** A margin within which lie few bundles beyond those that the LP uses. */
  readonly nearMargin: number;
}

/** `lower` is told each bound. */
export function relax(pricing: Pricing, start: Float64Array, target: Target, lower: (bound: number) => void): Relaxed {
  const relaxation = new Relaxation(pricing, start);
  for (let isFalling = true, lastGap = Infinity, idle = 0; ; isFalling = relaxation.improve()) {
    const { value } = relaxation.bound;
    lower(value);
    const gap = value - target.incumbent.value;
    if (gap < 0.99 * lastGap) [lastGap, idle] = [gap, 0];
    if (!isFalling || value < target.least() || target.isTie(value) || idle++ > MOST_IDLE_ROUNDS) break;
  }
  const { bound, master, favourite } = relaxation;
  const shares = master.shares();
  return {
    bound,
    shares,
    favourite: favourite ?? shares.find(({ bundle }) => bundle.length > 0),
    nearMargin: master.nearMargin(),
  };
}

class Relaxation {
  readonly master: Master;
  bound: Bound;
  favourite: Share | undefined;
  private width = FIRST_WIDTH;
  /** All the entitlements, which is about what all the items cost, and an item's even part of that. */
  private readonly budget: number;
  private readonly usualPrice: number;

  constructor(
    private readonly pricing: Pricing,
    start: Float64Array,
  ) {
    const { market, unserved, wanted, watch } = pricing;
    this.master = new Master(market, unserved, watch);
    this.budget = market.bidders.reduce((sum, { agents, entitlement }) => sum + agents.length * entitlement, 0);
    this.usualPrice = this.budget / wanted.size;
    const prices = start.map((price, item) => (wanted.has(item) || item === market.owners.length ? price : 0));
    [this.bound, this.favourite] = this.price(prices, () => -Infinity);
  }

  /** One round. False once the bound can fall no further. */
  improve(): boolean {
    const { master, bound, usualPrice, width } = this;
    const last = bound.prices.length - 1;
    const reach = bound.prices.map(
      (price, row) => width * (row === last ? 4 * (1 + usualPrice) : (price + usualPrice) / 2),
    );
    const low = bound.prices.map((price, row) => Math.max(row === last ? -Infinity : 0, price - reach[row]));
    const high = bound.prices.map((price, row) => price + reach[row]);
    const [next, favourite] = this.price(master.solve(low, high), (bidder) => master.profit(bidder));

    const gained = bound.value - next.value;
    // The LP expected more by what it did not know: each bidder's profit beyond its known bundles.
    const promised = this.pricing.market.bidders.reduce(
      (sum, { agents }, bidder) => sum + agents.length * (next.profits[bidder] - master.profit(bidder)),
      gained,
    );
    if (gained > 0) [this.bound, this.favourite] = [next, favourite];
    if (gained > promised / 2 && master.pressesOnBox()) this.width *= 1.5;
    else if (gained < 0) this.width *= gained < -2 * promised ? 0.5 : 0.9;
    return promised > 5e-11 * this.budget;
  }

  private price(prices: Float64Array, known: (bidder: number) => number): [Bound, Share | undefined] {
    const found = this.pricing.tables.map((): { bundle: number[]; value: number }[] => []);
    const bound = this.pricing.exact(prices, known, (bidder, bundle, value) => {
      if (found[bidder].push({ bundle, value }) > BUNDLES_A_ROUND) found[bidder].shift();
    });
    let favourite: Share | undefined;
    found.forEach((bundles, bidder) => {
      for (const { bundle, value } of bundles) this.master.add(bidder, bundle, value);
      const bundle = bundles.at(-1)?.bundle ?? [];
      if (bundle.length > 0) favourite ??= { bidder, bundle, amount: 1 };
    });
    return [bound, favourite];
  }
}
