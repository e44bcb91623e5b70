// One document's searches that run beside its solve, and neither stop it nor wait for it: one at a time of each kind.
import type { Problem } from "../auction/problem";
import type { JobAnswer, JobInput, JobName } from "../runner/job";
import type { RunOptions } from "../runner/solver-thread";
import type { SolveQueue } from "./solve-queue";

export interface Search<Answer> {
  /** The problem that the document stated when the search began. */
  readonly stated: Problem;
  readonly answer: Promise<Answer>;
  /** The problem has changed, or a newer search has taken its place. */
  isWithdrawn: boolean;
  cancel(): void;
}

export class Searches {
  private readonly running = new Map<string, Search<unknown>>();

  constructor(
    private readonly uri: string,
    private readonly queue: SolveQueue,
  ) {}

  start<Name extends JobName>(
    stated: Problem,
    job: Name,
    problem: Problem,
    input: JobInput<Name>,
    onProgress?: RunOptions["onProgress"],
  ): Search<JobAnswer<Name>> {
    const kind = problem === stated ? job : `${job} with rules`;
    this.withdraw(kind);
    const controller = new AbortController();
    const answer = this.queue.run(`beside ${kind} ${this.uri}`, job, problem, input, {
      signal: controller.signal,
      onProgress,
    });
    const search = { stated, answer, isWithdrawn: false, cancel: () => controller.abort() };
    this.running.set(kind, search);
    const leave = () => this.running.get(kind) === search && this.running.delete(kind);
    answer.then(leave, leave);
    return search;
  }

  /** Withdraws the searches whose problem is not wanted any more. */
  keep(isWanted: (problem: Problem) => boolean): void {
    for (const [kind, { stated }] of this.running) if (!isWanted(stated)) this.withdraw(kind);
  }

  cancel(): void {
    for (const search of this.running.values()) search.cancel();
  }

  private withdraw(kind: string): void {
    const search = this.running.get(kind);
    if (!search) return;
    search.isWithdrawn = true;
    search.cancel();
    this.running.delete(kind);
  }
}
