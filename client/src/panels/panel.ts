// A webview beside the editor that shows something about one goal base. The window has at most one of each kind.
import * as vscode from "vscode";
import { EDITOR_COMMANDS } from "../../../server/src/protocol/commands";
import type { CurrentDocument } from "../current-document";
import { columnOf, fileName, reveal } from "../documents";
import type { Moves } from "../moves";
import { reportError } from "../notifications";
import type { Server } from "../server";
import type { Notice, Screen, ViewRequest } from "../views/shared/messages";
import { createWebview, loadView, viewType } from "./webview";

export const CLOSED: Notice = { kind: "idle", text: "The goal base has been closed." };
const OPENING: Notice = { kind: "busy", text: "Opening the goal base…" };

export interface PanelHost {
  readonly extension: vscode.Uri;
  /** Outlasts a reload of the window. */
  readonly storage: vscode.Memento;
  readonly server: Server;
  readonly current: CurrentDocument;
  readonly moves: Moves;
}

export class Panel<Content> implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private screen: Screen<Content> | undefined;
  /** Counts the screens, so that a slow answer can tell that it has been overtaken. */
  private version = 0;

  private readonly requested = new vscode.EventEmitter<ViewRequest>();
  /** Every request of the view, also those that the panel does not answer itself. */
  readonly onDidRequest = this.requested.event;
  private readonly closed = new vscode.EventEmitter<void>();
  readonly onDidClose = this.closed.event;
  private readonly listeners: vscode.Disposable;

  /** `turnTo` shows a goal base that has moved, or that was shown before the window was reloaded. */
  constructor(
    private readonly name: "result" | "tree",
    private readonly title: string,
    private readonly host: PanelHost,
    private readonly turnTo: (uri: string) => void,
  ) {
    this.listeners = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(viewType(name), {
        deserializeWebviewPanel: (panel) => this.revive(panel),
      }),
      host.moves.onDidMove((move) => {
        const uri = this.uri && move(this.uri);
        return uri && this.follow(uri);
      }),
    );
  }

  /** The goal base that is shown; undefined while the panel is closed. */
  get uri(): string | undefined {
    return this.panel && this.screen?.uri;
  }

  /** Opens the panel or brings it forward, never on top of the goal base. The focus stays where it is. */
  open(uri: string): void {
    const source = columnOf(uri);
    const beside = source ? source + 1 : vscode.ViewColumn.Beside;
    if (this.panel) this.panel.reveal(this.panel.viewColumn === source ? beside : this.panel.viewColumn, true);
    else
      this.attach(
        createWebview(this.host.extension, this.name, this.title, { viewColumn: beside, preserveFocus: true }),
      );
  }

  showNotice(uri: string, notice: Notice): void {
    this.show({ uri, file: fileName(uri), notice });
  }

  /** Shows what `pending` gives, unless something else has been shown or asked for meanwhile. */
  async showWhenReady(uri: string, pending: Promise<{ content: Content } | { notice: Notice }>): Promise<void> {
    const version = ++this.version;
    const body = await pending;
    if (version === this.version) this.show({ uri, file: fileName(uri), ...body });
  }

  /** For messages of the view's own, beside the screens. */
  post(message: unknown): void {
    void this.panel?.webview.postMessage(message);
  }

  dispose(): void {
    // The panel itself is left to the window, which brings it back after a reload.
    this.listeners.dispose();
  }

  private show(screen: Screen<Content>): void {
    if (!this.panel) return;
    const isAnotherFile = screen.uri !== this.screen?.uri;
    this.version++;
    this.screen = screen;
    this.post(screen);
    if (isAnotherFile) {
      this.panel.title = `${this.title}: ${screen.file}`;
      void this.host.storage.update(viewType(this.name), screen.uri);
      this.reportFocus();
    }
  }

  /** A panel in a hidden tab comes back only when it is looked at, by when there may be a newer one. */
  private async revive(panel: vscode.WebviewPanel): Promise<void> {
    const uri = this.host.storage.get<string>(viewType(this.name));
    if (this.panel || !uri) return void panel.dispose();
    this.attach(loadView(this.host.extension, this.name, this.title, panel));
    if (columnOf(uri)) await this.follow(uri);
    else this.showNotice(uri, CLOSED);
  }

  /** A document in a hidden tab is not open until someone asks for it. */
  private async follow(uri: string): Promise<void> {
    this.showNotice(uri, OPENING);
    const isOpen = await this.host.server.open(uri);
    if (uri !== this.uri) return;
    if (isOpen) this.turnTo(uri);
    else this.showNotice(uri, CLOSED);
  }

  private attach(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    panel.webview.onDidReceiveMessage((request: ViewRequest) => this.answer(request).catch(reportError));
    panel.onDidChangeViewState(() => this.reportFocus());
    panel.onDidDispose(() => {
      this.panel = this.screen = undefined;
      this.version++;
      this.reportFocus();
      this.closed.fire();
    });
  }

  private async answer(request: ViewRequest): Promise<void> {
    if (!this.screen) return;
    if (request.type === "ready") this.post(this.screen);
    else if (request.type === "reveal") await reveal(this.screen.uri, request.range);
    else if (request.type === "run")
      await vscode.commands.executeCommand(EDITOR_COMMANDS[request.command], this.screen.uri);
    this.requested.fire(request);
  }

  private reportFocus(): void {
    this.host.current.setViewed(this.name, this.panel?.active ? this.uri : undefined);
  }
}
