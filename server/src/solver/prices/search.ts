// The search with item prices, over all the independent parts of a problem.
import type { Allocation } from "../../auction/allocation";
import type { Problem } from "../../auction/problem";
import { Guess } from "../heuristics/guess";
import { LocalSearch } from "../heuristics/local-search";
import { openMarket } from "../market/market";
import type { Search, Standing } from "../search";
import type { Watch } from "../watch";
import { Proof } from "./proof";
import { serveMost } from "./serve";

export class PriceSearch implements Search {
  private readonly guess: Guess;
  /** One for each part whose number served is proven. */
  private readonly proofs: Proof[] = [];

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
    for (const { problem, incumbent } of guess.parts) {
      const localSearch = new LocalSearch(problem, incumbent, watch);
      localSearch.improve(incumbent.allocation);
      const market = openMarket(problem, incumbent.weights);
      serveMost(problem, market, incumbent, watch);
      proofs.push(new Proof(problem, market, incumbent, localSearch, watch));
    }
    for (const proof of proofs) proof.run();
  }

  allocation(): Allocation {
    return this.guess.allocation();
  }

  standing(): Standing {
    const { guess, proofs } = this;
    const room = proofs.length < guess.parts.length ? null : proofs.reduce((sum, proof) => sum + proof.room(), 0);
    return { ...guess.score(), room };
  }
}
