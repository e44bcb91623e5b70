// Simulated annealing: also makes moves that lose, ever less readily, to get past where the local search ends.
import type { Context } from "../core/context";
import type { Walk } from "../kernel/heuristics/walk";
import { agentsOf } from "../model/tape";
import type { Heuristic } from "./heuristic";
import { Interludes } from "./interludes";

/** The temperature falls from the one to the other. They are parts of what an item adds to the value on average. */
const HOT = 0.42;
const COLD = 0.25;
/** In this last part of a run the temperature falls to 0. With many agents, some are always astray until then. */
const QUENCH = 0.25;
/** The first run gets this much work, or this much for each goal if that is more. */
const FIRST_RUN = 1e7;
const WORK_A_GOAL = 1500;

export const annealing: Heuristic<undefined> = { name: "annealing", prepare: (context) => new Annealing(context) };

export class Annealing {
  private walk: Walk | undefined;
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
    const walk = (this.walk ??= new (this.context.kernel().Walk)(agentsOf(this.context), false, budget));
    const start = budget.work;
    const scale = incumbent.entitlements / problem.items.length;
    walk.startFrom(incumbent.owners());
    try {
      for (let done = 0; done < 1; done = (budget.work - start) / work)
        walk.sweep(scale * HOT * (COLD / HOT) ** done * Math.min(1, (1 - done) / QUENCH));
      walk.startFrom(walk.owners());
      for (let pass = 0; pass < 3; pass++) walk.sweep(0);
    } finally {
      incumbent.offerOwners(walk.owners());
    }
  }
}
