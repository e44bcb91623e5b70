// Solver threads for a program that solves again and again. One idle thread is kept, since its code is compiled already.
import { setFlagsFromString } from "node:v8";
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import type { SolveSettings } from "../solver/request";
import { practiseAtOnce, solveAtOnce } from "./at-once";
import { type RunOptions, SolverThread } from "./solver-thread";

export type { SolveSettings };

export class SolverPool {
  private idle?: SolverThread;
  private keepsOneWarm = false;

  constructor(private readonly workerPath?: string) {}

  /** From now on, has a thread ready for the next solve. */
  warmUp(): void {
    if (this.keepsOneWarm) return;
    this.keepsOneWarm = true;
    this.idle = this.start();
    setImmediate(practiseAtOnce);
  }

  /** From now on, keeps no idle thread. Solves that are running go on. */
  coolDown(): void {
    this.keepsOneWarm = false;
    this.takeIdle()?.end();
  }

  async solve(problem: Problem, settings: SolveSettings, options: RunOptions): Promise<Solution> {
    const solution = options.signal?.aborted ? undefined : solveAtOnce(problem, settings);
    if (solution) return solution;
    const thread = this.takeIdle() ?? this.start();
    try {
      return await thread.solve(problem, settings, options);
    } finally {
      this.release(thread);
    }
  }

  private start(): SolverThread {
    // V8 shrinks the heap of a thread that has been idle for some seconds, which halves the speed of its next solve.
    // The flag reaches only threads started after it, and one that holds much memory is not kept anyway.
    setFlagsFromString("--no-memory-reducer");
    return new SolverThread(this.workerPath, { practises: true });
  }

  private takeIdle(): SolverThread | undefined {
    const thread = this.idle;
    this.idle = undefined;
    return thread?.isReusable ? thread : undefined;
  }

  private release(thread: SolverThread): void {
    const isWanted = this.keepsOneWarm && !this.idle?.isReusable;
    if (isWanted && thread.isReusable) {
      this.idle = thread;
      return;
    }
    thread.end();
    if (isWanted) this.idle = this.start();
  }
}
