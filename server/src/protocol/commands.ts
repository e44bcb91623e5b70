// The commands that the server answers through `workspace/executeCommand`, and those that its code lenses may name.
import type { SolveReport } from "../report/solve-report";
import type { Explanation } from "./explanation";
import type { SearchTree } from "./search-tree";
import type { Settings } from "./settings";

/** The client library registers these ids in VS Code itself, so no palette command may share one. */
export const SERVER_COMMANDS = {
  solveDocument: "ppcubes.solveDocument",
  cancelSolve: "ppcubes.cancelSolve",
  explainResult: "ppcubes.explainResult",
  traceSearch: "ppcubes.traceSearch",
  renderResult: "ppcubes.renderResult",
  appendOptimum: "ppcubes.appendOptimum",
  exportDocument: "ppcubes.exportDocument",
  convertTable: "ppcubes.convertTable",
  listFamilies: "ppcubes.listFamilies",
  generateInstance: "ppcubes.generateInstance",
} as const;

/** What each command takes and answers. Those that need a result solve the document first if it has none. */
export interface ServerCommands {
  solveDocument(uri: string, options?: SolveOptions): SolveReport;
  /** Also stops `traceSearch`. */
  cancelSolve(uri: string): null;
  /** Never solves: null while the document has no result. */
  explainResult(uri: string): Explanation | null;
  /** Runs the textbook search for a few seconds at most, and leaves the document's result alone. */
  traceSearch(uri: string): SearchTree;
  renderResult(uri: string, format: ResultFormat): string;
  /** Adds the result as an allocation block through `workspace/applyEdit`, and answers where the block stands. */
  appendOptimum(uri: string): SourceRange;
  /** `csv` is the result, `lp` the problem. */
  exportDocument(uri: string, format: ExportFormat): string;
  convertTable(table: TableSource): ConvertedTable;
  listFamilies(): Family[];
  /** Answers with the text of a goal base. */
  generateInstance(options: GenerateOptions): string;
}

/** Code lenses name these, with the document's URI, for a client that sets `editorCommands`. */
export const EDITOR_COMMANDS = {
  solve: "ppcubes.solve",
  cancel: "ppcubes.cancel",
  showResult: "ppcubes.showResult",
  showSearchTree: "ppcubes.showSearchTree",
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

export type SolveOptions = Partial<Pick<Settings, "algorithm" | "timeLimit">>;

export const RESULT_FORMATS = ["markdown", "json"] as const;
export type ResultFormat = (typeof RESULT_FORMATS)[number];

export const EXPORT_FORMATS = ["csv", "lp"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** A file's bytes, or text such as cells copied from a spreadsheet. */
export type TableSource = ({ base64: string } | { text: string }) & {
  /** The file's name, if there is one. */
  name?: string;
  transpose?: boolean;
  /** A workbook with several tables is refused with `data: { sheets }` unless this names one. */
  sheet?: string;
};

export interface ConvertedTable {
  /** A formatted goal base. */
  text: string;
  /** What the user should know, such as a row of totals that was left out. */
  notices: string[];
}

/** A kind of random instance. The default comes first. */
export interface Family {
  name: string;
  description: string;
}

export interface GenerateOptions {
  agents: number;
  items: number;
  family?: string;
  seed?: number;
}

/** An LSP range. */
export interface SourceRange {
  start: { line: number; character: number };
  end: { line: number; character: number };
}
