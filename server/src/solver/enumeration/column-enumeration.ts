// Closes the gap between the bound and the incumbent from the top: searches all allocations within a margin of the
// bound, and widens the margin until it reaches the incumbent. Narrow margins have few bundles, and prune hard.
import type { Schedule } from "../heuristics/schedule";
import type { CoverGoal } from "../cover/goal";
import { searchPool } from "../cover/pool-search";
import type { Pool } from "../kernel/cover/pool";
import { granted } from "../model/fractions";
import type { Budget } from "../core/budget";
import { Margins } from "./margins";
import { acceptInto, listBundles } from "./market-pool";
import type { ColumnGeneration } from "../master/column-generation";
import type { Cutoff } from "../core/cutoff";

/** Guessing gets half as much work as was done since it last ran, if that is at least this, and at most this a column. */
const LEAST_GUESS = 6e6;
const MOST_GUESS = 10_000;

/** Cuts are worth their cost once a margin takes this much work, and about as much as the prices took. */
const WORK_FOR_CUTS = 2e7;
/** A floor from residues is only looked for after this much work, and as much again as it takes. */
const WORK_FOR_FLOOR = 2e7;

export interface Plan {
  /** The work that went into the bound. */
  readonly work: number;
  /** Told whenever everything that beats the incumbent is known to be below a value. */
  lower(ceiling: number): void;
  readonly heuristics: Schedule;
}

export class ColumnEnumeration {
  private readonly budget: Budget;
  /** The budget's work when the search for prices began, and when guessing last ended. */
  private readonly origin: number;
  private lastGuess: number;
  private margins: Margins;
  private hasCuts = false;

  constructor(
    private readonly generation: ColumnGeneration,
    private readonly cutoff: Cutoff,
    private readonly plan: Plan,
  ) {
    this.budget = generation.lagrangian.context.budget;
    this.origin = this.lastGuess = this.budget.work - plan.work;
    this.margins = new Margins(this.gap(), generation.nearMargin());
  }

  /**
   * False if the bundles became too many before the gap was closed; a later call goes on from there. A list of bundles may
   * take `patience` times the work done before it.
   */
  run(patience: number): boolean {
    const { generation, cutoff, plan, budget } = this;
    const { context } = generation.lagrangian;
    const { techniques } = context;
    const kernel = context.kernel();
    while (this.gap() >= 0 && !cutoff.givesUp(generation.bound.value)) {
      const { margins } = this;
      const margin = margins.current(this.gap());
      const start = budget.work;
      const pool = this.list(margin, patience);
      if (!pool) return cutoff.settleTie(generation.bound.value, () => false);
      const { size } = pool;
      const isFloorDue = start - this.origin >= WORK_FOR_FLOOR + pool.rowCount ** 3;
      const floor = (isFloorDue && techniques.use("residues", () => kernel.residueFloor(pool, budget))) || 0;
      if (floor > 0) plan.lower(generation.bound.value - Math.min(floor, margin));
      if (margins.narrowTo(floor, margin)) {
        kernel.release(pool);
        continue;
      }
      const guessWork = floor > margin ? 0 : this.guess(pool, margin, floor);
      if (floor <= Math.min(margin, this.gap())) searchPool(pool, this.within(margin, floor), context);
      kernel.release(pool);
      if (margin >= this.gap()) break;
      const ceiling = generation.bound.value - margin;
      plan.lower(ceiling);

      const work = budget.work - start - guessWork;
      // A floor beyond the margin shows that the LP splits bundles, which cuts may stop.
      if (
        !this.hasCuts &&
        techniques.isOn("priced-cuts") &&
        (floor > margin || work > Math.max(WORK_FOR_CUTS, 0.7 * plan.work))
      ) {
        this.hasCuts = true;
        techniques.use("priced-cuts", () => generation.strengthen());
        this.lastGuess = this.origin;
        this.margins = new Margins(this.gap(), generation.nearMargin(), generation.bound.value - ceiling);
      } else margins.advance({ margin, size, work }, this.gap());
    }
    return true;
  }

  private gap(): number {
    return this.generation.bound.value - this.cutoff.least();
  }

  private list(margin: number, patience: number): Pool | undefined {
    const { lagrangian, bound } = this.generation;
    // A list that only tells a tie from a proof gets about as long as a few rounds of pricing took.
    const credit = 1e5 + (this.budget.work - this.origin) / (this.cutoff.isTie(bound.value) ? 15 : 1);
    return listBundles(lagrangian, bound, margin, patience * credit);
  }

  /** A better incumbent keeps the last margin tight. Returns the work spent. */
  private guess(pool: Pool, margin: number, floor: number): number {
    const { generation, cutoff, budget } = this;
    const start = budget.work;
    const work = (start - this.lastGuess) / 2;
    if (work < LEAST_GUESS) return 0;
    const allowance = () => (cutoff.isTie(generation.bound.value - floor) ? -1 : 0.999 * this.gap());
    const { heuristics } = this.plan;
    heuristics.run("pool", {
      pool,
      scale: margin,
      goal: { ...this.within(margin, floor), allowance },
      work: Math.min(work, MOST_GUESS * pool.size),
      repair: (nearest) => heuristics.run("candidate", granted(generation.lagrangian.market, nearest)),
    });
    this.lastGuess = budget.work;
    return budget.work - start;
  }

  /** No cover loses less than `floor`, so an incumbent that loses no more leaves only ties. */
  private within(margin: number, floor: number): CoverGoal {
    const { cutoff } = this;
    const { bound, lagrangian } = this.generation;
    return {
      allowance: () => Math.min(margin, this.gap()),
      accept: acceptInto(lagrangian.context, lagrangian.market),
      settleTie: (loss, search) => cutoff.settleTie(bound.value - Math.max(floor, loss), search),
      givesUp: (loss) => cutoff.givesUp(bound.value - Math.max(floor, loss)),
    };
  }
}
