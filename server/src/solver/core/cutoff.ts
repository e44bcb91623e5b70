// What a branch must promise to be worth searching, among the allocations that serve a given number of agents.
import { commonDivisor, logarithm } from "../../auction/decimal";
import { finestScale, type Problem } from "../../auction/problem";
import type { Budget } from "./budget";
import type { Context } from "./context";
import type { Incumbent } from "./incumbent";
import { RESOLUTION, TIE } from "../kernel/tolerances";

/** The work that goes into settling ties exactly before any is given up, and more for each goal: a few offers' worth. */
const TIE_WORK = 500_000;
const TIE_WORK_A_GOAL = 30;

/** The pricing's, for each unit of entitlement. Every agent's adds to the bound, but a tie is measured by the served. */
export function resolutionOf({ problem, incumbent }: Context): number {
  return (RESOLUTION * leastEntitlement(problem, incumbent.served)) / leastEntitlement(problem, Infinity);
}

/** Of this many agents with goals. */
function leastEntitlement({ agents }: Problem, count: number): number {
  const entitlements = agents.filter(({ goals }) => goals.length > 0).map(({ entitlement }) => entitlement);
  return entitlements
    .sort((a, b) => a - b)
    .slice(0, count)
    .reduce((sum, each) => sum + each, 0);
}

export class Cutoff {
  readonly incumbent: Incumbent;
  private readonly budget: Budget;
  /** The highest bound of a branch that was given up as a tie. */
  private waived = -Infinity;
  private tiedValue = -Infinity;
  private tieWork = 0;
  private readonly tolerance: number;
  /** Every product is a whole multiple of a number with this logarithm. */
  private readonly grain: number;

  /** No allocation serves more than `served` agents. The incumbent may serve fewer. */
  constructor(
    { problem, incumbent, budget }: Context,
    private readonly served = incumbent.served,
  ) {
    this.incumbent = incumbent;
    this.budget = budget;
    const agents = problem.agents.filter(({ goals }) => goals.length > 0);
    this.tolerance = TIE * leastEntitlement(problem, served);
    this.grain = 0;
    for (const { goals, entitlement } of agents) {
      // An agent that may be left out contributes either 1 or a multiple of its weights' divisor.
      const unit =
        served === agents.length
          ? logarithm(commonDivisor(goals.map(({ weight }) => weight)))
          : -finestScale(goals) * Math.LN10;
      this.grain += entitlement * unit;
    }
  }

  /** An allocation that matters has at least this value: a better product is at least one grain higher. */
  least(): number {
    const { served, value, rounding, magnitude, floor } = this.incumbent;
    const toBeat =
      served < this.served ? -magnitude - 1 : value + Math.log1p(Math.exp(this.grain - value - 2 * rounding));
    return Math.max(toBeat, floor.served === this.served ? floor.value : -Infinity) - 2 * rounding;
  }

  /** Whether a branch with this bound could at best tie with the incumbent, as far as doubles can tell. */
  isTie(bound: number): boolean {
    return this.incumbent.served >= this.served && bound <= this.incumbent.value + this.tolerance;
  }

  /** If the branch is a tie, lets `search` try to exhaust it with the work that is left, or else gives it up. */
  settleTie(bound: number, search: (work: number) => boolean): boolean {
    if (!this.isTie(bound)) return false;
    if (this.givesUp(bound)) return true;
    const before = this.budget.work;
    const isExhausted = search(this.tieWork);
    this.spendOnTies(isExhausted ? this.budget.work - before : Infinity);
    if (!isExhausted) this.waived = Math.max(this.waived, bound);
    return true;
  }

  spendOnTies(work: number): void {
    this.tieWork = Math.max(0, this.tieWork - work);
  }

  /** Gives the branch up if it is a tie and the work for ties is spent. A clearly better incumbent renews that work. */
  givesUp(bound: number): boolean {
    if (!this.isTie(bound)) return false;
    if (this.incumbent.value > this.tiedValue + this.tolerance) {
      this.tiedValue = this.incumbent.value;
      this.tieWork = TIE_WORK + TIE_WORK_A_GOAL * this.incumbent.size;
    }
    if (this.tieWork > 0) return false;
    this.waived = Math.max(this.waived, bound);
    return true;
  }

  /** The most by which the optimum exceeds the incumbent, if what is still open has no higher value than `ceiling`. */
  room(ceiling: number): number {
    const { value, rounding } = this.incumbent;
    const highest = Math.max(ceiling, this.waived < this.least() ? -Infinity : this.waived);
    return highest === -Infinity ? 0 : Math.max(0, highest - value) + rounding;
  }
}
