// The library hands out plain objects, and keeps its own form of each problem and result behind them.
import type { Rule } from "../auction/rules";
import type { Solution } from "../auction/solution";
import type { Analysis } from "../language/analysis";
import { conflictLines } from "../language/conflicts";
import { diagnosticReport, type DiagnosticReport } from "../report/check-report";
import type { SolveReport } from "../report/solve-report";
import { InputError } from "../text/input-error";
import type { Problem } from "./problem";

interface Solved {
  readonly analysis: Analysis;
  readonly solution: Solution;
}

const analyses = new WeakMap<Problem, Analysis>();
const solved = new WeakMap<SolveReport, Solved>();

export function handleFor(analysis: Analysis): Problem {
  const { agents, items } = analysis.problem;
  const problem = { agents: agents.map(({ name }) => name), items: [...items] };
  analyses.set(problem, analysis);
  return problem;
}

/** `caller` is the public function that was given `problem`. */
export function analysisOf(problem: Problem, caller: string): Analysis {
  const analysis = analyses.get(problem);
  if (analysis) return analysis;
  throw new TypeError(
    `${caller} takes the problem that parse, build or readTable gave: ${caller}(parse(text).problem).`,
  );
}

/** Refuses a goal base with an error, or without agents. */
export function soundAnalysisOf(problem: Problem, caller: string): Analysis {
  const analysis = analysisOf(problem, caller);
  const error = firstError(analysis);
  if (error) {
    const { line, column, message } = error;
    throw new InputError("problem", `The goal base has an error on line ${line}: ${message}`, { line, column });
  }
  if (analysis.problem.agents.length === 0) throw new InputError("problem", "The goal base has no agents.");
  return analysis;
}

export function remember(result: SolveReport, origin: Solved): SolveReport {
  solved.set(result, origin);
  return result;
}

export function originOf(result: SolveReport, caller: string): Solved {
  const origin = solved.get(result);
  if (origin) return origin;
  throw new TypeError(
    `${caller} takes the very result that solve, whatIf or ties gave: ${caller}(await solve(problem)).`,
  );
}

export function linesOf(analysis: Analysis) {
  return (rules: readonly Rule[]) => conflictLines(analysis, rules);
}

export function diagnosticsOf({ diagnostics, lineIndex }: Analysis): DiagnosticReport[] {
  return diagnostics.map((diagnostic) => diagnosticReport(diagnostic, lineIndex.locate(diagnostic.start)));
}

export function firstError(analysis: Analysis): DiagnosticReport | undefined {
  return analysis.hasErrors ? diagnosticsOf(analysis).find(({ severity }) => severity === "error") : undefined;
}
