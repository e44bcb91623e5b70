// The data of the search tree view: a trace of the textbook search, with names and short numbers.
import { NOBODY } from "../auction/allocation";
import type { Problem } from "../auction/problem";
import type { Solution, TraceValue } from "../auction/solution";
import type { SearchTree, SearchValue } from "../protocol/search-tree";
import { counted, durationText, groupDigits, shortNumber } from "../text/numbers";
import { itemName, shownName } from "./wording";

/** A few hundred, and enough for the root's children however many agents there are. */
export function nodesToDraw(problem: Problem): number {
  return Math.max(400, problem.agents.length + 2);
}

/** The solution comes from the textbook search, with `traceNodes` set. */
export function searchTree(problem: Problem, solution: Solution): SearchTree {
  const { trace } = solution;
  if (!trace) throw new TypeError("The solution has no trace.");
  const value = ({ nash, served, servedProduct }: TraceValue): SearchValue => {
    const partly = `${groupDigits(served)} of ${groupDigits(problem.agents.length)} served`;
    const detail = served === 0 ? partly : `${partly}, product ${shortNumber(servedProduct)}`;
    return { text: shortNumber(nash), detail: served < problem.agents.length ? detail : null };
  };
  const isOptimal = solution.status === "optimal";
  const isWhole = trace.created === trace.nodes.length;
  const explored = `${groupDigits(trace.created)} of the full tree's ${shortNumber(trace.fullTree)} nodes`;
  return {
    status: solution.status,
    summary: isOptimal
      ? `The search explored ${explored} to prove the optimum.`
      : `The search explored ${explored} and was stopped, unfinished, after ${durationText(solution.stats.milliseconds)}.`,
    truncation: isWhole ? null : `Only the first ${counted(trace.nodes.length, "node")} are drawn.`,
    nodes: trace.nodes.map(({ parent, item, agent, g, h, pruned }) => ({
      parent,
      assignment:
        item === null || agent === null
          ? null
          : { item: itemName(problem, item), agent: agent === NOBODY ? null : shownName(problem.agents[agent].name) },
      g: value(g),
      h: value(h),
      pruned,
    })),
    steps: trace.steps.map(({ node, threshold }) => ({ node, threshold: value(threshold) })),
    optimum: isOptimal && isWhole ? (trace.steps.at(-1)?.node ?? null) : null,
  };
}
