// The commands that solve a document and show its result.
import * as v from "valibot";
import { appendOptimum } from "../features/append-optimum";
import { explanation } from "../features/explanation";
import { renderResult } from "../features/render-result";
import { nodesToDraw, searchTree } from "../features/search-tree";
import { RESULT_FORMATS, type SolveCommands } from "../protocol/commands";
import { solveReport } from "../report/solve-report";
import { fields, oneOf } from "./arguments";
import { command, type CommandTable, parameter, refuse, URI } from "./command";
import { SETTINGS } from "./settings";

/** Someone is waiting for a picture of the first nodes, so the rest of the search is only counted for this long. */
const TRACE_SECONDS = 3;

const SOLVE_OPTIONS = fields({ algorithm: SETTINGS.algorithm, timeLimit: SETTINGS.timeLimit, gap: SETTINGS.gap });

export const SOLVE_COMMANDS: CommandTable<SolveCommands> = {
  solveDocument: command([URI, parameter("options", v.optional(SOLVE_OPTIONS))], async (context, uri, options) => {
    const problem = context.problemOf(uri);
    const { session } = context.document(uri);
    return solveReport(
      problem,
      await context.cancellable(session.solve(problem, options ?? {}), () => session.cancel()),
    );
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
    const { capabilities, connection } = context.client;
    if (!capabilities.workspace?.applyEdit) refuse("This editor does not let a language server edit text.");
    const result = await context.resultOf(uri);
    const { analysis, version } = context.document(uri);
    const { edit, range } = appendOptimum(analysis, result);
    const { applied } = await connection.workspace.applyEdit({
      label: "Insert Optimum as Allocation",
      edit: capabilities.workspace.workspaceEdit?.documentChanges
        ? { documentChanges: [{ textDocument: { uri, version }, edits: [edit] }] }
        : { changes: { [uri]: [edit] } },
    });
    return applied ? range : refuse("The editor did not insert the allocation. The document may be read-only.");
  }),
};
