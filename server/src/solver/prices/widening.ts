// Closes the gap between the bound and the incumbent from the top: searches all allocations within a margin of the
// bound, and widens the margin until it reaches the incumbent. Narrow margins have few bundles, and prune hard.
import type { Allocation } from "../../auction/owners";
import { Breakout } from "../heuristics/breakout";
import type { Pool, Quest } from "../pool/pool";
import { searchPool } from "../pool/pool-search";
import { residueFloor } from "../pool/residues";
import type { Watch } from "../watch";
import { Margins } from "./margins";
import { acceptInto, allocationOf, listBundles } from "./market-pool";
import type { Relaxation } from "./relaxation";
import type { Target } from "./target";

/** Guessing gets half as much work as was done since it last ran, if that is at least this, and at most this a column. */
const LEAST_GUESS = 6e6;
const MOST_GUESS = 10_000;

/** Tokens are worth their cost once a margin takes this much work, and about as much as the prices took. */
const WORK_FOR_TOKENS = 2e7;
/** A floor from residues is only looked for after this much work, and as much again as it takes. */
const WORK_FOR_FLOOR = 2e7;

export interface Plan {
  /** A list of bundles may take this many times the work done before it. */
  readonly patience: number;
  /** The work that went into the bound. */
  readonly work: number;
  /** Told whenever everything that beats the incumbent is known to be below a value. */
  lower(ceiling: number): void;
  /** Gets allocations that a local search may turn into a better incumbent. */
  improve(allocation: Allocation): void;
}

export class Widening {
  private readonly watch: Watch;
  /** The watch's work when the search for prices began, and when guessing last ended. */
  private readonly origin: number;
  private lastGuess: number;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly target: Target,
    private readonly plan: Plan,
  ) {
    this.watch = relaxation.pricing.watch;
    this.origin = this.lastGuess = this.watch.work - plan.work;
  }

  /** False if the bundles became too many before the gap was closed. */
  run(): boolean {
    const { relaxation, target, plan, watch } = this;
    let margins = new Margins(this.gap(), relaxation.master.nearMargin());
    for (let hasTokens = false; this.gap() >= 0 && !target.givesUp(relaxation.bound.value);) {
      const margin = margins.current(this.gap());
      const start = watch.work;
      const pool = this.list(margin);
      if (!pool) return target.settleTie(relaxation.bound.value, () => false);
      const { size } = pool;
      const floor = start - this.origin < WORK_FOR_FLOOR + pool.supply.length ** 3 ? 0 : residueFloor(pool, watch);
      if (floor > 0) plan.lower(relaxation.bound.value - Math.min(floor, margin));
      if (margins.narrowTo(floor, margin)) continue;
      const guessWork = floor > margin ? 0 : this.guess(pool, margin, floor);
      if (floor <= Math.min(margin, this.gap())) searchPool(pool, this.within(margin, floor), watch);
      if (margin >= this.gap()) break;
      const ceiling = relaxation.bound.value - margin;
      plan.lower(ceiling);

      const work = watch.work - start - guessWork;
      // A floor beyond the margin shows that the LP splits bundles, which tokens may stop.
      if (!hasTokens && (floor > margin || work > Math.max(WORK_FOR_TOKENS, 0.7 * plan.work))) {
        hasTokens = true;
        relaxation.strengthen();
        this.lastGuess = this.origin;
        margins = new Margins(this.gap(), relaxation.master.nearMargin(), relaxation.bound.value - ceiling);
      } else margins.advance({ margin, size, work }, this.gap());
    }
    return true;
  }

  private gap(): number {
    return this.relaxation.bound.value - this.target.least();
  }

  private list(margin: number): Pool | undefined {
    const { pricing, bound } = this.relaxation;
    // A list that only tells a tie from a proof gets about as long as a few rounds of pricing took.
    const credit = 1e5 + (this.watch.work - this.origin) / (this.target.isTie(bound.value) ? 15 : 1);
    return listBundles(pricing, bound, margin, this.plan.patience * credit);
  }

  /** A better incumbent keeps the last margin tight. Returns the work spent. */
  private guess(pool: Pool, margin: number, floor: number): number {
    const { relaxation, target, watch } = this;
    const start = watch.work;
    const work = (start - this.lastGuess) / 2;
    if (work < LEAST_GUESS) return 0;
    const allowance = () => (target.isTie(relaxation.bound.value - floor) ? -1 : 0.999 * this.gap());
    const quest = { ...this.within(margin, floor), allowance };
    const nearest = new Breakout(pool, margin, watch).run(quest, Math.min(work, MOST_GUESS * pool.size));
    if (allowance() >= 0) this.plan.improve(allocationOf(relaxation.pricing.market, pool, nearest));
    this.lastGuess = watch.work;
    return watch.work - start;
  }

  /** No cover loses less than `floor`, so an incumbent that loses no more leaves only ties. */
  private within(margin: number, floor: number): Quest {
    const { target, watch } = this;
    const { bound, pricing } = this.relaxation;
    return {
      allowance: () => Math.min(margin, this.gap()),
      accept: acceptInto(target.incumbent, pricing.market, watch),
      settleTie: (loss, search) => target.settleTie(bound.value - Math.max(floor, loss), search),
      givesUp: (loss) => target.givesUp(bound.value - Math.max(floor, loss)),
    };
  }
}
