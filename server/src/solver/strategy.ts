// The `auto` search: which engine solves each independent part of a problem, and in what order.
import type { Allocation } from "../auction/allocation";
import type { Problem } from "../auction/problem";
import type { Budget } from "./core/budget";
import type { Context, Engine } from "./core/context";
import type { Score, Search, Standing } from "./core/standing";
import type { Techniques } from "./core/techniques";
import { searchItems, suitsItemSearch } from "./engines/few-agents/item-search";
import { afterFewAgents } from "./engines/few-agents/relay";
import { searchShortly, suitsShortSearch } from "./engines/packages/conflict-search";
import { ConflictRival } from "./engines/packages/rival";
import { SeatsEngine } from "./engines/seats/engine";
import { BranchAndPrice } from "./engines/unit-supply/branch-and-price";
import { serveMost } from "./engines/unit-supply/serve";
import { Schedule } from "./heuristics/schedule";
import { openMarket } from "./model/market";
import { Decomposition } from "./presolve/decomposition";

const SOLVED: Engine = { run: () => {}, room: () => 0 };

export class AutoSearch implements Search {
  private readonly whole: Decomposition;
  /** Of the parts whose number served is proven, in order. */
  private readonly engines: Engine[] = [];

  /** Allocations that score less than `floor` need not be found. */
  constructor(
    problem: Problem,
    private readonly budget: Budget,
    techniques: Techniques,
    start?: Allocation,
    private readonly floor?: Score,
  ) {
    this.whole = new Decomposition(problem, budget, techniques);
    if (start) this.whole.offer(start);
  }

  /** Every part gets an allocation, then a bound, before any gets a proof, since a stop may come at any time. */
  run(): void {
    const { whole, engines, budget, floor } = this;
    const schedules = whole.parts.map((part) => new Schedule(part));
    for (const schedule of schedules) schedule.run("start", undefined);
    budget.report();
    // The largest part is proven last, and has the most to gain meanwhile.
    budget.checkpoint = () => schedules.at(-1)?.run("checkpoint", undefined);
    whole.parts.forEach((part, index) => engines.push(prepare(part, schedules[index])));
    if (floor && whole.score().served < floor.served) return void engines.fill(SOLVED);
    for (const engine of engines.slice(0, -1)) engine.run();
    const last = whole.parts.at(-1)?.incumbent;
    if (floor && last) {
      const others = whole.score(whole.parts.slice(0, -1));
      const doubt = whole.parts.reduce(
        (sum, { incumbent }) => sum + 2 * incumbent.rounding,
        this.room(engines.slice(0, -1)),
      );
      last.floor = { served: floor.served - others.served, value: floor.value - others.value - doubt };
    }
    engines.at(-1)?.run();
  }

  allocation(): Allocation | undefined {
    return this.whole.allocation();
  }

  standing(): Standing {
    const { whole, engines } = this;
    if (engines.length === whole.parts.length) return { ...whole.score(), room: this.room(engines) };
    const open = whole.parts.slice(engines.length).map(({ incumbent }) => incumbent);
    const servedGap = open.reduce((sum, { servable, served }) => sum + Math.max(0, servable - served), 0);
    return { ...whole.score(), room: null, servedGap };
  }

  private room(engines: readonly Engine[]): number {
    return engines.reduce((sum, engine) => sum + engine.room(), 0);
  }
}

/** Proves how many of the part's agents can be served, and returns the engine that goes on from there. */
function prepare(part: Context, heuristics: Schedule): Engine {
  const { problem, incumbent, techniques } = part;
  if (techniques.traits.has("seats") || techniques.traits.has("minimums")) {
    // The first one proves the number served as it is made.
    const engines = [new SeatsEngine(part, heuristics)];
    return afterFewAgents(part, () => engines.pop() ?? new SeatsEngine(part, heuristics));
  }
  if (problem.agents.length === 0) return SOLVED;
  if (suitsItemSearch(problem) && techniques.use("item-search", () => searchItems(part))) return SOLVED;
  const market = openMarket(part);
  if (suitsShortSearch(part) && techniques.use("conflict-search", () => searchShortly(part, market))) return SOLVED;
  heuristics.run("candidate", incumbent.owners());
  const rival = new ConflictRival(part, market);
  if (rival.overtakes(() => serveMost(part, market, heuristics))) return SOLVED;
  return rival.racing(afterFewAgents(part, () => new BranchAndPrice(part, market, heuristics)));
}
