// The extension's entry: starts the language server and wires the commands, the status bar and the views to it.
import * as vscode from "vscode";
import { EDITOR_COMMANDS } from "../../server/src/protocol/commands";
import { generate, newGoalBase, openExample } from "./commands/new-document";
import { copyResult, exportResult, insertOptimum } from "./commands/result";
import { TableImports } from "./commands/table";
import { CurrentDocument } from "./current-document";
import { keepResults } from "./kept-results";
import { Moves } from "./moves";
import { reportError } from "./notifications";
import { Answers } from "./panels/answers";
import { ResultPanel } from "./panels/result-panel";
import { TreePanel } from "./panels/tree-panel";
import { showProgress } from "./progress";
import { Server } from "./server";
import { showStatus } from "./status-bar";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (running = new Server(context.asAbsolutePath("dist/server.js")));
  const current = new CurrentDocument();
  const moves = new Moves();
  const host = { extension: context.extensionUri, storage: context.workspaceState, server, current, moves };
  const resultPanel = new ResultPanel(host);
  const answers = new Answers(server, resultPanel);
  const treePanel = new TreePanel(host);
  const imports = new TableImports(context.extensionUri, server);

  const register = (id: string, run: (...args: unknown[]) => Promise<unknown>) =>
    vscode.commands.registerCommand(id, (...args: unknown[]) => run(...args).catch(reportError));

  /** For a command that works on the goal base that its argument names, or else on the current one. */
  const registerOnDocument = (id: string, run: (uri: string, ...rest: unknown[]) => Promise<unknown>) =>
    register(id, async (argument, ...rest) => {
      const uri = await current.resolve(argument);
      if (uri) await run(uri, ...rest).catch((error) => reportError(error, uri));
    });

  context.subscriptions.push(
    current,
    moves,
    resultPanel,
    answers,
    treePanel,
    keepResults(server, moves, context.workspaceState),
    showProgress(server),
    registerOnDocument(EDITOR_COMMANDS.solve, (uri) => server.ask("solveDocument", uri)),
    registerOnDocument(EDITOR_COMMANDS.cancel, (uri) => server.ask("cancelSolve", uri)),
    registerOnDocument(EDITOR_COMMANDS.showResult, (uri) => resultPanel.show(uri)),
    registerOnDocument(EDITOR_COMMANDS.showSearchTree, (uri) => treePanel.show(uri)),
    registerOnDocument(EDITOR_COMMANDS.whatIf, (uri, rules) => answers.whatIf(uri, rules)),
    registerOnDocument("ppcubes.insertOptimum", (uri) => insertOptimum(server, uri)),
    registerOnDocument("ppcubes.copyResult", (uri) => copyResult(server, uri)),
    registerOnDocument("ppcubes.exportResult", (uri) => exportResult(server, uri)),
    register("ppcubes.newGoalBase", newGoalBase),
    register("ppcubes.openExample", () => openExample(context.extensionUri)),
    register("ppcubes.generate", () => generate(server)),
    register("ppcubes.importTable", (file) => imports.fromFile(file)),
    register("ppcubes.newFromClipboard", () => imports.fromClipboard()),
    registerOnDocument(EDITOR_COMMANDS.importCells, (uri, range) => imports.fromPastedCells(uri, range)),
  );
  await server.start();
  context.subscriptions.push(showStatus(server, current));
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
