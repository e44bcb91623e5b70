// The search with item prices, over all the independent parts of a problem.
import { type Allocation, NOBODY } from "../../auction/allocation";
import type { Problem } from "../../auction/problem";
import { takeTurns } from "../heuristics/greedy";
import { LocalSearch } from "../heuristics/local-search";
import { Incumbent } from "../incumbent";
import { openMarket } from "../market/market";
import { type Part, splitIntoParts } from "../market/parts";
import { gifts } from "../rules";
import type { Search, Standing } from "../search";
import type { Watch } from "../watch";
import { Proof } from "./proof";
import { serveMost } from "./serve";

interface PartInProgress extends Part {
  readonly incumbent: Incumbent;
  /** Present once the number served is proven. */
  proof?: Proof;
}

export class PriceSearch implements Search {
  private readonly parts: readonly PartInProgress[];

  constructor(
    private readonly problem: Problem,
    private readonly watch: Watch,
  ) {
    this.parts = splitIntoParts(problem)
      .map((part) => ({
        ...part,
        incumbent: new Incumbent(
          part.problem,
          part.items.map(() => NOBODY),
        ),
      }))
      .sort((a, b) => a.incumbent.size - b.incumbent.size);
  }

  /** Every part gets an allocation, then a bound, before any gets a proof, since a stop may come at any time. */
  run(): void {
    const { parts, watch } = this;
    for (const { problem, incumbent } of parts) takeTurns(problem, incumbent, watch);
    watch.report();
    for (const part of parts) {
      const { problem, incumbent } = part;
      const localSearch = new LocalSearch(problem, incumbent, watch);
      localSearch.improve(incumbent.allocation);
      const market = openMarket(problem, incumbent.weights);
      serveMost(market, incumbent, watch);
      part.proof = new Proof(problem, market, incumbent, localSearch, watch);
    }
    for (const { proof } of parts) proof?.run();
  }

  allocation(): Allocation {
    const allocation = gifts(this.problem);
    for (const { agents, items, incumbent } of this.parts) {
      incumbent.allocation.forEach((owner, item) => {
        if (owner !== NOBODY) allocation[items[item]] = agents[owner];
      });
    }
    return allocation;
  }

  standing(): Standing {
    const total = (figure: (part: PartInProgress) => number) => this.parts.reduce((sum, part) => sum + figure(part), 0);
    return {
      served: total(({ incumbent }) => incumbent.served),
      value: total(({ incumbent }) => incumbent.value),
      shares: total(({ incumbent }) => incumbent.shares),
      room: this.parts.every(({ proof }) => proof) ? total(({ proof }) => proof?.room() ?? 0) : null,
    };
  }
}
