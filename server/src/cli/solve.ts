// `ppcubes solve`.
import { Option } from "commander";
import type { Problem } from "../auction/problem";
import type { Trace } from "../auction/solution";
import { nodesToDraw, searchTree } from "../features/search-tree";
import { solveReport } from "../report/solve-report";
import { reportFindings, type ReportOptions } from "./check";
import { choose, choosingOptions, type ChoosingOptions } from "./choosing";
import { EXIT, type ExitStatus, UsageError } from "./exit";
import { readProblem } from "./input";
import { inputOptions, type InputOptions } from "./input-options";
import { painter, printJson, printLines } from "./output";
import { resultLines } from "./result-text";
import { conclude, searchOptions, type SearchOptions } from "./search";
import { fileArgument, jsonOption, type Subcommand } from "./subcommand";
import { traceLines } from "./trace-text";

interface SolveOptions extends ReportOptions, InputOptions, SearchOptions, ChoosingOptions {
  readonly trace?: boolean;
}

export const command: Subcommand = {
  description: "find the allocation with the highest Nash welfare",
  arguments: [fileArgument()],
  options: [
    jsonOption(),
    ...searchOptions(),
    ...choosingOptions(),
    new Option("--trace", "print the textbook search's tree"),
    ...inputOptions(),
  ],
  run: solve,
};

async function solve(file: string, options: SolveOptions): Promise<ExitStatus> {
  if (options.trace && options.algorithm === "auto") {
    throw new UsageError("--trace shows the textbook search, so it cannot go with --algorithm auto.");
  }
  const input = await readProblem(file, options);
  await reportFindings(input, options);
  const { problem } = input;
  if (!problem) return EXIT.failed;

  const tracing = options.trace ? ({ algorithm: "textbook", traceNodes: nodesToDraw(problem) } as const) : {};
  const { solution, optimum } = await choose(problem, { ...options, ...tracing });
  if (options.json) {
    printJson({
      ...solveReport(problem, solution, input.conflictLines),
      trace: solution.trace && withNames(problem, solution.trace),
    });
  } else {
    const paint = painter(process.stdout);
    if (solution.trace) printLines([...traceLines(searchTree(problem, solution), paint), ""]);
    printLines(resultLines(problem, solution, paint, input.conflictLines));
    if (optimum?.status === "optimal" && solution.obeysRules) {
      const { difference } = await import("../features/difference");
      const { moves, overall } = difference(problem, optimum.allocation, solution.allocation);
      if (moves.length > 0) printLines(["", `The optimum leaves envy, and this allocation does not. ${overall}`]);
    }
  }
  return conclude(solution);
}

function withNames({ items, agents }: Problem, trace: Trace) {
  const nodes = trace.nodes.map((node) => ({
    ...node,
    item: node.item === null ? null : items[node.item],
    agent: node.agent === null || node.agent < 0 ? null : agents[node.agent].name,
  }));
  return { ...trace, nodes };
}
