// Keeps the search tree view true to its goal base: an edit takes the tree away, and a pause in the typing redraws it.
import * as vscode from "vscode";
import type { SearchTree } from "../../../server/src/protocol/search-tree";
import { messageOf } from "../notifications";
import type { Server } from "../server";
import type { Notice } from "../views/shared/messages";
import { CLOSED, Panel, type PanelHost } from "./panel";

const PAUSE_MILLISECONDS = 600;
const SEARCHING: Notice = {
  kind: "busy",
  text: "Running the textbook search…",
  button: { label: "Cancel", command: "cancel" },
};

export class TreePanel implements vscode.Disposable {
  private readonly server: Server;
  private readonly panel: Panel<SearchTree>;
  private readonly listeners: vscode.Disposable;
  private pause: NodeJS.Timeout | undefined;

  constructor(host: PanelHost) {
    this.server = host.server;
    this.panel = new Panel("tree", "Search Tree", host, (uri) => void this.draw(uri));
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.redrawAfterPause(document.uri.toString());
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        if (uri.toString() !== this.panel.uri) return;
        clearTimeout(this.pause);
        this.panel.showNotice(this.panel.uri, CLOSED);
      }),
    );
  }

  /** Rejects if the search cannot run, as with errors in the file, after saying so in the view. */
  show(uri: string): Promise<unknown> {
    this.panel.open(uri);
    return this.draw(uri);
  }

  dispose(): void {
    clearTimeout(this.pause);
    this.listeners.dispose();
    this.panel.dispose();
  }

  private redrawAfterPause(uri: string): void {
    if (uri !== this.panel.uri) return;
    this.panel.showNotice(uri, { kind: "idle", text: "The tree is drawn again when you stop typing." });
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      if (uri === this.panel.uri) void this.draw(uri);
    }, PAUSE_MILLISECONDS);
  }

  private draw(uri: string): Promise<SearchTree> {
    clearTimeout(this.pause);
    this.panel.showNotice(uri, SEARCHING);
    const traced = this.server.ask("traceSearch", uri);
    const button = { label: "Try Again", command: "showSearchTree" } as const;
    void this.panel.showWhenReady(
      uri,
      traced.then(
        (content) => ({ content }),
        (error) => ({ notice: { kind: "error", text: messageOf(error), button } }),
      ),
    );
    return traced;
  }
}
