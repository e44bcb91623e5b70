// `ppcubes solve`.
import type { Problem } from "../auction/problem";
import type { Trace } from "../auction/solution";
import { nodesToDraw, searchTree } from "../features/search-tree";
import { solveReport } from "../report/solve-report";
import { reportFindings, type ReportOptions } from "./check";
import { EXIT, type ExitStatus, UsageError } from "./exit";
import { readProblem } from "./input";
import { painter, printJson, printLines } from "./output";
import { conclude, search, type SearchOptions } from "./search";

interface SolveOptions extends ReportOptions, SearchOptions {
  readonly trace?: boolean;
}

export async function solve(file: string, options: SolveOptions): Promise<ExitStatus> {
  if (options.trace && options.algorithm === "auto") {
    throw new UsageError("--trace shows the textbook search, so it cannot go with --algorithm auto.");
  }
  const input = await readProblem(file, options);
  await reportFindings(input, options);
  const { problem } = input;
  if (!problem) return EXIT.failed;

  const tracing = options.trace ? ({ algorithm: "textbook", traceNodes: nodesToDraw(problem) } as const) : {};
  const solution = await search(problem, { ...options, ...tracing });
  if (options.json) {
    printJson({ ...solveReport(problem, solution), trace: solution.trace && withNames(problem, solution.trace) });
  } else {
    // Measuring the width of text is slow to load, and JSON does without it.
    const [{ resultLines }, { traceLines }] = await Promise.all([import("./result-text"), import("./trace-text")]);
    const paint = painter(process.stdout);
    if (solution.trace) printLines([...traceLines(searchTree(problem, solution), paint), ""]);
    printLines(resultLines(problem, solution, paint));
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
