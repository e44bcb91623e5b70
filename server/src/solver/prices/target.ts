// What a branch must promise to be worth searching, once the number of agents served is settled.
import { finestScale, type Problem } from "../../auction/problem";
import type { Incumbent } from "../incumbent";
import type { Market } from "../market/market";
import type { Watch } from "../watch";

/** A branch that could raise the geometric mean by no more than this part may be given up as a tie. */
const TIE = 5e-10;
/** The work that goes into settling ties exactly, before any is given up. */
const TIE_WORK = 500_000;

export class Target {
  /** The highest bound of a branch that was given up as a tie. */
  private waived = -Infinity;
  private tiedValue = -Infinity;
  private tieWork = 0;
  private readonly tolerance: number;
  /** Every product is a whole multiple of a number with this logarithm. */
  private readonly grain: number;

  constructor(
    problem: Problem,
    market: Market,
    readonly incumbent: Incumbent,
    private readonly watch: Watch,
  ) {
    const entitlements = problem.agents.map(({ entitlement }) => entitlement).sort((a, b) => a - b);
    this.tolerance = TIE * entitlements.slice(0, incumbent.served).reduce((sum, each) => sum + each, 0);
    this.grain = 0;
    for (const { agents, entitlement, step } of market.bidders) {
      // An agent that may be left out contributes either 1 or a multiple of its step.
      const scale = () => finestScale(problem.agents[agents[0]].goals);
      const unit = incumbent.served === problem.agents.length ? Math.log(step) : -scale() * Math.LN10;
      this.grain += agents.length * entitlement * unit;
    }
  }

  /** A better allocation has at least this value, since its product is at least one grain higher. */
  least(): number {
    const { value, margin } = this.incumbent;
    return value + Math.log1p(Math.exp(this.grain - value - 2 * margin)) - 2 * margin;
  }

  /** Whether a branch with this bound could at best tie with the incumbent, as far as doubles can tell. */
  isTie(bound: number): boolean {
    return bound <= this.incumbent.value + this.tolerance;
  }

  /** If the branch is a tie, lets `search` try to exhaust it with the work that is left, or else gives it up. */
  settleTie(bound: number, search: (work: number) => boolean): boolean {
    if (!this.isTie(bound)) return false;
    if (this.givesUp(bound)) return true;
    const before = this.watch.work;
    const isExhausted = search(this.tieWork);
    this.tieWork = isExhausted ? this.tieWork - (this.watch.work - before) : 0;
    if (!isExhausted) this.waived = Math.max(this.waived, bound);
    return true;
  }

  /** Gives the branch up if it is a tie and the work for ties is spent. A clearly better incumbent renews that work. */
  givesUp(bound: number): boolean {
    if (!this.isTie(bound)) return false;
    if (this.incumbent.value > this.tiedValue + this.tolerance) {
      this.tiedValue = this.incumbent.value;
      this.tieWork = TIE_WORK + 30 * this.incumbent.size;
    }
    if (this.tieWork > 0) return false;
    this.waived = Math.max(this.waived, bound);
    return true;
  }

  /** The most by which a branch that was given up could beat the incumbent; 0 if none could. */
  doubt(): number {
    const { value, margin } = this.incumbent;
    return this.waived < this.least() ? 0 : Math.max(0, this.waived - value) + margin;
  }
}
