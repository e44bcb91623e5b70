// Keeps each document to one solver thread: a solve starts only once the one before it has stopped.
import type { Problem } from "../auction/problem";
import type { JobAnswer, JobInput, JobName } from "../runner/job";
import type { SolverPool } from "../runner/solver-pool";
import type { RunOptions } from "../runner/solver-thread";

export class SolveQueue {
  /** A lane outlives its document, so that closing and reopening cannot start a second thread. */
  private readonly lastInLane = new Map<string, Promise<unknown>>();

  constructor(readonly pool: Pick<SolverPool, "run" | "warmUp" | "coolDown">) {}

  /** The caller aborts whatever it has in the lane already. */
  run<Name extends JobName>(
    lane: string,
    job: Name,
    problem: Problem,
    input: JobInput<Name>,
    options: RunOptions,
  ): Promise<JobAnswer<Name>> {
    const start = () => this.pool.run(job, problem, input, options);
    const solving = this.lastInLane.get(lane)?.then(start, start) ?? start();
    const leave = () => this.lastInLane.get(lane) === solving && this.lastInLane.delete(lane);
    this.lastInLane.set(lane, solving);
    solving.then(leave, leave);
    return solving;
  }
}
