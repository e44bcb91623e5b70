// Answers `textDocument/codeAction`: the quick fixes, "What would it take?", and solving for editors that show no code lenses.
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type ServerCapabilities,
} from "vscode-languageserver";
import { quickFixes } from "../features/authoring/quick-fixes";
import { grantActions } from "../features/grant";
import { commandId } from "../protocol/commands";
import type { Client } from "./client";
import { importFixes } from "./import-fixes";
import type { OpenDocument } from "./open-document";

const SOLVE_KIND = `${CodeActionKind.Source}.solve`;

export function codeActionProvider(capabilities: ClientCapabilities): ServerCapabilities["codeActionProvider"] {
  return takesLiterals(capabilities) ? { codeActionKinds: [CodeActionKind.QuickFix, SOLVE_KIND] } : true;
}

export async function codeActions(
  client: Client,
  document: OpenDocument,
  { range, context }: CodeActionParams,
): Promise<(CodeAction | Command)[]> {
  const solving = client.hasEditorCommands ? [] : solveCommands(document);
  const { analysis, session, uri } = document;
  const asking = grantActions(analysis, session.result, range, { uri, hasEditorCommands: client.hasEditorCommands });
  // A client without literals takes only commands, and a fix is an edit.
  if (!takesLiterals(client.capabilities)) return [...asking, ...solving];
  const actions = [
    ...quickFixes(document.analysis, document.uri, range),
    ...(await importFixes(document.analysis, document.uri, range, client.hasEditorCommands)),
    ...asking.map((command) => ({ title: command.title, kind: CodeActionKind.Empty, command })),
    ...solving.map((command) => ({ title: command.title, kind: SOLVE_KIND, command })),
  ];
  return actions.filter(
    ({ kind }) => context?.only?.some((only) => !only || `${kind}.`.startsWith(`${only}.`)) ?? true,
  );
}

function solveCommands({ uri, session, revision }: OpenDocument): Command[] {
  if (session.state.state === "solving") {
    return [{ title: "Cancel Solve", command: commandId("cancelSolve"), arguments: [uri] }];
  }
  if (!revision.solvable) return [];
  return [{ title: "Solve Nash WDP", command: commandId("solveDocument"), arguments: [uri, { announce: true }] }];
}

function takesLiterals({ textDocument }: ClientCapabilities): boolean {
  return textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
}
