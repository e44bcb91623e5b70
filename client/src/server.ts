// The language server as the rest of the client sees it: typed commands, and how each document's solve stands.
import * as vscode from "vscode";
import {
  ErrorCodes,
  ExecuteCommandRequest,
  LanguageClient,
  ResponseError,
  State,
  TransportKind,
} from "vscode-languageclient/node";
import { commandId, EDITOR_COMMANDS, type ServerCommands } from "../../server/src/protocol/commands";
import { type InitializationOptions, LANGUAGE_ID, SETTINGS_SECTION } from "../../server/src/protocol/settings";
import { SOLVE_STATE_NOTIFICATION, type SolveState } from "../../server/src/protocol/solve-state";
import { isGoalBase } from "./documents";
import { next } from "./events";

export class Server {
  private readonly client: LanguageClient;
  /** Unsolved documents have no entry. */
  private readonly states = new Map<string, SolveState>();
  private readonly stateChanged = new vscode.EventEmitter<SolveState>();
  readonly onDidChangeState = this.stateChanged.event;
  private readonly told = new WeakSet<vscode.TextDocument>();
  private readonly opened = new vscode.EventEmitter<string>();
  /** Fires once the server has been told of a goal base, so that commands may name it. */
  readonly onDidOpen = this.opened.event;

  constructor(module: string) {
    this.client = new LanguageClient(
      LANGUAGE_ID,
      "PPCubes",
      { module, transport: TransportKind.ipc },
      {
        // By language alone, so that untitled documents and virtual file systems are served too.
        documentSelector: [{ language: LANGUAGE_ID }],
        synchronize: { configurationSection: SETTINGS_SECTION },
        initializationOptions,
        markdown: { isTrusted: { enabledCommands: [EDITOR_COMMANDS.whatIf] } },
        middleware: {
          didOpen: async (document, send) => {
            await send(document);
            this.told.add(document);
            this.opened.fire(document.uri.toString());
          },
        },
      },
    );
    this.client.onNotification(SOLVE_STATE_NOTIFICATION, (state: SolveState) => this.setState(state));
    this.client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) this.forgetResults();
    });
  }

  start(): Promise<void> {
    return this.client.start();
  }

  stop(): Promise<void> {
    return this.client.dispose();
  }

  ask<Name extends keyof ServerCommands>(
    name: Name,
    ...args: Parameters<ServerCommands[Name]>
  ): Promise<ReturnType<ServerCommands[Name]>> {
    return this.askCancellably(undefined, name, ...args);
  }

  async askCancellably<Name extends keyof ServerCommands>(
    token: vscode.CancellationToken | undefined,
    name: Name,
    ...args: Parameters<ServerCommands[Name]>
  ): Promise<ReturnType<ServerCommands[Name]>> {
    // The command that activated the extension can get here while the server is starting.
    await this.client.start();
    const request = { command: commandId(name), arguments: args };
    try {
      return (await this.client.sendRequest(ExecuteCommandRequest.type, request, token)) as ReturnType<
        ServerCommands[Name]
      >;
    } catch (cause) {
      if (!(cause instanceof ResponseError) || cause.code !== ErrorCodes.PendingResponseRejected) throw cause;
      throw new Error("The PPCubes language server ended before it answered. Please try again.", { cause });
    }
  }

  /** Loads a document, and waits until commands may name it. False if it is gone, or is no goal base. */
  async open(uri: string): Promise<boolean> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri)).then(undefined, () => undefined);
    if (!document || !isGoalBase(document)) return false;
    if (!this.told.has(document)) await next(this.onDidOpen, (opened) => opened === uri);
    return true;
  }

  stateOf(uri: string): SolveState {
    return this.states.get(uri) ?? unsolved(uri);
  }

  /** The URIs of the documents that are being solved. */
  solving(): string[] {
    return [...this.states.values()].filter(({ state }) => state === "solving").map(({ uri }) => uri);
  }

  private setState(state: SolveState): void {
    if (state.state === "unsolved") this.states.delete(state.uri);
    else this.states.set(state.uri, state);
    this.stateChanged.fire(state);
  }

  /** A server that has ended takes its results and solves with it, and cannot say so itself. */
  private forgetResults(): void {
    for (const uri of this.states.keys()) this.setState(unsolved(uri));
  }
}

function unsolved(uri: string): SolveState {
  return { uri, state: "unsolved", summary: "Not solved" };
}

function initializationOptions(): InitializationOptions {
  const settings = vscode.workspace.getConfiguration(SETTINGS_SECTION);
  return {
    editorCommands: true,
    timeLimit: settings.get("timeLimit"),
    algorithm: settings.get("algorithm"),
    gap: settings.get("gap"),
    solveOnEdit: settings.get("solveOnEdit"),
  };
}
