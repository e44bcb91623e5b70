// Keeps each document to one solver thread: a solve starts only once the one before it has stopped.
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import type { SolverPool, SolveSettings } from "../runner/solver-pool";
import type { RunOptions } from "../runner/solver-thread";

export class SolveQueue {
  /** A lane outlives its document, so that closing and reopening cannot start a second thread. */
  private readonly lastInLane = new Map<string, Promise<Solution>>();

  constructor(readonly pool: Pick<SolverPool, "solve" | "warmUp" | "coolDown">) {}

  /** The caller aborts whatever it has in the lane already. */
  solve(lane: string, problem: Problem, settings: SolveSettings, options: RunOptions): Promise<Solution> {
    const start = () => this.pool.solve(problem, settings, options);
    const solving = this.lastInLane.get(lane)?.then(start, start) ?? start();
    const leave = () => this.lastInLane.get(lane) === solving && this.lastInLane.delete(lane);
    this.lastInLane.set(lane, solving);
    solving.then(leave, leave);
    return solving;
  }
}
