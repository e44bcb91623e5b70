// The commands that the server answers through `workspace/executeCommand`, and those that its code lenses may name.
import type { SolveReport } from "../report/solve-report";
import type { AnswerCommands } from "./answers";
import type { Explanation } from "./explanation";
import type { ExportCommands } from "./export-commands";
import type { SearchTree } from "./search-tree";
import type { Settings } from "./settings";
import type { SourceRange } from "./source-range";
import type { TableCommands } from "./table-commands";

export type ServerCommands = SolveCommands & ExportCommands & TableCommands & AnswerCommands;

/** The client library registers these ids in VS Code itself, so no palette command may share one. */
export const commandId = (name: keyof ServerCommands) => `ppcubes.${name}`;

/** What each command takes and answers. Those that need a result solve the document first if it has none. */
export interface SolveCommands {
  solveDocument(uri: string, options?: SolveOptions & SolveExtras): SolveReport;
  /** Also stops the searches that run beside the solve, such as `traceSearch`. */
  cancelSolve(uri: string): null;
  /** Never solves: null while the document has no result. */
  explainResult(uri: string): Explanation | null;
  /** Runs the textbook search for a few seconds at most, and leaves the document's result alone. */
  traceSearch(uri: string): SearchTree;
  renderResult(uri: string, format: ResultFormat): string;
  /** Adds the result as an allocation block through `workspace/applyEdit`, and answers where the block stands. */
  appendOptimum(uri: string): SourceRange;
  /** The result as a string for `restoreResult`; null if there is none. */
  keepResult(uri: string): string | null;
  /** Gives an unsolved document the result that was kept for the same text. Failing that, it counts as edited. */
  restoreResult(uri: string, kept?: string): null;
}

/** Code lenses and actions name these, with the document's URI, for a client that sets `editorCommands`. */
export const EDITOR_COMMANDS = {
  solve: "ppcubes.solve",
  cancel: "ppcubes.cancel",
  showResult: "ppcubes.showResult",
  showSearchTree: "ppcubes.showSearchTree",
  /** Takes the URI, then the rules to try out. */
  whatIf: "ppcubes.whatIf",
  /** Takes the URI, then the range of cells that were pasted into a goal base. */
  importCells: "ppcubes.importCells",
} as const;

/** Response errors of the server's own. Bad arguments get JSON-RPC's `InvalidParams`. Every message is for the user. */
export const ERROR_CODES = {
  /** `data` is `{ range }`, the place of the first error. */
  documentHasErrors: 1,
  /** The problem was edited or the document closed before the answer was ready. Nothing needs to be shown. */
  withdrawn: 2,
  /** The solver threw, exited or ran out of memory. */
  solverFailed: 3,
  /** The input cannot be used: a table with a mistake, a goal base without agents, a refused edit. */
  refused: 4,
} as const;

export type SolveOptions = Partial<Pick<Settings, "algorithm" | "timeLimit" | "gap">>;

export interface SolveExtras {
  /** Rule lines to add. The document does not state that problem, so its own result is left alone. */
  rules?: string[];
  /** Show the result's summary as a message, for an editor that does nothing with a command's answer. */
  announce?: boolean;
}

export const RESULT_FORMATS = ["markdown", "json"] as const;
export type ResultFormat = (typeof RESULT_FORMATS)[number];
