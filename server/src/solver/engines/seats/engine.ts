// The engine for every kind of rule. It proves how many agents can be served, or that no allocation obeys the rules, and
// then the best product. Both are the same branch and price, under two objectives.
import { mayBeFilled } from "../../completion/minimums";
import type { Context, Engine } from "../../core/context";
import { Cutoff, resolutionOf } from "../../core/cutoff";
import type { Schedule } from "../../heuristics/schedule";
import { RESOLUTION } from "../../kernel/tolerances";
import { agentsOf } from "../../model/tape";
import { type Goal, Tree } from "./tree";

/** A bound on the number served may fall short of a whole number by rounding. */
const NEARLY = 1e-6;

export class SeatsEngine implements Engine {
  private readonly cutoff: Cutoff | undefined;
  private readonly tree: Tree | undefined;

  constructor(
    private readonly context: Context,
    private readonly heuristics: Schedule,
  ) {
    const { problem, incumbent } = context;
    if (incumbent.served < 0 && !mayBeFilled(context)) return;
    const hopefuls = problem.agents.filter(({ goals }) => goals.length > 0).length;
    const least = () => (incumbent.served + 1 - NEARLY) * Math.LN2;
    const lower = (ceiling: number) => {
      incumbent.servable = Math.min(incumbent.servable, Math.floor(ceiling / Math.LN2 + NEARLY));
    };
    const never = () => false;
    if (incumbent.served < hopefuls)
      this.plant("served", 0, { least, lower, isTie: never, givesUp: never, spendOnTies: never })?.run();
    if (incumbent.served <= 0) return;
    this.cutoff = new Cutoff(context);
    this.tree = this.plant("product", hopefuls - incumbent.served, this.cutoff);
  }

  run(): void {
    this.tree?.run();
  }

  room(): number {
    return this.cutoff?.room(this.tree?.ceiling() ?? -Infinity) ?? 0;
  }

  /** Undefined if some agent has no bundle at all. */
  private plant(objective: "served" | "product", unserved: number, goal: Goal): Tree | undefined {
    const { context } = this;
    const { incumbent, budget, techniques } = context;
    const { PatternGeneration } = context.kernel();
    const resolution = objective === "served" ? RESOLUTION : resolutionOf(context);
    const create = (merges: boolean) =>
      new PatternGeneration(
        agentsOf(context),
        objective === "served",
        merges,
        unserved,
        incumbent.rounding,
        resolution,
        budget,
      );
    const generation =
      techniques.use(
        "item-classes",
        () => create(true),
        (merged) => merged.hasMerged(),
      ) ?? create(false);
    if (incumbent.served >= 0)
      generation.startFrom(incumbent.allocation.flatMap((bundle) => [bundle.length, ...bundle]));
    else if (!generation.startAnywhere()) return undefined;
    return new Tree(context, generation, goal, this.heuristics);
  }
}
