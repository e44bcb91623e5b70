// Opening goal bases, and going to a place in one.
import { posix } from "node:path";
import * as vscode from "vscode";
import type { SourceRange } from "../../server/src/protocol/source-range";
import { LANGUAGE_ID } from "../../server/src/protocol/settings";

/** Opens `content` as an untitled goal base, so that no file is overwritten. */
export async function openUntitled(content: string): Promise<void> {
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: LANGUAGE_ID, content }));
}

/** Puts the cursor at the start of `range`, in the editor that already has the document if there is one. */
export async function reveal(uri: string, { start, end }: SourceRange): Promise<void> {
  const range = new vscode.Range(start.line, start.character, end.line, end.character);
  const editor = await vscode.window.showTextDocument(vscode.Uri.parse(uri), {
    viewColumn: columnOf(uri),
    selection: new vscode.Range(range.start, range.start),
  });
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

export function columnOf(uri: string): vscode.ViewColumn | undefined {
  const holdsDocument = ({ input }: vscode.Tab) => input instanceof vscode.TabInputText && input.uri.toString() === uri;
  const { activeTabGroup, all } = vscode.window.tabGroups;
  return [activeTabGroup, ...all].find(({ tabs }) => tabs.some(holdsDocument))?.viewColumn;
}

export function isGoalBase(document: vscode.TextDocument): boolean {
  return document.languageId === LANGUAGE_ID;
}

export function findDocument(uri: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri);
}

export function fileName(uri: string | vscode.Uri): string {
  return posix.basename((typeof uri === "string" ? vscode.Uri.parse(uri) : uri).path);
}
