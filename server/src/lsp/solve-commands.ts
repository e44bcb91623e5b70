// The commands that solve a document and show its result.
import * as v from "valibot";
import { MessageType } from "vscode-languageserver";
import type { Rule } from "../auction/rules";
import { appendOptimum } from "../features/append-optimum";
import { explanation } from "../features/explanation";
import { renderResult } from "../features/render-result";
import { nodesToDraw, searchTree } from "../features/search-tree";
import type { Analysis } from "../language/analysis";
import { conflictLines } from "../language/conflicts";
import { RESULT_FORMATS, type SolveCommands, type SolveOptions } from "../protocol/commands";
import { solveReport } from "../report/solve-report";
import { BOOLEAN, fields, listOf, oneOf, STRING } from "../text/schemas";
import { command, type CommandTable, parameter, refuse, URI } from "./command";
import type { CommandContext } from "./context";
import { keptResult, solutionKept } from "./kept-result";
import { SETTINGS } from "./settings";

/** Someone is waiting for a picture of the first nodes, so the rest of the search is only counted for this long. */
const TRACE_SECONDS = 3;

const SOLVE_OPTIONS = fields({
  algorithm: SETTINGS.algorithm,
  timeLimit: SETTINGS.timeLimit,
  gap: SETTINGS.gap,
  rules: v.optional(listOf(STRING)),
  announce: v.optional(BOOLEAN),
});

export const SOLVE_COMMANDS: CommandTable<SolveCommands> = {
  solveDocument: command([URI, parameter("options", v.optional(SOLVE_OPTIONS))], async (context, uri, given) => {
    const { announce, rules = [], ...options } = given ?? {};
    if (rules.length > 0) return solveWithRules(context, uri, rules, options);
    const problem = context.problemOf(uri);
    const { session, analysis } = context.document(uri);
    const solution = await context.cancellable(session.solve(problem, options), () => session.cancel());
    const { result } = session;
    if (announce && result?.solution === solution) context.client.show(MessageType.Info, result.summary);
    return solveReport(problem, solution, linesIn(analysis));
  }),

  cancelSolve: command([URI], ({ documents }, uri) => {
    documents.get(uri)?.cancel();
    return null;
  }),

  explainResult: command([URI], ({ documents }, uri) => {
    const document = documents.get(uri);
    return document?.session.result ? explanation(document.analysis, document.session.result) : null;
  }),

  traceSearch: command([URI], async (context, uri) => {
    const problem = context.problemOf(uri);
    const settings = { algorithm: "textbook", timeLimit: TRACE_SECONDS, traceNodes: nodesToDraw(problem) } as const;
    const search = context.document(uri).searches.start(problem, "solve", problem, settings);
    const solution = await context.cancellable(search.answer, () => search.cancel());
    return solution.trace
      ? searchTree(problem, solution)
      : refuse("No allocation obeys the rules, so there is no search to show.");
  }),

  renderResult: command([URI, parameter("format", oneOf(RESULT_FORMATS))], async (context, uri, format) =>
    renderResult(await context.resultOf(uri), format, linesIn(context.document(uri).analysis)),
  ),

  appendOptimum: command([URI], async (context, uri) => {
    const result = await context.resultOf(uri);
    if (!result.hasAllocation) refuse(`There is no allocation to insert. ${result.summary}.`);
    const { edit, range } = appendOptimum(context.document(uri).analysis, result);
    await context.applyEdits(uri, "Insert Optimum as Allocation", [edit]);
    return range;
  }),

  keepResult: command([URI], ({ documents }, uri) => {
    const document = documents.get(uri);
    return document?.session.result ? keptResult(document.analysis.text, document.session.result.solution) : null;
  }),

  restoreResult: command([URI, parameter("kept", v.optional(STRING))], ({ documents }, uri, kept) => {
    const document = documents.get(uri);
    if (document?.session.state.state !== "unsolved") return null;
    const { text, problem } = document.analysis;
    const solution = kept === undefined ? undefined : solutionKept(text, kept);
    if (solution) document.session.expect(problem, solution);
    else document.session.resume();
    return null;
  }),
};

async function solveWithRules(context: CommandContext, uri: string, rules: readonly string[], options: SolveOptions) {
  const analysis = context.withRules(uri, rules);
  const settings = context.document(uri).session.settingsFor(options);
  const solution = await context.search(uri, "Nash WDP", "solve", settings, analysis.problem);
  return solveReport(analysis.problem, solution, linesIn(analysis));
}

const linesIn = (analysis: Analysis) => (rules: readonly Rule[]) => conflictLines(analysis, rules);
