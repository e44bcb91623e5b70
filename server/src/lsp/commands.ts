// Answers `workspace/executeCommand`, and turns each way in which a command can fail into a message for the user.
import { type CancellationToken, ErrorCodes, ResponseError } from "vscode-languageserver";
import { appendOptimum } from "../features/append-optimum";
import { explanation } from "../features/explanation";
import { toRange } from "../features/positions";
import { renderResult } from "../features/render-result";
import type { Result } from "../features/result";
import { searchTree } from "../features/search-tree";
import { ERROR_CODES, SERVER_COMMANDS, type ServerCommands } from "../protocol/commands";
import { solveReport } from "../report/solve-report";
import { SolverError } from "../runner/solver-thread";
import { printable } from "../text/terminal";
import { readArguments } from "./arguments";
import type { Client } from "./client";
import { type CommandHandlers, refuse } from "./command-context";
import type { Documents } from "./documents";
import { formatCommands } from "./format-commands";
import type { OpenDocument } from "./open-document";

const NAMES = new Map<string, keyof ServerCommands>(
  Object.entries(SERVER_COMMANDS).map(([name, id]) => [id, name as keyof ServerCommands]),
);

export function registerCommands(client: Client, documents: Documents): void {
  client.connection.onExecuteCommand(async ({ command, arguments: given }, token) => {
    const name = NAMES.get(command);
    if (!name) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${JSON.stringify(command)}.`);
    const handler = handlers(client, documents, token)[name] as (...args: unknown[]) => unknown;
    try {
      return await handler(...readArguments(name, Array.isArray(given) ? given : []));
    } catch (error) {
      throw error instanceof SolverError ? new ResponseError(ERROR_CODES.solverFailed, error.message) : error;
    }
  });
}

function handlers(client: Client, documents: Documents, token: CancellationToken): CommandHandlers {
  const open = (uri: string) => documents.get(uri) ?? refuse(`The document ${printable(uri)} is not open.`);
  const problemOf = (uri: string) => solvableProblem(client, open(uri));
  /** Cancelling the request cancels the solve that it waits for. */
  const cancellable = async <T>(uri: string, work: Promise<T>): Promise<T> => {
    const listener = token.onCancellationRequested(() => documents.get(uri)?.cancel());
    return work.finally(() => listener.dispose());
  };
  const resultOf = async (uri: string): Promise<Result> => {
    const result = await cancellable(uri, open(uri).session.awaitResult(problemOf(uri)));
    if (result && result === documents.get(uri)?.session.result) return result;
    throw new ResponseError(ERROR_CODES.withdrawn, "The document changed before its result was ready.");
  };

  return {
    ...formatCommands({ problemOf, resultOf }),
    async solveDocument(uri, options = {}) {
      const problem = problemOf(uri);
      return solveReport(problem, await cancellable(uri, open(uri).session.solve(problem, options)));
    },
    cancelSolve(uri) {
      documents.get(uri)?.cancel();
      return null;
    },
    explainResult(uri) {
      const document = documents.get(uri);
      return document?.session.result ? explanation(document.analysis, document.session.result) : null;
    },
    traceSearch: async (uri) => searchTree(problemOf(uri), await open(uri).trace()),
    renderResult: async (uri, format) => renderResult(await resultOf(uri), format),
    async appendOptimum(uri) {
      if (!client.capabilities.workspace?.applyEdit) refuse("This editor does not let a language server edit text.");
      const result = await resultOf(uri);
      const { analysis, version } = open(uri);
      const { edit, range } = appendOptimum(analysis, result);
      const { applied } = await client.connection.workspace.applyEdit({
        label: "Insert Optimum as Allocation",
        edit: client.capabilities.workspace.workspaceEdit?.documentChanges
          ? { documentChanges: [{ textDocument: { uri, version }, edits: [edit] }] }
          : { changes: { [uri]: [edit] } },
      });
      return applied ? range : refuse("The editor did not insert the allocation. The document may be read-only.");
    },
  };
}

function solvableProblem(client: Client, { analysis, uri }: OpenDocument) {
  const errors = analysis.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length === 0) {
    if (analysis.problem.agents.length > 0) return analysis.problem;
    refuse("There is nothing to solve yet. Write a goal, such as: agent Ann: sofa & lamp : 5");
  }
  const range = toRange(analysis, errors[0]);
  if (!client.hasEditorCommands && client.capabilities.window?.showDocument?.support) {
    client.tell(client.connection.window.showDocument({ uri, selection: range, takeFocus: true }));
  }
  const place = `line ${range.start.line + 1}, column ${range.start.character + 1}`;
  const lead = errors.length === 1 ? `an error at ${place}` : `errors. The first is at ${place}`;
  const message = `The goal base has ${lead}: ${printable(errors[0].message)}`;
  throw new ResponseError(ERROR_CODES.documentHasErrors, message, { range });
}
