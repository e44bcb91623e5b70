// Where a few agents have many cubes and tangled items, a branch and cut over who holds what. Its bound knows every rule,
// which that of the search over lots does not. It is slow to even out totals, so that search polishes its points.
import { utilities } from "../../../auction/valuation";
import { compareUtilities } from "../../../auction/welfare";
import { BranchAndCut, type Standard } from "../../../milp/branch-and-cut";
import { Model } from "../../../milp/model";
import { TooLarge } from "../../../milp/relaxation";
import type { Context } from "../../core/context";
import { Cutoff } from "../../core/cutoff";
import { rounded, type Wish } from "../../heuristics/rounding";
import { WHOLE } from "../../kernel/tolerances";
import { type Estate, estateOf } from "./estate";
import { LotSearch } from "./lot-search";
import { divisionOf } from "./lots";
import type { Runner } from "./runner";
import { tangledItems } from "./tangle";

/** The tableau is dense. */
const MOST_AGENTS = 15;
const MOST_COLUMNS = 2000;
/** With shorter bundles, or a larger part of the goals as cubes, the general engines' bounds are far tighter. */
const LEAST_ITEMS_AN_AGENT = 3;
const MOST_CUBES = 1 / 3;
/** The general engines take over after this much work. */
const MOST_WORK = 3e9;
/** The part of the work that may go into polishing, and the most for one point. */
const POLISHING = 0.5;
const POLISH_WORK = 3e6;

/** Undefined if the part does not suit this search. The incumbent serves as many agents as can be served. */
export function compactSearch(context: Context): CompactSearch | undefined {
  const { problem, incumbent, techniques } = context;
  const { agents, items } = problem;
  if (!techniques.isOn("compact-search") || agents.length > MOST_AGENTS || incumbent.served < agents.length)
    return undefined;
  if (items.length < LEAST_ITEMS_AN_AGENT * agents.length) return undefined;
  const goals = agents.flatMap(({ goals }) => goals);
  const cubes = goals.filter(({ cube }) => cube.length > 1).length;
  const choices = goals.filter(({ choice }) => choice !== undefined).length;
  if (agents.length * items.length + cubes + choices > MOST_COLUMNS) return undefined;
  const tangled = tangledItems(problem);
  if (cubes > MOST_CUBES * goals.length || cubes + tangled.length === 0) return undefined;
  const estate = estateOf(problem, tangled);
  return estate && new CompactSearch(context, estate);
}

export class CompactSearch implements Runner {
  readonly technique = "compact-search";
  private readonly cutoff: Cutoff;
  private readonly model: Model;
  private readonly search: BranchAndCut;
  private readonly polished = new Set<string>();
  private isDone = false;
  private polishWork = 0;
  work = 0;

  constructor(
    private readonly context: Context,
    private readonly estate: Estate,
  ) {
    const { problem, incumbent, budget } = context;
    const cutoff = (this.cutoff = new Cutoff(context));
    const standard: Standard = {
      least: () => cutoff.least(),
      givesUp: (bound) => cutoff.givesUp(bound),
      isBeatenBy: (own) => compareUtilities(problem, own, utilities(problem, incumbent.allocation)) > 0,
      offer: (allocation) => void incumbent.offer(allocation),
    };
    this.model = new Model(problem, problem.agents.length, incumbent.allocation);
    this.search = new BranchAndCut(
      this.model,
      standard,
      (work) => budget.spend(work),
      (room) => this.polish(room),
    );
  }

  run(most: number): boolean {
    try {
      while (!this.isDone && this.work <= most) this.step();
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.work = Infinity;
    }
    return this.isDone;
  }

  isSpent(): boolean {
    return this.work > MOST_WORK;
  }

  /** Before the first node, the highest value that any allocation could have stands in for a bound. */
  room(): number {
    return this.cutoff.room(this.isDone ? -Infinity : Math.min(this.search.bound, this.context.incumbent.magnitude));
  }

  private step(): void {
    const { search, cutoff } = this;
    const { budget } = this.context;
    const before = budget.work;
    budget.nodes++;
    this.isDone = !search.step() || cutoff.givesUp(search.bound);
    this.work += budget.work - before;
    if (cutoff.isTie(search.bound)) cutoff.spendOnTies(budget.work - before);
  }

  /** Searches the division that the node's point rounds to. True if that leaves nothing to gain in the node. */
  private polish(room: number): boolean {
    const { context, estate, cutoff, polished } = this;
    const { budget, incumbent, techniques } = context;
    if (this.polishWork > POLISHING * this.work) return false;
    const [before, least, best] = [budget.work, cutoff.least(), incumbent.allocation];
    techniques.use("polishing", () => {
      const division = divisionOf(estate, rounded(context, this.wishes()));
      const key = JSON.stringify(division);
      if (!polished.has(key)) new LotSearch(context, estate, division).run(POLISH_WORK);
      polished.add(key);
      return incumbent.allocation !== best;
    });
    this.polishWork += budget.work - before;
    return least + room < cutoff.least() - incumbent.rounding;
  }

  /** Of alike items, those of the nearest allocation go first. */
  private wishes(): Wish[] {
    const { held, lots } = this.model;
    const nearest = this.model.allocation();
    return held.flatMap((own, agent) =>
      lots.flatMap((items, lot) =>
        own[lot].value < WHOLE
          ? []
          : items.map((item) => ({
              agent,
              item,
              amount: own[lot].value / items.length + Number(nearest[agent].includes(item)),
            })),
      ),
    );
  }
}
