// Notices when a goal base goes on under another name: it or its folder is renamed, or it is saved as another file.
import * as vscode from "vscode";
import { columnOf, isGoalBase } from "./documents";

/** Gives the new URI of a document, or undefined if that one has not moved. */
export type Move = (uri: string) => string | undefined;

export class Moves implements vscode.Disposable {
  /** For each goal base that was made with the very text of others: their URIs. */
  private readonly originals = new WeakMap<vscode.TextDocument, string[]>();
  private readonly coming = new vscode.EventEmitter<Move>();
  private readonly done = new vscode.EventEmitter<Move>();
  /** Fires while the old document is still open. The move may yet fail. */
  readonly onWillMove = this.coming.event;
  readonly onDidMove = this.done.event;
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onWillRenameFiles((event) => this.coming.fire(renaming(event))),
    vscode.workspace.onDidRenameFiles((event) => this.done.fire(renaming(event))),
    vscode.workspace.onDidOpenTextDocument((document) => this.noteOriginals(document)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => this.noteOriginals(document)),
    vscode.workspace.onDidSaveTextDocument((document) => this.finishSaveAs(document)),
  );

  dispose(): void {
    this.listeners.dispose();
  }

  /** Save As has no event. It copies the text into a document that has no tab yet, and saves that. */
  private noteOriginals(copy: vscode.TextDocument): void {
    if (!isGoalBase(copy) || hasTab(copy)) return;
    const originals = vscode.workspace.textDocuments.filter(
      (other) => other.languageId === copy.languageId && hasTab(other) && sameText(other, copy),
    );
    // An edit that follows the copying, such as formatting on save, does not undo it.
    if (originals.length > 0)
      this.originals.set(
        copy,
        originals.map(({ uri }) => uri.toString()),
      );
  }

  private finishSaveAs(copy: vscode.TextDocument): void {
    const originals = this.originals.get(copy) ?? [];
    this.originals.delete(copy);
    const active = vscode.window.activeTextEditor?.document.uri.toString();
    const original = originals.find((uri) => uri === active) ?? originals.at(0);
    if (!original || hasTab(copy)) return;
    const move: Move = (uri) => (uri === original ? copy.uri.toString() : undefined);
    this.coming.fire(move);
    this.done.fire(move);
  }
}

function renaming({ files }: Pick<vscode.FileRenameEvent, "files">): Move {
  return (uri) => {
    const renamed = files.find(({ oldUri }) => `${uri}/`.startsWith(`${oldUri.toString()}/`));
    return renamed && renamed.newUri.toString() + uri.slice(renamed.oldUri.toString().length);
  };
}

function hasTab({ uri }: vscode.TextDocument): boolean {
  return columnOf(uri.toString()) !== undefined;
}

function sameText(a: vscode.TextDocument, b: vscode.TextDocument): boolean {
  const textOf = (document: vscode.TextDocument) => document.getText().replaceAll("\r\n", "\n");
  return a.lineCount === b.lineCount && textOf(a) === textOf(b);
}
