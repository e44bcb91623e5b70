// Closes the gap between the bound and the incumbent from the top: searches all allocations within a margin of the
// bound, and widens the margin until it reaches the incumbent. Narrow margins have few bundles, and prune hard.
import type { Schedule } from "../heuristics/schedule";
import type { CoverGoal } from "../cover/goal";
import { searchPool } from "../cover/pool-search";
import type { Pool } from "../kernel/cover/pool";
import { COLUMNS_A_ROW } from "../kernel/heuristics/breakout";
import { granted } from "../model/fractions";
import type { Budget } from "../core/budget";
import { Leftovers } from "./leftovers";
import { Margins } from "./margins";
import { acceptInto, listBundles } from "./market-pool";
import type { ColumnGeneration } from "../master/column-generation";
import type { Cutoff } from "../core/cutoff";

/** Guessing gets half as much work as was done since it last ran, if that is at least this, and at most this a column. */
const LEAST_GUESS = 6e6;
const MOST_GUESS = 10_000;

/** Cuts are worth their cost once a margin takes this much work, and about as much as the prices took. */
const WORK_FOR_CUTS = 2e7;
/** After a pool with this many columns a row, and before a margin that may take this much work, leftovers get a part. */
const LARGE_POOL = 50;
const WORK_FOR_LEFTOVERS = 8e8;
const LEFTOVERS_PART = 0.15;
/** Cuts are tried again when a list fails, if they last closed this part of the gap. */
const CUTS_PAY = 0.2;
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
  private mayCut = true;
  private leftovers: Leftovers;
  /** A list that reached this far was too long for the memory. */
  private tooFar = Infinity;
  /** Everything above this has been searched. */
  private ceiling: number;

  constructor(
    private readonly generation: ColumnGeneration,
    private readonly cutoff: Cutoff,
    private readonly plan: Plan,
  ) {
    this.budget = generation.lagrangian.context.budget;
    this.origin = this.lastGuess = this.budget.work - plan.work;
    this.ceiling = generation.bound.value;
    this.leftovers = new Leftovers(generation.lagrangian);
    this.margins = new Margins(this.gap(), generation.nearMargin());
  }

  /** False if the bundles became too many. A list of them may take `patience` times the work done before it. */
  run(patience: number): boolean {
    const { generation, cutoff } = this;
    while (this.gap() >= 0 && !cutoff.givesUp(generation.bound.value)) {
      const margin = this.margins.current(this.gap());
      const start = this.budget.work;
      const pool = this.list(margin - this.leftovers.depth, patience);
      if (pool) {
        const isClosed = this.search(pool, margin, start);
        generation.lagrangian.context.kernel().release(pool);
        if (isClosed) break;
      } else if (cutoff.settleTie(generation.bound.value, () => false)) break;
      else if (!this.margins.hasAdvanced || !(this.cut() || this.margins.retreat(margin))) return false;
    }
    return true;
  }

  /** True if that closed the gap. Otherwise it moves on to the next margin. `start` is the work before the list. */
  private search(pool: Pool, margin: number, start: number): boolean {
    const { generation, plan, budget, margins, leftovers } = this;
    const { context } = generation.lagrangian;
    const { techniques } = context;
    const { size } = pool;
    const reach = margin - leftovers.depth;
    // A floor holds only for covers from the pool.
    const isFloorDue = reach === margin && start - this.origin >= WORK_FOR_FLOOR + pool.rowCount ** 3;
    const floor = (isFloorDue && techniques.use("residues", () => context.kernel().residueFloor(pool, budget))) || 0;
    if (floor > 0) plan.lower(generation.bound.value - Math.min(floor, margin));
    if (margins.narrowTo(floor, margin)) return false;
    const guessWork = floor > margin ? 0 : this.guess(pool, margin, floor);
    if (floor <= Math.min(margin, this.gap())) searchPool(pool, this.within(margin, floor), context);
    if (margin >= this.gap()) return true;
    plan.lower((this.ceiling = generation.bound.value - margin));

    const work = budget.work - start - guessWork;
    // A floor beyond the margin shows that the LP splits bundles, which cuts may stop.
    const areCutsDue = !this.hasCuts && (floor > margin || work > Math.max(WORK_FOR_CUTS, 0.7 * plan.work));
    if (areCutsDue && this.cut()) return false;
    margins.advance({ margin, reach, size, work }, this.gap());
    const ahead = margins.workAhead(this.gap());
    if (ahead > WORK_FOR_LEFTOVERS && size > LARGE_POOL * pool.rowCount && leftovers.suits)
      techniques.use("leftovers", () => leftovers.deepen(pool, reach, LEFTOVERS_PART * ahead));
    return false;
  }

  /** Lowers the bound by cuts, and starts the margins anew. False once cuts have stopped paying. */
  private cut(): boolean {
    const { generation } = this;
    const { techniques } = generation.lagrangian.context;
    if (!this.mayCut || !techniques.isOn("priced-cuts")) return false;
    const gap = this.gap();
    techniques.use("priced-cuts", () => generation.strengthen());
    this.hasCuts = true;
    this.mayCut = this.gap() < (1 - CUTS_PAY) * gap;
    this.lastGuess = this.origin;
    this.leftovers = new Leftovers(generation.lagrangian);
    this.tooFar = Infinity;
    this.margins = new Margins(this.gap(), generation.nearMargin(), generation.bound.value - this.ceiling);
    return true;
  }

  private gap(): number {
    return this.generation.bound.value - this.cutoff.least();
  }

  private list(reach: number, patience: number): Pool | undefined {
    const { lagrangian, bound } = this.generation;
    // A list that only tells a tie from a proof gets about as long as a few rounds of pricing took.
    const credit = 1e5 + (this.budget.work - this.origin) / (this.cutoff.isTie(bound.value) ? 15 : 1);
    const end = this.budget.work + patience * credit;
    const pool = reach < this.tooFar ? listBundles(lagrangian, bound, reach, end) : undefined;
    if (!pool && this.budget.work <= end) this.tooFar = Math.min(reach, this.tooFar);
    return pool;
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
      work: Math.min(work, MOST_GUESS * Math.min(pool.size, COLUMNS_A_ROW * pool.rowCount)),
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
