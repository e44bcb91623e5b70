// Column generation: looks for the prices with the lowest bound, by asking the LP for prices and the agents for bundles.
// The LP may only move the prices within a box around the best so far, or they would swing wildly while bundles are few.
import { Master } from "./master";
import type { Bound, Lagrangian } from "../pricing/lagrangian";
import type { Fraction } from "../model/fractions";
import type { Cutoff } from "../core/cutoff";
import { SubsetRows, triplesBrokenBy } from "../pricing/subset-rows";

/** As a part of each price. */
const FIRST_WIDTH = 0.05;
/** Any prices give a valid bound, so the search for them ends after this many rounds that close under 1% of the gap. */
const MOST_IDLE_ROUNDS = 8;

/** Cuts are added for as long as a round of them closes this part of the gap, up to a number of rounds. */
const LEAST_PROGRESS = 0.02;
const MOST_CUT_ROUNDS = 6;

export class ColumnGeneration {
  master: Master;
  bound: Bound;
  /** A bundle that is its bidder's best at the bound's prices, if one was seen. */
  favourite: Fraction | undefined;
  private width = FIRST_WIDTH;
  /** All the entitlements, which is about what all the items cost, and an item's even part of that. */
  private readonly money: number;
  private readonly usualPrice: number;

  /** Finds the prices. `lower` is told each bound. */
  constructor(
    public pricing: Lagrangian,
    start: Float64Array,
    private readonly cutoff: Cutoff,
    private readonly lower: (bound: number) => void,
  ) {
    const { market, wanted } = pricing;
    this.master = new Master(pricing);
    this.money = market.bidders.reduce((sum, { agents, entitlement }) => sum + agents.length * entitlement, 0);
    this.usualPrice = this.money / wanted.size;
    const prices = start.map((price, item) => (wanted.has(item) || item === market.owners.length ? price : 0));
    [this.bound, this.favourite] = this.price(prices, () => -Infinity);
    this.converge();
  }

  /** Lowers the bound further, with cuts for the triples that the LP's solution breaks. True if it fell. */
  strengthen(): boolean {
    const before = this.bound.value;
    for (let round = 0, idle = 0; round < MOST_CUT_ROUNDS && idle < 2 && !this.isSettled(); round++) {
      const { market, cuts, budget } = this.pricing;
      const { prices, value } = this.bound;
      const triples = triplesBrokenBy(this.master.fractions(), market, budget);
      if (triples.length === 0) break;
      this.pricing = this.pricing.withCuts(new SubsetRows(cuts.items, [...cuts.triples, ...triples]));
      this.master = this.master.extended(this.pricing);
      const extended = Float64Array.from([...prices.slice(0, -1), ...triples.map(() => 0), ...prices.slice(-1)]);
      this.bound = { ...this.bound, prices: extended };
      this.width = FIRST_WIDTH;
      this.converge();
      if (value - this.bound.value < LEAST_PROGRESS * (value - this.cutoff.incumbent.value)) idle++;
    }
    return this.bound.value < before;
  }

  private converge(): void {
    for (let isFalling = true, lastGap = Infinity, idle = 0; ; isFalling = this.improve()) {
      this.lower(this.bound.value);
      this.pricing.budget.checkpoint();
      const gap = this.bound.value - this.cutoff.incumbent.value;
      if (gap < 0.99 * lastGap) [lastGap, idle] = [gap, 0];
      if (!isFalling || this.isSettled() || idle++ > MOST_IDLE_ROUNDS) return;
    }
  }

  private isSettled(): boolean {
    return this.bound.value < this.cutoff.least() || this.cutoff.isTie(this.bound.value);
  }

  /** One round. False once the bound can fall no further. */
  private improve(): boolean {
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
    return promised > 5e-11 * this.money;
  }

  private price(prices: Float64Array, known: (bidder: number) => number): [Bound, Fraction | undefined] {
    let favourite: Fraction | undefined;
    const bound = this.pricing.exact(prices, known, (bidder, bundle, value) => {
      this.master.add(bidder, bundle, value);
      if (bundle.length > 0 && (favourite?.bidder ?? bidder) === bidder) favourite = { bidder, bundle, amount: 1 };
    });
    return [bound, favourite];
  }
}
