// The library. Everything exported here is public, so the solver's own form of a problem stays behind a handle.
import { ALGORITHMS, type Algorithm, type Progress } from "./auction/solution";
import type { Problem as Auction } from "./auction/problem";
import { analyse } from "./language/analyse";
import { diagnosticReport, type DiagnosticReport } from "./report/check-report";
import { type AgentReport, solveReport, type SolveReport } from "./report/solve-report";
import { solveOnce } from "./runner/solve-once";

export type { AgentReport as AgentResult, DiagnosticReport as Diagnostic, Progress, SolveReport as SolveResult };

/** A goal base as `parse` read it. Only this very object can be solved, not a copy of it. */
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

export interface SolveOptions {
  /** `auto` by default. */
  algorithm?: Algorithm;
  /** In seconds: 60 by default, 0 for none. */
  timeLimit?: number;
  /** Aborting does not reject: the result has the status `cancelled` and the best allocation so far. */
  signal?: AbortSignal;
  /** Called with the first allocation, then at most ten times a second. */
  onProgress?: (progress: Progress) => void;
}

const parsed = new WeakMap<Problem, { auction: Auction; error: DiagnosticReport | undefined }>();

/** Reads a goal base. Mistakes in the text are diagnostics, never exceptions. */
export function parse(text: string): ParseResult {
  if (typeof text !== "string") throw new TypeError("parse takes the text of a goal base, as a string.");
  const { problem: auction, lineIndex, diagnostics: found } = analyse(text.replace(/^\ufeff/, ""));
  const diagnostics = found.map((diagnostic) => diagnosticReport(diagnostic, lineIndex.locate(diagnostic.start)));
  const problem = { agents: auction.agents.map(({ name }) => name), items: [...auction.items] };
  parsed.set(problem, { auction, error: diagnostics.find(({ severity }) => severity === "error") });
  return { problem, diagnostics };
}

/** Finds the allocation with the highest Nash welfare. A long search runs in a worker thread. */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<SolveReport> {
  const { algorithm = "auto", timeLimit = 60, signal, onProgress } = options;
  const { auction, error } = parsed.get(problem) ?? {};
  if (!auction) throw new TypeError("solve takes the problem that parse gave: solve(parse(text).problem).");
  if (error) throw new Error(`The goal base has an error on line ${error.line}: ${error.message}`);
  if (auction.agents.length === 0) throw new Error("The goal base has no agents.");
  if (!ALGORITHMS.includes(algorithm)) throw new RangeError(`algorithm must be ${ALGORITHMS.join(" or ")}.`);
  if (typeof timeLimit !== "number" || !(timeLimit >= 0)) {
    throw new RangeError("timeLimit must be a number of seconds, or 0 for none.");
  }
  return solveReport(auction, await solveOnce(auction, { algorithm, timeLimit }, { signal, onProgress }));
}
