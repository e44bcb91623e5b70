// Lets a pool stop short of the margin, which pays since pools grow far faster than the trees over them.
//
// An allocation within the margin that uses a bundle beyond the pool's reach has little loss left for everything else. So
// the other agents' bundles are among the best, and the agent with that bundle does no worse by taking all that they leave.
import { searchPool } from "../cover/pool-search";
import type { Pool } from "../kernel/cover/pool";
import type { Fraction } from "../model/fractions";
import type { Lagrangian } from "../pricing/lagrangian";
import { acceptInto } from "./market-pool";

/** The first depth, as a part of the pool's reach, and the factor from each to the next. */
const FIRST_DEPTH = 0.25;
const DEEPER = 1.3;
/** The next depth takes about this many times the work. */
const DEARER = 2.5;
/** It takes a search for each bidder, and among many no single bundle accounts for much of the loss. */
const MOST_BIDDERS = 16;

export class Leftovers {
  /** Where all agents but one lose no more than this together, no allocation beats the incumbent. */
  depth = 0;
  private work = 0;

  constructor(private readonly lagrangian: Lagrangian) {}

  get suits(): boolean {
    const { context, market } = this.lagrangian;
    return context.techniques.traits.has("cubes") && market.bidders.length <= MOST_BIDDERS;
  }

  /** Goes deeper for about this much work, with a pool that holds every bundle within `reach`. True if it did. */
  deepen(pool: Pool, reach: number, work: number): boolean {
    const { budget } = this.lagrangian.context;
    const before = this.depth;
    while (DEARER * this.work < work) {
      const depth = Math.max(DEEPER * this.depth, FIRST_DEPTH * reach);
      if (depth > reach) break;
      const start = budget.work;
      if (budget.within(2 * work, () => this.search(pool, depth))) this.depth = depth;
      this.work = budget.work - start;
      work -= this.work;
    }
    return this.depth > before;
  }

  /** Offers the allocations in which all agents but one lose no more than `depth` together. */
  search(pool: Pool, depth: number): void {
    const { context, market } = this.lagrangian;
    const { budget } = context;
    const kernel = context.kernel();
    const never = () => false;
    const goal = { allowance: () => depth, settleTie: never, givesUp: never };
    for (let bidder = 0; bidder < market.bidders.length; bidder++) {
      const offer = acceptInto(context, market, market.bidders[bidder].agents.at(-1));
      const accept = (bundles: readonly Fraction[]) =>
        offer(bundles.filter((each) => each.bidder < market.bidders.length));
      const others = kernel.poolWithout(pool, bidder, depth, budget);
      searchPool(others, { ...goal, accept }, context);
      kernel.release(others);
    }
  }
}
