// Chooses the variable to branch on by pseudo-costs, tried out until they can be relied on (Achterberg, Koch and Martin).
import type { Snapshot } from "./linear-program";
import type { Relaxation } from "./relaxation";
import type { Variable } from "./variable";

/** A value this close to a whole step counts as whole. */
const WHOLE = 1e-6;
/** A pseudo-cost is relied on once it has been measured this often. */
const RELIABLE = 2;
/** How many variables are tried out at a node, and with how many pivots. */
const MOST_TRIALS = 6;
const TRIAL_PIVOTS = 12;
/** What a side with nothing feasible counts as losing, in the sum of logarithms. */
const LARGEST_LOSS = 0.05;
/** A shorter movement would make a loss seem larger than it is likely to be again. */
const LEAST_DISTANCE = 0.05;
/** Each side's loss counts this much on the other side too, so that a split that closes one side is not overlooked. */
const SPILL = 0.05;
/** Large items first: once they are placed, the small ones are almost as good as divisible. */
const SIZE_POWER = 3;

/** Splits a variable into at most `below` and at least `below` plus one step. */
export interface Split {
  readonly variable: Variable;
  readonly below: number;
  /** How far above `below` its value was, in steps. */
  readonly fraction: number;
}

/** By side, down and then up: the bound's losses for each step of movement, and how many there were. */
interface History {
  readonly losses: [number, number];
  readonly counts: [number, number];
}

export class Branching {
  private readonly histories = new Map<Variable, History>();

  constructor(
    private readonly sizes: ReadonlyMap<Variable, number>,
    private readonly relaxation: Relaxation,
  ) {
    for (const variable of sizes.keys()) this.histories.set(variable, { losses: [0, 0], counts: [0, 0] });
  }

  /** The variables whose values are not whole. */
  splits(): Split[] {
    const splits: Split[] = [];
    for (const variable of this.sizes.keys()) {
      const { value, lower, upper, step } = variable;
      const below = step * Math.floor(value / step);
      const fraction = (value - below) / step;
      if (fraction > WHOLE && fraction < 1 - WHOLE && below >= lower && below < upper) {
        splits.push({ variable, below, fraction });
      }
    }
    return splits;
  }

  /** Trials change the variables' values. Each ends by going back to `snapshot`. */
  choose(splits: readonly Split[], bound: number, cutoff: number, snapshot: Snapshot | undefined): Split {
    const ranked = splits.map((split) => ({ split, score: this.score(split) })).sort((a, b) => b.score - a.score);
    const untried = ranked.filter(({ split }) => Math.min(...this.history(split).counts) < RELIABLE);
    for (const entry of untried.slice(0, MOST_TRIALS)) {
      this.tryOut(entry.split, bound, cutoff, snapshot);
      entry.score = this.score(entry.split);
    }
    return ranked.reduce((best, entry) => (entry.score > best.score ? entry : best)).split;
  }

  /** Notes that a side of a split took the bound `from` one value `to` another. */
  record(split: Split, side: 0 | 1, from: number, to: number, cutoff: number): void {
    const { losses, counts } = this.history(split);
    const loss = Math.max(0, Math.min(from - to, 2 * (from - cutoff), LARGEST_LOSS));
    losses[side] += loss / Math.max(LEAST_DISTANCE, side === 0 ? split.fraction : 1 - split.fraction);
    counts[side]++;
  }

  private tryOut(split: Split, bound: number, cutoff: number, snapshot: Snapshot | undefined): void {
    const { variable, below } = split;
    const { lower, upper, step } = variable;
    for (const side of [0, 1] as const) {
      [variable.lower, variable.upper] = side === 0 ? [lower, below] : [below + step, upper];
      this.record(split, side, bound, this.relaxation.estimate(cutoff, TRIAL_PIVOTS), cutoff);
      if (snapshot) this.relaxation.program.restore(snapshot);
    }
    [variable.lower, variable.upper] = [lower, upper];
  }

  private score(split: Split): number {
    const { losses, counts } = this.history(split);
    const loss = (side: number, distance: number) =>
      Number.EPSILON + (counts[side] && (distance * losses[side]) / counts[side]);
    const [down, up] = [loss(0, split.fraction), loss(1, 1 - split.fraction)];
    return (down + SPILL * up) * (up + SPILL * down) * (this.sizes.get(split.variable) ?? 1) ** SIZE_POWER;
  }

  private history({ variable }: Split): History {
    return this.histories.get(variable) as History;
  }
}
