// Counts the work done, reports progress, and stops the search. The clock never steers a search, it only ends it,
// so every run that finishes takes the same steps.
import type { StopReason } from "../auction/solution";
import type { SolveHost } from "./request";
import { gapOf, type Standing } from "./search";

/** A unit of work is about one step of an inner loop. */
const WORK_BETWEEN_LOOKS = 100_000;
const MILLISECONDS_BETWEEN_REPORTS = 100;

export class Stopped extends Error {
  constructor(readonly reason: StopReason) {
    super(`The search stopped: ${reason}.`);
  }
}

export class Watch {
  nodes = 0;
  work = 0;
  private nextLook = WORK_BETWEEN_LOOKS;
  private nextReport = Infinity;
  private readonly start: number;
  private aside: { readonly due: number; readonly task: () => void } | undefined;

  constructor(
    private readonly timeLimit: number,
    private readonly host: SolveHost,
    private readonly standing: () => Standing,
  ) {
    this.start = host.now();
  }

  /** Throws `Stopped` at the time limit or on cancel. */
  spend(work: number): void {
    this.work += work;
    if (this.work >= this.nextLook) this.look();
  }

  /** Interrupts the search once it has done this much work, in place of any task that is still waiting. */
  at(due: number, task: () => void): void {
    this.aside = { due, task };
  }

  /** Reports the best so far. The first call starts the regular reports. */
  report(): void {
    const milliseconds = this.milliseconds();
    this.nextReport = milliseconds + MILLISECONDS_BETWEEN_REPORTS;
    if (!this.host.onProgress) return;
    const standing = this.standing();
    const geometricMean = standing.served === 0 ? 0 : Math.exp(standing.value / standing.shares);
    this.host.onProgress({
      served: standing.served,
      geometricMean,
      gap: gapOf(standing),
      nodes: this.nodes,
      milliseconds,
    });
  }

  milliseconds(): number {
    return Math.round(1000 * (this.host.now() - this.start)) / 1000;
  }

  private look(): void {
    this.nextLook = this.work + WORK_BETWEEN_LOOKS;
    const milliseconds = this.milliseconds();
    if (this.host.isCancelled()) throw new Stopped("cancelled");
    if (this.timeLimit > 0 && milliseconds >= 1000 * this.timeLimit) throw new Stopped("time-limit");
    if (milliseconds >= this.nextReport) this.report();
    if (!this.aside || this.work < this.aside.due) return;
    // The task's work is not counted, so that it eats into no budget of the search that it interrupts.
    const { work, nextLook, aside } = this;
    this.aside = undefined;
    aside.task();
    [this.work, this.nextLook] = [work, nextLook];
  }
}
