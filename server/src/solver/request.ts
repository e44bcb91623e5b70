// What the solver is told. It has no clock and no threads of its own, so whoever runs it passes both in.
import type { Algorithm, Progress } from "../auction/solution";

export interface SolveSettings {
  readonly algorithm: Algorithm;
  /** In seconds; 0 for none. */
  readonly timeLimit: number;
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
