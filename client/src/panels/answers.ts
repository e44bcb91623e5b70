// Puts the result view's questions to the server, and keeps their answers until the result that they are about goes.
import * as vscode from "vscode";
import { ResponseError } from "vscode-languageclient/node";
import type { Question } from "../../../server/src/protocol/answers";
import { ERROR_CODES } from "../../../server/src/protocol/commands";
import { exportResult } from "../commands/result";
import { messageOf, reportError } from "../notifications";
import type { Server } from "../server";
import type { AnswersMessage, Asked, ViewRequest } from "../views/shared/messages";
import type { ResultPanel } from "./result-panel";

type Kind = Question["kind"];

export class Answers implements vscode.Disposable {
  /** The goal base that `answers` are about. */
  private uri: string | undefined;
  private answers: AnswersMessage["answers"] = {};
  private readonly searches = new Map<Kind, vscode.CancellationTokenSource>();
  /** For a view that is still loading. */
  private reveals: Kind | undefined;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly results: ResultPanel,
  ) {
    this.listeners = vscode.Disposable.from(
      results.panel.onDidRequest((request) => this.serve(request).catch(reportError)),
      results.onDidTurn(() => this.forget()),
      server.onDidChangeState(({ uri, state }) => uri === this.uri && state !== "solved" && this.forget()),
    );
  }

  /** From a hover or a code action. */
  async whatIf(uri: string, rules: unknown): Promise<void> {
    await this.results.show(uri);
    this.reveals = "what-if";
    await this.ask(uri, { kind: "what-if", rules: rules as string[] });
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async serve(request: ViewRequest): Promise<void> {
    const { uri } = this.results.panel;
    if (!uri) return;
    if (request.type === "ready") this.post();
    else if (request.type === "stop") this.searches.get(request.kind)?.cancel();
    else if (request.type === "ask") {
      this.reveals = undefined;
      await this.ask(uri, request.question);
    } else if (request.type === "adopt") await this.server.ask("adoptOption", uri, request.id);
    else if (request.type === "export") await exportResult(this.server, uri, request.id);
  }

  private async ask(uri: string, question: Question): Promise<void> {
    const { kind } = question;
    const search = new vscode.CancellationTokenSource();
    this.uri = uri;
    this.searches.set(kind, search);
    this.set(kind, { question, state: "searching" });
    let asked: Asked | undefined;
    try {
      const answer = await this.server.askCancellably(search.token, "explainAnswer", uri, question);
      asked = { question, state: "answered", answer };
    } catch (error) {
      const isWithdrawn = error instanceof ResponseError && error.code === ERROR_CODES.withdrawn;
      if (!isWithdrawn) asked = { question, state: "failed", message: messageOf(error) };
    }
    search.dispose();
    if (this.searches.get(kind) !== search) return;
    this.searches.delete(kind);
    this.set(kind, asked);
  }

  private set(kind: Kind, asked: Asked | undefined): void {
    this.answers = { ...this.answers, [kind]: asked };
    this.post(kind === this.reveals);
  }

  private forget(): void {
    for (const search of this.searches.values()) search.cancel();
    this.searches.clear();
    this.uri = this.reveals = undefined;
    this.answers = {};
    this.post();
  }

  private post(mayReveal = true): void {
    const reveals = mayReveal ? this.reveals : undefined;
    this.results.panel.post({ answers: this.answers, reveals } satisfies AnswersMessage);
  }
}
