// The ways to a problem from the text of a goal base, and back.
import { withRules as addRules } from "../language/added-rules";
import { analyse } from "../language/analyse";
import type { DiagnosticReport } from "../report/check-report";
import { listOf, STRING } from "../text/schemas";
import { checked } from "./arguments";
import { analysisOf, diagnosticsOf, handleFor, soundAnalysisOf } from "./handles";

/** What `parse`, `build`, `readTable` and `withRules` give. Only this very object can be solved, not a copy of it. */
export interface Problem {
  /** Names, in order of first mention. */
  readonly agents: readonly string[];
  readonly items: readonly string[];
}

export interface ParseResult {
  /** If a diagnostic is an error, this has what could be read, and `solve` refuses it. */
  problem: Problem;
  diagnostics: DiagnosticReport[];
}

/** Reads a goal base. Mistakes in the text are diagnostics, never exceptions. */
export function parse(text: string): ParseResult {
  if (typeof text !== "string") throw new TypeError("parse takes the text of a goal base, as a string.");
  const analysis = analyse(text.replace(/^\ufeff/, ""));
  return { problem: handleFor(analysis), diagnostics: diagnosticsOf(analysis) };
}

/**
 * A new problem with more rules, each a line such as `seats *: 5`. A `limit`, `seats` or `entitlement` replaces the
 * problem's own for the same subject. Throws an `InputError` for a line that is no rule or names something unknown.
 */
export function withRules(problem: Problem, rules: readonly string[]): Problem {
  return handleFor(addRules(soundAnalysisOf(problem, "withRules"), checked("rules", listOf(STRING), rules)));
}

/** The problem as the text of a goal base, which is what the lines of a `conflict` count in. */
export function goalBase(problem: Problem): string {
  return analysisOf(problem, "goalBase").text;
}
