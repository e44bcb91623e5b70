// Simulated annealing: also makes moves that lose, ever less readily, to get past where the local search ends.
import type { Context } from "../core/context";
import { scatter } from "../core/numbers";
import { LEAST_GAIN } from "../core/tolerances";
import type { Heuristic } from "./heuristic";
import { Interludes } from "./interludes";
import { Moves } from "./moves";

/** The temperature falls from the one to the other. They are parts of what an item adds to the value on average. */
const HOT = 0.42;
const COLD = 0.25;
/** In this last part of a run the temperature falls to 0. With many agents, some are always astray until then. */
const QUENCH = 0.25;
/** The first run gets this much work, or this much for each goal if that is more. */
const FIRST_RUN = 1e7;
const WORK_A_GOAL = 1500;
/** The logarithms of evenly spread chances. */
const LUCK = new Float64Array(1024).map((_, index) => Math.log((index + 0.5) / 1024));

export const annealing: Heuristic<undefined> = { name: "annealing", prepare: (context) => new Annealing(context) };

export class Annealing {
  private moves: Moves | undefined;
  private roll = 0;
  private readonly interludes: Interludes;

  constructor(
    private readonly context: Context,
    work = Math.max(FIRST_RUN, WORK_A_GOAL * context.incumbent.size),
  ) {
    this.interludes = new Interludes(context, work);
  }

  /** Where every goal is one item, the LP's solution is the better guide. Its moves hardly change who is served. */
  isDue(): boolean {
    const { problem, incumbent, techniques } = this.context;
    return this.interludes.isDue() && techniques.traits.has("cubes") && incumbent.served === problem.agents.length;
  }

  run(): void {
    this.interludes.run((work) => this.anneal(work));
  }

  /** Starts from the incumbent, and offers it the best that it came across, also when it is stopped on the way. */
  private anneal(work: number): void {
    const { problem, incumbent, budget } = this.context;
    const moves = (this.moves ??= new Moves(this.context, false));
    const { holdings } = moves;
    const start = budget.work;
    const scale = incumbent.entitlements / problem.items.length;
    holdings.adopt(incumbent.owners());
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
      budget.spend(holdings.lacking.length);
    };
    try {
      for (let done = 0; done < 1; done = (budget.work - start) / work) {
        sweep(scale * HOT * (COLD / HOT) ** done * Math.min(1, (1 - done) / QUENCH));
      }
      holdings.adopt(holdings.allocation(best));
      lead = 0;
      for (let pass = 0; pass < 3; pass++) sweep(0);
    } finally {
      incumbent.offerOwners(holdings.allocation(best));
    }
  }
}
