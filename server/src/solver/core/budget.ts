// Counts the work done, reports progress, and stops the search. The clock never steers a search, it only ends it,
// so every run that finishes takes the same steps.
import type { Progress, StopReason } from "../../auction/solution";
import type { SolveHost, SolveSettings } from "../request";

/** A unit of work is about one step of an inner loop, so this is a fraction of a millisecond. */
const WORK_BETWEEN_LOOKS = 100_000;
const MILLISECONDS_BETWEEN_REPORTS = 100;

export class Stopped extends Error {
  constructor(readonly reason: StopReason | "good-enough") {
    super(`The search stopped: ${reason}.`);
  }
}

class Overrun extends Error {}
class Overtaken extends Error {}

/** The best allocation so far, if there is one. */
export type Best = () => Pick<Progress, "served" | "geometricMean" | "gap"> | undefined;

export class Budget {
  nodes = 0;
  work = 0;
  /** A search calls this between its steps, where other work may safely come first. */
  checkpoint = (): void => {};
  private end = Infinity;
  private nextLook = WORK_BETWEEN_LOOKS;
  private nextReport = Infinity;
  private readonly start: number;

  constructor(
    private readonly limits: Pick<SolveSettings, "timeLimit" | "gap">,
    private readonly host: SolveHost,
    private readonly best: Best,
  ) {
    this.start = host.now();
  }

  /** Throws `Stopped` at the time limit, on cancel, or once the gap is small enough. */
  spend(work: number): void {
    this.work += work;
    if (this.work >= this.nextLook) this.look();
  }

  /** Runs a task whose work is not counted, so that it eats into no allowance of the search that it interrupts. */
  aside<Result>(task: () => Result): Result {
    const { work, nextLook, end } = this;
    this.end = Infinity;
    const result = task();
    [this.work, this.nextLook, this.end] = [work, nextLook, end];
    return result;
  }

  /** Runs a task that may be broken off anywhere, once it has taken about this much work. False if it was. */
  within(work: number, task: () => void): boolean {
    const outer = this.end;
    this.end = Math.min(outer, this.work + work);
    try {
      task();
      return true;
    } catch (error) {
      if (error instanceof Overrun && this.work <= outer) return false;
      throw error;
    } finally {
      this.end = outer;
    }
  }

  /** Runs a task, and the rival aside at each of its checkpoints. True if the rival returned true, which ends the task. */
  alongside(task: () => void, rival: () => boolean): boolean {
    const outer = this.checkpoint;
    this.checkpoint = () => {
      outer();
      if (this.aside(rival)) throw new Overtaken();
    };
    try {
      task();
      return false;
    } catch (error) {
      if (error instanceof Overtaken) return true;
      throw error;
    } finally {
      this.checkpoint = outer;
    }
  }

  /** Reports the best so far. The first call starts the regular reports. */
  report(): void {
    const best = this.host.onProgress && this.best();
    const milliseconds = this.milliseconds();
    this.nextReport = milliseconds + (best ? MILLISECONDS_BETWEEN_REPORTS : 0);
    if (best) this.host.onProgress?.({ ...best, nodes: this.nodes, milliseconds });
  }

  milliseconds(): number {
    return Math.round(1000 * (this.host.now() - this.start)) / 1000;
  }

  private look(): void {
    const { timeLimit, gap } = this.limits;
    this.nextLook = this.work + WORK_BETWEEN_LOOKS;
    const milliseconds = this.milliseconds();
    if (this.host.isCancelled()) throw new Stopped("cancelled");
    if (gap && (this.best()?.gap ?? Infinity) <= gap) throw new Stopped("good-enough");
    if (timeLimit > 0 && milliseconds >= 1000 * timeLimit) throw new Stopped("time-limit");
    if (milliseconds >= this.nextReport) this.report();
    if (this.work > this.end) throw new Overrun();
  }
}
