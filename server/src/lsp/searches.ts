// One document's searches that run beside its solve, and neither stop it nor wait for it: one at a time for each job.
import type { Problem } from "../auction/problem";
import type { JobAnswer, JobInput, JobName } from "../runner/job";
import type { RunOptions } from "../runner/solver-thread";
import type { SolveQueue } from "./solve-queue";

export interface Search<Answer> {
  readonly problem: Problem;
  readonly answer: Promise<Answer>;
  /** The problem has changed, or a newer search has taken its place. */
  isWithdrawn: boolean;
  cancel(): void;
}

export class Searches {
  private readonly running = new Map<JobName, Search<unknown>>();

  constructor(
    private readonly uri: string,
    private readonly queue: SolveQueue,
  ) {}

  start<Name extends JobName>(
    job: Name,
    problem: Problem,
    input: JobInput<Name>,
    onProgress?: RunOptions["onProgress"],
  ): Search<JobAnswer<Name>> {
    this.withdraw(job);
    const controller = new AbortController();
    const answer = this.queue.run(`beside ${job} ${this.uri}`, job, problem, input, {
      signal: controller.signal,
      onProgress,
    });
    const search = { problem, answer, isWithdrawn: false, cancel: () => controller.abort() };
    this.running.set(job, search);
    const leave = () => this.running.get(job) === search && this.running.delete(job);
    answer.then(leave, leave);
    return search;
  }

  /** Withdraws the searches whose problem is not wanted any more. */
  keep(isWanted: (problem: Problem) => boolean): void {
    for (const [job, { problem }] of this.running) if (!isWanted(problem)) this.withdraw(job);
  }

  cancel(): void {
    for (const search of this.running.values()) search.cancel();
  }

  private withdraw(job: JobName): void {
    const search = this.running.get(job);
    if (!search) return;
    search.isWithdrawn = true;
    search.cancel();
    this.running.delete(job);
  }
}
