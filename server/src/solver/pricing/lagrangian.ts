// A market with its agents' pricing problems, which kernel/pricing solves.
import type { Context } from "../core/context";
import { resolutionOf } from "../core/cutoff";
import type { Bidders } from "../kernel/bidders";
import type { Pricing } from "../kernel/pricing/pricing";
import type { Market } from "../model/market";
import { biddersOf } from "../model/tape";

export interface Bound {
  /** By item, then by cut, never negative. The last entry, of any sign, is what an agent pays to stay unserved. */
  readonly prices: Float64Array;
  /** By bidder: no bundle's profit is higher. */
  readonly profits: Float64Array;
  /** No allocation's value is higher, rounding included. */
  readonly value: number;
}

export class Lagrangian {
  readonly bidders: Bidders;
  readonly pricing: Pricing;

  /** Bounds the allocations in which exactly `unserved` agents have utility 0. */
  constructor(
    readonly context: Context,
    readonly market: Market,
    readonly unserved: number,
  ) {
    const { incumbent, budget, techniques } = context;
    const kernel = context.kernel();
    this.bidders = biddersOf(kernel, market);
    const resolution = resolutionOf(context);
    const create = (usesLists: boolean) =>
      new kernel.Pricing(this.bidders, unserved, incumbent.rounding, resolution, usesLists, budget);
    this.pricing =
      techniques.use(
        "bundle-lists",
        () => create(true),
        ({ listed }) => listed > 0,
      ) ?? create(false);
  }

  /** A weak bound that needs no search. */
  quick(prices: Float64Array): Bound {
    const value = this.pricing.quick(prices);
    return { prices, profits: this.pricing.profits.slice(), value };
  }

  release(): void {
    this.context.kernel().release(this.bidders, this.pricing);
  }
}
