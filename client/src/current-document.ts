// Which goal base the user is working on: the one in the active editor, or the one that the active view shows.
import * as vscode from "vscode";
import { LANGUAGE_ID } from "../../server/src/protocol/settings";
import { isGoalBase } from "./documents";
import { notify } from "./notifications";

export class CurrentDocument implements vscode.Disposable {
  /** The goal base of the view that has the focus, by the view's type. */
  private readonly viewed = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly listeners = vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(() => this.changed.fire()),
    // A document that changes its language is opened anew.
    vscode.workspace.onDidOpenTextDocument(() => this.changed.fire()),
  );

  get uri(): string | undefined {
    const [viewed] = this.viewed.values();
    const document = vscode.window.activeTextEditor?.document;
    return viewed ?? (document && isGoalBase(document) ? document.uri.toString() : undefined);
  }

  /** A view calls this with its goal base while it has the focus, and with undefined when it loses it. */
  setViewed(viewType: string, uri: string | undefined): void {
    if (uri) this.viewed.set(viewType, uri);
    else this.viewed.delete(viewType);
    this.changed.fire();
  }

  /**
   * The goal base that a command is meant for. A code lens passes a string, a menu passes a URI (a view's menu passes
   * the view's own), and the palette passes nothing. If there is none, the user is told what to do instead.
   */
  async resolve(argument: unknown): Promise<string | undefined> {
    const named = typeof argument === "string" || argument instanceof vscode.Uri ? argument.toString() : undefined;
    const open = vscode.workspace.textDocuments.filter(isGoalBase).map(({ uri }) => uri.toString());
    const beside = vscode.window.visibleTextEditors.find(({ document }) => isGoalBase(document));
    const uri = [named, this.uri, beside?.document.uri.toString()].find((uri) => uri && open.includes(uri));
    return uri ?? offerGoalBase();
  }

  dispose(): void {
    this.listeners.dispose();
  }
}

async function offerGoalBase(): Promise<string | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  if (document?.isUntitled && document.getText().trim() !== "") {
    if (!(await notify("info", "This document's language is not PPCubes.", "Treat It as a Goal Base"))) return;
    return (await vscode.languages.setTextDocumentLanguage(document, LANGUAGE_ID)).uri.toString();
  }
  const commands = { "Open Example": "ppcubes.openExample", "New Goal Base": "ppcubes.newGoalBase" };
  const choice = await notify("info", "Open a goal base (a .ppc file) first.", "Open Example", "New Goal Base");
  if (choice) await vscode.commands.executeCommand(commands[choice]);
  return undefined;
}
