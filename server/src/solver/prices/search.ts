// The search with item prices, over all the independent parts of a problem.
import type { Allocation } from "../../auction/owners";
import type { Problem } from "../../auction/problem";
import { Annealing } from "../heuristics/annealing";
import { Guess } from "../heuristics/guess";
import { LocalSearch } from "../heuristics/local-search";
import { openMarket } from "../market/market";
import { isAdditive } from "../market/parts";
import type { Search, Standing } from "../search";
import type { Watch } from "../watch";
import { searchItems, suitsItemSearch } from "./item-search";
import { Proof } from "./proof";
import { serveMost } from "./serve";

export class PriceSearch implements Search {
  private readonly guess: Guess;
  private readonly proofs: Proof[] = [];
  /** The parts whose number served is proven. Each is solved already, or has a proof under way. */
  private bounded = 0;

  constructor(
    problem: Problem,
    private readonly watch: Watch,
  ) {
    this.guess = new Guess(problem);
  }

  /** Every part gets an allocation, then a bound, before any gets a proof, since a stop may come at any time. */
  run(): void {
    const { guess, proofs, watch } = this;
    guess.takeTurns(watch);
    watch.report();
    // The largest part is proven last. Where every goal is one item, the LP's solution is the better guide.
    const slowest = guess.parts.findLast(({ problem }) => !isAdditive(problem));
    if (slowest) new Annealing(slowest.problem, slowest.incumbent, watch).runAside();
    for (const { problem, incumbent } of guess.parts) {
      if (!suitsItemSearch(problem) || !searchItems(problem, incumbent, watch)) {
        const localSearch = new LocalSearch(problem, incumbent, watch);
        localSearch.improve(incumbent.allocation);
        const market = openMarket(problem, incumbent.weights);
        serveMost(problem, market, incumbent, watch);
        proofs.push(new Proof(problem, market, incumbent, localSearch, watch));
      }
      this.bounded++;
    }
    for (const proof of proofs) proof.run();
  }

  allocation(): Allocation {
    return this.guess.allocation();
  }

  standing(): Standing {
    const { guess, proofs } = this;
    const room = this.bounded < guess.parts.length ? null : proofs.reduce((sum, proof) => sum + proof.room(), 0);
    return { ...guess.score(), room };
  }
}
