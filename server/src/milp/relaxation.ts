// The model's linear relaxation under the current bounds, solved by adding the rows that it breaks.
import { LinearProgram } from "./linear-program";
import type { Model } from "./model";

/** The tableau may take this many doubles, about 250 MB. */
const MOST_CELLS = 32_000_000;
/** A solve that takes more pivots than this for each column is taken to be cycling. */
const PIVOTS_PER_COLUMN = 5;
/** Cuts that go on for longer than this have stopped helping. */
const MOST_ROUNDS = 400;
/** A logarithm is followed to within this part of the room above the cutoff, but between these two tolerances. */
const LOG_PRECISION = { part: 0.02, finest: 3e-10, coarsest: 1e-4 };
/** Rounding errors have piled up if the proven bound passes the tableau's value by this part of the room, within limits. */
const DRIFT = { part: 0.05, finest: 1e-9, coarsest: 1e-6 };

export class TooLarge extends Error {}

export class Relaxation {
  readonly program: LinearProgram;

  constructor(
    private readonly model: Model,
    private readonly spend: (work: number) => void,
  ) {
    this.program = new LinearProgram(model.columns, model.objective, spend);
  }

  /** A proven bound, or -Infinity if nothing is feasible. Above the cutoff, the variables have values and prices. */
  bound(cutoff: number): number {
    const { program } = this;
    program.dropIdleRows();
    for (let isFresh = false; ; isFresh = true) {
      const outcome = this.solve(cutoff);
      if (outcome === "infeasible" && program.provesInfeasible()) return -Infinity;
      const bound = program.provenBound();
      const isSound = outcome === "optimal" || outcome === "cut-off";
      if (isFresh || bound < cutoff || (isSound && bound - program.value < within(DRIFT, bound - cutoff))) return bound;
      program.reset();
    }
  }

  /** A guess at `bound` that takes a few pivots. */
  estimate(cutoff: number, pivots: number): number {
    return this.solve(cutoff, pivots, 3) === "infeasible" ? -Infinity : this.program.value;
  }

  private solve(cutoff: number, pivots = PIVOTS_PER_COLUMN * this.model.columns.length, rounds = MOST_ROUNDS) {
    const { program, model } = this;
    for (let round = 1; ; round++) {
      const outcome = program.solve(cutoff - DRIFT.finest, pivots);
      if (outcome !== "optimal") return outcome;
      const broken = model.brokenRows(within(LOG_PRECISION, program.value - cutoff));
      this.spend(model.work);
      if (broken.length === 0 || round === rounds) return outcome;
      if (program.cells + broken.length * model.columns.length > MOST_CELLS) throw new TooLarge();
      for (const row of broken) program.add(row);
    }
  }
}

function within({ part, finest, coarsest }: typeof DRIFT, room: number): number {
  return Math.max(finest, Math.min(coarsest, part * room));
}
