// Simulated annealing: also makes moves that lose, ever less readily, to get past where the local search ends.
import type { Problem } from "../../auction/problem";
import type { Incumbent } from "../incumbent";
import { scatter } from "../numbers";
import type { Watch } from "../watch";
import { LEAST_GAIN, Moves } from "./moves";

/** The temperature falls from the one to the other. They are parts of what an item adds to the value on average. */
const HOT = 0.42;
const COLD = 0.25;
/** In this last part of a run the temperature falls to 0. With many agents, some are always astray until then. */
const QUENCH = 0.25;
/** In units of work. Most proofs are over before the first run is due. */
const FIRST_DUE = 2.5e7;
/** The first run gets this much work, or this much for each goal if that is more. */
const FIRST_RUN = 1e7;
const WORK_A_GOAL = 1500;
/** The logarithms of evenly spread chances. */
const LUCK = new Float64Array(1024).map((_, index) => Math.log((index + 0.5) / 1024));

export class Annealing {
  private moves: Moves | undefined;
  private roll = 0;

  constructor(
    private readonly problem: Problem,
    private readonly incumbent: Incumbent,
    private readonly watch: Watch,
  ) {}

  /** Interrupts the search now and then for a longer run. Each fruitless run in a row triples the wait for the next. */
  runAside(due = FIRST_DUE, work = Math.max(FIRST_RUN, WORK_A_GOAL * this.incumbent.size), patience = 1): void {
    this.watch.at(due, () => {
      const wait = this.run(work) ? 1 : 3 * patience;
      this.runAside(due + wait * work, 1.3 * work, wait);
    });
  }

  /** Starts from the incumbent, and offers it the best that it came across, also when it is stopped on the way. */
  run(work: number): boolean {
    const { problem, incumbent, watch } = this;
    const moves = (this.moves ??= new Moves(problem, incumbent, watch, false));
    const { holdings } = moves;
    const [start, before] = [watch.work, incumbent.allocation];
    const scale = incumbent.shares / problem.items.length;
    holdings.adopt(before);
    const best = holdings.granted.slice();
    // How far the value is above that of `best`.
    let lead = 0;
    const sweep = (temperature: number) => {
      for (let goal = 0; goal < holdings.lacking.length; goal++) {
        if (holdings.lacking[goal] === 0) continue;
        const luck = LUCK[Math.floor(LUCK.length * scatter((this.roll = (this.roll + 1) & 0xfffffff)))];
        if (!moves.tryGoal(goal, temperature * luck) || (lead += holdings.change) <= LEAST_GAIN) continue;
        best.set(holdings.granted);
        lead = 0;
      }
      watch.spend(holdings.lacking.length);
    };
    try {
      for (let done = 0; done < 1; done = (watch.work - start) / work) {
        sweep(scale * HOT * (COLD / HOT) ** done * Math.min(1, (1 - done) / QUENCH));
      }
      holdings.adopt(holdings.allocation(best));
      lead = 0;
      for (let pass = 0; pass < 3; pass++) sweep(0);
    } finally {
      incumbent.offer(holdings.allocation(best));
    }
    return incumbent.allocation !== before;
  }
}
