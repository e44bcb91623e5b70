// What the solver is told. It has no clock and no threads of its own, so whoever runs it passes both in.
import type { Allocation } from "../auction/allocation";
import type { Algorithm, Progress } from "../auction/solution";
import type { Technique } from "./core/techniques";

export { type Technique, TECHNIQUES } from "./core/techniques";

export interface SolveSettings {
  readonly algorithm: Algorithm;
  /** In seconds; 0 for none. */
  readonly timeLimit: number;
  /** Stop, as `good-enough`, once the gap is this small. By default only a proof ends the search. */
  readonly gap?: number;
  /** An allocation to start from, if it obeys the rules. Only a strictly better one replaces it. */
  readonly start?: Allocation;
  /** Only allocations at least as good as this one matter, and without any the status is `infeasible`. It may break rules. */
  readonly floor?: Allocation;
  /** False to leave out the search for the rules at fault. */
  readonly explains?: boolean;
  /** Techniques to switch off, for measuring what they are worth. The optimum stays the same. */
  readonly without?: readonly Technique[];
  /** With the textbook search: record up to this many nodes in `Solution.trace`. */
  readonly traceNodes?: number;
}

export interface SolveHost {
  /** Milliseconds since any fixed moment. */
  now(): number;
  /** Asked after each fixed amount of work, which takes about a millisecond. */
  isCancelled(): boolean;
  /** Called with the first allocation, then at most ten times a second. */
  onProgress?(progress: Progress): void;
}

/** The algorithm that was asked for cannot solve this problem. The message is for the user. */
export class UnsupportedProblem extends Error {
  override readonly name = "UnsupportedProblem";
}
