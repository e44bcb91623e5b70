// The solver's one entry: runs the chosen search until it ends or is stopped, and completes its allocation.
import { bundles } from "../auction/owners";
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import { PriceSearch } from "./prices/search";
import type { SolveHost, SolveSettings } from "./request";
import { gapOf, type Search } from "./search";
import { giveOutSpareItems } from "./spare";
import { TextbookSearch } from "./textbook/search";
import { Stopped, Watch } from "./watch";

export function solveProblem(problem: Problem, settings: SolveSettings, host: SolveHost): Solution {
  const { algorithm } = settings;
  const watch = new Watch(settings.timeLimit, host, () => search.standing());
  const search: Search =
    algorithm === "auto" ? new PriceSearch(problem, watch) : new TextbookSearch(problem, watch, settings.traceNodes);
  let status: Solution["status"] = "optimal";
  try {
    search.run();
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    status = error.reason;
  }
  const allocation = giveOutSpareItems(problem, search.allocation());
  const trace = search.trace?.();
  const stats = { algorithm, nodes: watch.nodes, milliseconds: watch.milliseconds() };
  return {
    status,
    allocation: bundles(problem, allocation),
    owners: allocation,
    obeysRules: true,
    gap: gapOf(search.standing()),
    stats,
    ...(trace && { trace }),
  };
}
