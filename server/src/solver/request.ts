// What the solver is told. It has no clock and no threads of its own, so whoever runs it passes both in.
import type { Allocation } from "../auction/allocation";
import type { Algorithm, Progress } from "../auction/solution";

export interface SolveSettings {
  readonly algorithm: Algorithm;
  /** In seconds; 0 for none. */
  readonly timeLimit: number;
  /** Stop, as `good-enough`, once the gap is this small. By default only a proof ends the search. */
  readonly gap?: number;
  /** An allocation to start from, if it obeys the rules. Only a strictly better one replaces it. */
  readonly start?: Allocation;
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
