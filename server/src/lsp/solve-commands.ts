// The commands that solve a document and show its result.
import * as v from "valibot";
import { MessageType } from "vscode-languageserver";
import { appendOptimum } from "../features/append-optimum";
import { explanation } from "../features/explanation";
import { renderResult } from "../features/render-result";
import { nodesToDraw, searchTree } from "../features/search-tree";
import { RESULT_FORMATS, type SolveCommands } from "../protocol/commands";
import { solveReport } from "../report/solve-report";
import { BOOLEAN, fields, oneOf, STRING } from "../text/schemas";
import { command, type CommandTable, parameter, URI } from "./command";
import { keptResult, solutionKept } from "./kept-result";
import { SETTINGS } from "./settings";

/** Someone is waiting for a picture of the first nodes, so the rest of the search is only counted for this long. */
const TRACE_SECONDS = 3;

const SOLVE_OPTIONS = fields({
  algorithm: SETTINGS.algorithm,
  timeLimit: SETTINGS.timeLimit,
  gap: SETTINGS.gap,
  announce: v.optional(BOOLEAN),
});

export const SOLVE_COMMANDS: CommandTable<SolveCommands> = {
  solveDocument: command([URI, parameter("options", v.optional(SOLVE_OPTIONS))], async (context, uri, given) => {
    const { announce, ...options } = given ?? {};
    const problem = context.problemOf(uri);
    const { session } = context.document(uri);
    const solution = await context.cancellable(session.solve(problem, options), () => session.cancel());
    if (announce && session.result?.solution === solution)
      context.client.show(MessageType.Info, session.result.summary);
    return solveReport(problem, solution);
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
    const search = context.document(uri).searches.start("solve", problem, settings);
    return searchTree(problem, await context.cancellable(search.answer, () => search.cancel()));
  }),

  renderResult: command([URI, parameter("format", oneOf(RESULT_FORMATS))], async (context, uri, format) =>
    renderResult(await context.resultOf(uri), format),
  ),

  appendOptimum: command([URI], async (context, uri) => {
    const result = await context.resultOf(uri);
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
