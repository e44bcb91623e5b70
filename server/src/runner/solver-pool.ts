// Solver threads for a program that solves again and again. One idle thread is kept, since its code is compiled already.
import type { Problem } from "../auction/problem";
import type { SolveSettings } from "../solver/request";
import type { JobAnswer, JobInput, JobName } from "./job";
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
  }

  /** From now on, keeps no idle thread. Solves that are running go on. */
  coolDown(): void {
    this.keepsOneWarm = false;
    this.takeIdle()?.end();
  }

  async run<Name extends JobName>(
    job: Name,
    problem: Problem,
    input: JobInput<Name>,
    options: RunOptions,
  ): Promise<JobAnswer<Name>> {
    const thread = this.takeIdle() ?? this.start();
    try {
      return await thread.run(job, problem, input, options);
    } finally {
      this.release(thread);
    }
  }

  private start(): SolverThread {
    return new SolverThread(this.workerPath);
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
