// Column generation: looks for the prices with the lowest bound, in the rounds of kernel/master/box-step.ts.
import type { Cutoff } from "../core/cutoff";
import type { BoxStep } from "../kernel/master/box-step";
import { type Fraction, fractionsOf } from "../model/fractions";
import type { Bound, Lagrangian } from "../pricing/lagrangian";

/** Any prices give a valid bound, so the search for them ends after this many rounds that close under 1% of the gap. */
const MOST_IDLE_ROUNDS = 8;

/** Cuts are added for as long as a round of them closes this part of the gap, up to a number of rounds. */
const LEAST_PROGRESS = 0.02;
const MOST_CUT_ROUNDS = 6;

export class ColumnGeneration {
  bound: Bound;
  private readonly rounds: BoxStep;
  private hasCuts = false;

  /** Finds the prices. `lower` is told each bound. */
  constructor(
    readonly lagrangian: Lagrangian,
    start: Float64Array,
    private readonly cutoff: Cutoff,
    private readonly lower: (bound: number) => void,
  ) {
    this.rounds = new (lagrangian.context.kernel().BoxStep)(lagrangian.pricing, start);
    this.improve();
    this.bound = this.converge();
  }

  /** The LP's last solution. */
  fractions(): Fraction[] {
    return fractionsOf(this.rounds.fractions());
  }

  /** Within this margin lie a few bundles for each row. */
  nearMargin(): number {
    return this.rounds.nearMargin();
  }

  /** Lowers the bound further, with cuts for the triples that the LP's solution breaks. True if it fell. */
  strengthen(): boolean {
    const before = this.bound.value;
    for (let round = 0, idle = 0; round < MOST_CUT_ROUNDS && idle < 2 && !this.isSettled(this.bound.value); round++) {
      const { value } = this.bound;
      if (!this.rounds.cut()) break;
      this.hasCuts = true;
      this.bound = this.converge();
      if (value - this.bound.value < LEAST_PROGRESS * (value - this.cutoff.incumbent.value)) idle++;
    }
    return this.bound.value < before;
  }

  release(): void {
    this.lagrangian.context.kernel().release(this.rounds);
  }

  private converge(): Bound {
    const { rounds } = this;
    for (let isFalling = true, lastGap = Infinity, idle = 0; ; isFalling = this.improve()) {
      const { value } = rounds;
      this.lower(value);
      this.lagrangian.context.budget.checkpoint();
      const gap = value - this.cutoff.incumbent.value;
      if (gap < 0.99 * lastGap) [lastGap, idle] = [gap, 0];
      if (!isFalling || this.isSettled(value) || idle++ > MOST_IDLE_ROUNDS)
        return { prices: rounds.prices.slice(), profits: rounds.profits.slice(), value };
    }
  }

  private isSettled(bound: number): boolean {
    return bound < this.cutoff.least() || this.cutoff.isTie(bound);
  }

  private improve(): boolean {
    const { rounds, hasCuts, lagrangian } = this;
    const climb = () => rounds.improve(true);
    return (hasCuts ? undefined : lagrangian.context.techniques.use("item-dominance", climb)) ?? rounds.improve(false);
  }
}
