// When the tabu search of kernel/heuristics looks for more agents to serve, and for how long.
import type { Context } from "../core/context";
import { agentsOf } from "../model/tape";
import type { Heuristic } from "./heuristic";
import { Interludes } from "./interludes";

/** The most work of the run before the proof, and that of the first run which interrupts it. */
const FIRST_RUN = 3e6;
const FIRST_INTERLUDE = 1e7;

export const packing: Heuristic<number> = {
  name: "packing",
  prepare: (context) => ({
    run(leastUnserved) {
      // The proof takes exponentially longer with more agents, so the guess gets steeply more work too.
      const work = (context.incumbent.size * context.problem.agents.length ** 5) / 400;
      packGoals(context, leastUnserved, Math.min(FIRST_RUN, work));
    },
  }),
};

export const packingAgain: Heuristic<undefined> = {
  name: "packing",
  prepare(context) {
    const { problem, incumbent, techniques } = context;
    const interludes = new Interludes(context, FIRST_INTERLUDE);
    return {
      isDue: () => interludes.isDue() && techniques.traits.has("cubes") && incumbent.served < problem.agents.length,
      run: () => interludes.run((work) => packGoals(context, 0, work)),
    };
  },
};

/** Ends early once no more than `leastUnserved` agents go without. */
function packGoals(context: Context, leastUnserved: number, work: number): void {
  const { problem, incumbent, budget } = context;
  const kernel = context.kernel();
  const usual = incumbent.value / Math.max(1, incumbent.entitlements);
  // Each run kicks in its own way.
  const search = new kernel.TabuPacking(agentsOf(context), usual, budget.work % 2 ** 20, budget);
  const end = budget.work + work;
  while (search.unserved > leastUnserved && search.next(problem.agents.length - incumbent.served, end)) {
    budget.spend(5 * incumbent.size);
    incumbent.offerOwners(search.owners());
  }
  kernel.release(search);
}
