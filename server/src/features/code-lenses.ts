// The line above a document: how its solve stands, and what can be done next. No title holds text of the user's.
import type { CodeLens, Command } from "vscode-languageserver";
import type { Problem } from "../auction/problem";
import { hasMinimums, hasSeats } from "../auction/rules";
import type { Analysis } from "../language/analysis";
import { commandId, EDITOR_COMMANDS } from "../protocol/commands";
import type { SolveState } from "../protocol/solve-state";

/** Without figures: each refresh restarts an editor's wait to redraw lenses, so progress could keep Cancel from showing. */
const SOLVING = "Solving…";

const ICONS = { good: "pass-filled", caution: "warning", bad: "error" };
const MARKS = { good: "✓", caution: "⚠", bad: "✗" };

/** `hasEditorCommands`: the client has the views, and draws `$(icon)`. Any other gets the server's own commands. */
export function codeLenses(analysis: Analysis, state: SolveState, hasEditorCommands: boolean): CodeLens[] {
  if (analysis.problem.agents.length === 0) return [];
  const start = { line: 0, character: 0 };
  return (hasEditorCommands ? editorLenses(state, analysis.problem) : plainLenses(state)).map((command) => ({
    range: { start, end: start },
    command: { ...command, arguments: [state.uri] },
  }));
}

function editorLenses(state: SolveState, problem: Problem): Command[] {
  const { solve, cancel, showResult, showSearchTree } = EDITOR_COMMANDS;
  const solveLens = { title: withIcon("play", "Solve Nash WDP"), command: solve };
  // The textbook search would only refuse.
  const treeLens = hasSeats(problem) || hasMinimums(problem) ? [] : [{ title: "Search tree", command: showSearchTree }];
  switch (state.state) {
    case "solving":
      return [
        { title: withIcon("debug-stop", "Cancel"), command: cancel },
        { title: SOLVING, command: "" },
      ];
    case "solved":
      return [
        { title: withIcon(ICONS[state.tone], state.summary), command: showResult },
        { title: "Explain", command: showResult },
        ...treeLens,
        { title: "Solve again", command: solve },
      ];
    case "failed":
      return [{ title: withIcon("error", state.summary), command: "" }, solveLens];
    default:
      return [solveLens, ...treeLens];
  }
}

/** A lens drops a plain space after an icon. */
function withIcon(icon: string, text: string): string {
  return `$(${icon})\u00a0${text}`;
}

function plainLenses(state: SolveState): Command[] {
  const [solveDocument, cancelSolve] = [commandId("solveDocument"), commandId("cancelSolve")];
  switch (state.state) {
    case "solving":
      return [{ title: `${SOLVING} Cancel`, command: cancelSolve }];
    case "solved":
      return [{ title: `${MARKS[state.tone]} ${state.summary}`, command: solveDocument }];
    case "failed":
      return [{ title: `✗ ${state.summary} · Solve Nash WDP`, command: solveDocument }];
    default:
      return [{ title: "Solve Nash WDP", command: solveDocument }];
  }
}
