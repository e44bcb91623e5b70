// How the current goal base stands: in the status bar, and in the context keys that choose between Solve and Cancel.
import * as vscode from "vscode";
import { EDITOR_COMMANDS } from "../../server/src/protocol/commands";
import type { SolveState } from "../../server/src/protocol/solve-state";
import type { CurrentDocument } from "./current-document";
import type { Server } from "./server";

interface Look {
  icon: string;
  background?: "warningBackground" | "errorBackground";
  command: keyof typeof EDITOR_COMMANDS;
  tooltip: string;
}

const TONES = {
  good: { icon: "pass-filled" },
  caution: { icon: "warning", background: "warningBackground" },
  bad: { icon: "error", background: "errorBackground" },
} as const;

export function showStatus(server: Server, current: CurrentDocument): vscode.Disposable {
  // Cancel stands first, where the changing length of the progress does not move it.
  const cancel = createItem("cancel", "PPCubes Cancel", 1);
  const status = createItem("status", "PPCubes Result", 0);
  cancel.text = "$(debug-stop) Cancel";
  cancel.tooltip = "Stop, and keep the best allocation so far";
  cancel.command = EDITOR_COMMANDS.cancel;

  const update = () => {
    const state = current.uri === undefined ? undefined : server.stateOf(current.uri);
    if (state) describe(status, state);
    status[state ? "show" : "hide"]();
    cancel[state?.state === "solving" ? "show" : "hide"]();
    const solving = server.solving().map((uri) => vscode.Uri.parse(uri));
    setContext("ppcubes.solving", state?.state === "solving");
    setContext("ppcubes.solvingDocuments", solving);
  };
  update();
  return vscode.Disposable.from(status, cancel, server.onDidChangeState(update), current.onDidChange(update));
}

const context = new Map<string, string>();

/** Only on a change: setting a key redraws the title buttons, and a click on one that is being redrawn is lost. */
function setContext(key: string, value: boolean | vscode.Uri[]): void {
  if (context.get(key) === String(value)) return;
  context.set(key, String(value));
  void vscode.commands.executeCommand("setContext", key, value);
}

function createItem(id: string, name: string, priority: number): vscode.StatusBarItem {
  const item = vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Left, priority);
  item.name = name;
  return item;
}

function describe(item: vscode.StatusBarItem, state: SolveState): void {
  const { icon, background, command, tooltip } = lookOf(state);
  item.text = `$(${icon}) ${state.summary}`;
  item.backgroundColor = background && new vscode.ThemeColor(`statusBarItem.${background}`);
  item.command = EDITOR_COMMANDS[command];
  // A long summary is cut off in the bar.
  item.tooltip = state.state === "solved" ? `${state.summary}\n${tooltip}` : tooltip;
}

/** Good results, doubtful ones and failures differ in icon and colour as well as in words. */
function lookOf(state: SolveState): Look {
  switch (state.state) {
    case "unsolved":
      return { icon: "play", command: "solve", tooltip: "Solve Nash WDP" };
    case "withdrawn":
      return { icon: "edit", command: "solve", tooltip: "The problem has changed. Click to solve it." };
    case "solving":
      return { icon: "sync~spin", command: "showResult", tooltip: "Show Result" };
    case "failed":
      return { icon: "error", background: "errorBackground", command: "solve", tooltip: state.message };
    case "solved":
      return {
        ...TONES[state.tone],
        command: "showResult",
        tooltip: state.tone === "bad" ? "Show the rules that conflict" : "Show Result",
      };
  }
}
