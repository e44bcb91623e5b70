// The flags that choose another allocation than the first optimum: `--lottery` and `--envy-free`.
import { Option } from "commander";
import type { Problem } from "../auction/problem";
import { LARGEST_SEED } from "../auction/random";
import type { Solution } from "../auction/solution";
import { runOnce } from "../runner/solve-once";
import { UsageError } from "./exit";
import { attended, search, type SearchOptions } from "./search";
import { wholeNumber } from "./subcommand";

export interface ChoosingOptions {
  readonly lottery?: number;
  readonly envyFree?: boolean;
}

export const choosingOptions = () => [
  new Option("--lottery <seed>", "break ties by lot; one seed gives one allocation").argParser(
    wholeNumber(0, LARGEST_SEED),
  ),
  new Option("--envy-free", "the best among the allocations in which nobody envies anybody"),
];

export interface Choice {
  readonly solution: Solution;
  /** The best allocation if envy is allowed, where it is not. */
  readonly optimum?: Solution;
}

/** Without either flag, this is `search`. */
export async function choose(problem: Problem, options: SearchOptions & ChoosingOptions): Promise<Choice> {
  const { lottery: seed, envyFree, timeLimit, gap } = options;
  if (seed === undefined && !envyFree) return { solution: await search(problem, options) };
  if (options.algorithm === "textbook") {
    throw new UsageError(`${envyFree ? "--envy-free" : "--lottery"} cannot go with the textbook search.`);
  }
  return attended(problem, async (run) => {
    if (seed !== undefined) {
      return { solution: await runOnce("lottery", problem, { seed, envyFree, timeLimit, gap }, run) };
    }
    const answer = await runOnce("envyFree", problem, { timeLimit, gap }, run);
    return { solution: answer.envyFree, optimum: answer.optimum };
  });
}
