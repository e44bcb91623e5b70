// Keeps the result view on the newest result of the goal base that the user is working on.
import * as vscode from "vscode";
import type { Explanation } from "../../../server/src/protocol/explanation";
import type { SolveState } from "../../../server/src/protocol/solve-state";
import type { CurrentDocument } from "../current-document";
import { findDocument } from "../documents";
import { next } from "../events";
import { messageOf } from "../notifications";
import type { Server } from "../server";
import type { Notice } from "../views/shared/messages";
import { CLOSED, Panel, type PanelHost } from "./panel";

const SOLVE = { label: "Solve Nash WDP", command: "solve" } as const;
const WITHDRAWN: Notice = { kind: "idle", text: "The problem has changed, so its result is withdrawn.", button: SOLVE };

export class ResultPanel implements vscode.Disposable {
  private readonly server: Server;
  private readonly current: CurrentDocument;
  readonly panel: Panel<Explanation>;
  private readonly listeners: vscode.Disposable;
  private resultId?: number;
  private readonly turned = new vscode.EventEmitter<void>();
  /** Fires when the view turns to another result, or to none. An edit that keeps the result does not fire it. */
  readonly onDidTurn = this.turned.event;

  constructor(host: PanelHost) {
    const { server, current } = host;
    this.server = server;
    this.current = current;
    this.panel = new Panel("result", "Result", host, (uri) => this.update(uri));
    this.listeners = vscode.Disposable.from(
      server.onDidChangeState(({ uri }) => (uri === this.panel.uri ? this.update(uri) : this.followCurrent())),
      this.panel.onDidClose(() => this.turnTo(undefined)),
      current.onDidChange(() => this.followCurrent()),
    );
  }

  /** Solves the goal base first if it has no result. */
  async show(uri: string): Promise<void> {
    this.panel.open(uri);
    this.update(uri);
    const { state } = this.server.stateOf(uri);
    if (state === "solved" || state === "solving") return;
    const announced = next(this.server.onDidChangeState, (state) => state.uri === uri && state.state !== "solving");
    await this.server.ask("solveDocument", uri);
    // The answer comes before the notification.
    await announced;
  }

  dispose(): void {
    this.listeners.dispose();
    this.panel.dispose();
  }

  /** A look at a goal base that has never been solved does not take the last result away. */
  private followCurrent(): void {
    const { uri } = this.current;
    if (!uri || !this.panel.uri || uri === this.panel.uri) return;
    if (this.server.stateOf(uri).state !== "unsolved") this.update(uri);
  }

  private turnTo(resultId: number | undefined): void {
    if (resultId === this.resultId) return;
    this.resultId = resultId;
    this.turned.fire();
  }

  private update(uri: string): void {
    const state = this.server.stateOf(uri);
    this.turnTo(state.state === "solved" ? state.resultId : undefined);
    if (state.state !== "solved") return this.panel.showNotice(uri, noticeFor(state));
    if (uri !== this.panel.uri) this.panel.showNotice(uri, { kind: "busy", text: state.summary });
    const explained = this.server.ask("explainResult", uri).then(
      (content) => (content ? { content } : { notice: WITHDRAWN }),
      (error) => ({ notice: failure(messageOf(error)) }),
    );
    void this.panel.showWhenReady(uri, explained);
  }
}

function noticeFor(state: Exclude<SolveState, { state: "solved" }>): Notice {
  switch (state.state) {
    case "unsolved":
      return findDocument(state.uri)
        ? { kind: "idle", text: "This goal base has no result yet.", button: SOLVE }
        : CLOSED;
    case "withdrawn":
      return WITHDRAWN;
    case "solving":
      return { kind: "busy", text: state.summary, button: { label: "Cancel", command: "cancel" } };
    case "failed":
      return failure(state.message);
  }
}

function failure(text: string): Notice {
  return { kind: "error", text, button: SOLVE };
}
