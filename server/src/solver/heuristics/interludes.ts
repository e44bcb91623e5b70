// The timing of a heuristic that interrupts a long search now and then. Its runs grow longer, and while they find
// nothing they grow rarer, so that a search which needs only the proof loses little.
import type { Context } from "../core/context";

/** In units of work. Most proofs are over before the first run is due. */
const FIRST_DUE = 2.5e7;
/** Each run is longer than the last by this factor, and each fruitless one in a row triples the wait for the next. */
const GROWTH = 1.3;
const BACKING_OFF = 3;

export class Interludes {
  private due = FIRST_DUE;
  private wait = 1;

  constructor(
    private readonly context: Context,
    private work: number,
  ) {}

  isDue(): boolean {
    return this.context.budget.work >= this.due;
  }

  run(task: (work: number) => void): void {
    const { budget, incumbent } = this.context;
    const start = budget.work;
    const before = incumbent.allocation;
    task(this.work);
    this.wait = incumbent.allocation === before ? BACKING_OFF * this.wait : 1;
    this.due = start + this.wait * this.work;
    this.work *= GROWTH;
  }
}
