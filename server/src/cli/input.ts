// Turns a file into a problem and its diagnostics, whether it is a goal base, a table, or cannot be read at all.
import type { Problem } from "../auction/problem";
import type { Rule } from "../auction/rules";
import { statedCurrency } from "../formats/table/currency";
import { isTable } from "../formats/table/detect";
import type { ImportedTable } from "../formats/table/import";
import { shortageNotices } from "../formats/table/shortage";
import type { Analysis } from "../language/analysis";
import type { DiagnosticReport } from "../report/check-report";
import { decode, type DecodedText, encodingNotice } from "../text/decode";
import { InputError, type Notice } from "../text/input-error";
import { readBytes, STANDARD_INPUT } from "./files";
import type { InputOptions } from "./input-options";
import { tableOptionsOf } from "./table-options";

export interface Input {
  /** As shown to the user. */
  readonly file: string;
  readonly diagnostics: readonly InputDiagnostic[];
  /** Absent if a diagnostic is an error. */
  readonly problem?: Problem;
  /** Present if the file is a goal base and could be decoded. `original` is without the added rules. */
  readonly source?: { readonly decoded: DecodedText; readonly original: Analysis; readonly analysis: Analysis };
  /** Present if the file is a table and could be read. It is without the added rules. */
  readonly table?: ImportedTable;
  /** With the added rules. A table has one only if there are such. */
  readonly goalBase?: Analysis;
  /** That of the weights, if the file states one. */
  readonly currency?: string;
  /** The lines that state some of the problem's rules. One that is not in the file has no number. */
  readonly conflictLines?: (rules: readonly Rule[]) => { line: number | null; text: string }[];
}

export interface InputDiagnostic extends DiagnosticReport {
  /** The line that it is about, and how much of that to underline. */
  readonly excerpt?: { readonly text: string; readonly length: number };
  /** It is about the whole file, so its line and column mean nothing. */
  readonly isPlaceless?: boolean;
}

export async function readInput(path: string, options: InputOptions, kind?: "table"): Promise<Input> {
  const file = path === STANDARD_INPUT ? "<stdin>" : path;
  const read = await orRefusal({ file, diagnostics: [] }, () => readFile(path, file, options, kind));
  const input = await addRules(read, options.rule ?? []);
  if (!input.table || !input.problem) return input;
  return { ...input, diagnostics: [...input.diagnostics, ...shortageNotices(input.problem).map(warning)] };
}

/** The input with more rules, which replace its own on the same subjects. They may mend a conflict that it has. */
export async function addRules(input: Input, rules: readonly string[]): Promise<Input> {
  if (rules.length === 0 || !(input.goalBase ?? input.table)) return input;
  return orRefusal(input, async () => (await import("./goal-base-input")).withAddedRules(input, rules));
}

/** Like `readInput`, but a file without agents is an error. */
export async function readProblem(path: string, options: InputOptions): Promise<Input> {
  const input = await readInput(path, options);
  if (input.problem?.agents.length !== 0) return input;
  const message = "There are no agents. Start with a line such as: agent Ann: piano & stool : 5";
  return refused(input, "no-agents", message);
}

/** The input with an error about the whole of it. */
export function refused({ file, diagnostics }: Input, code: string, message: string): Input {
  return { file, diagnostics: [...diagnostics, placed("error", code, { message })] };
}

async function readFile(path: string, file: string, options: InputOptions, kind?: "table"): Promise<Input> {
  const bytes = await readBytes(path);
  if (await isTable(path, bytes)) {
    const { importTable } = await import("../formats/table/import");
    const table = await importTable(bytes, tableOptionsOf(options));
    return { file, table, problem: table.problem, currency: table.currency, diagnostics: table.notices.map(warning) };
  }
  if (kind === "table")
    throw new InputError("table", "This is not a table. Give a CSV, TSV, xlsx, PrefLib or CATS file.");
  const [{ readGoalBase }, decoded] = await Promise.all([import("./goal-base-input"), decode(bytes)]);
  const diagnostics = encodingNotice(decoded).map(warning);
  return readGoalBase({ file, diagnostics, currency: statedCurrency(decoded.text) }, decoded);
}

async function orRefusal({ file, diagnostics }: Input, read: () => Promise<Input>): Promise<Input> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { file, diagnostics: [...diagnostics, placed("error", error.code, error)] };
  }
}

function warning(notice: Notice): InputDiagnostic {
  return placed("warning", "notice", notice);
}

function placed(severity: DiagnosticReport["severity"], code: string, { message, place }: Notice): InputDiagnostic {
  return { line: place?.line ?? 1, column: place?.column ?? 1, severity, code, message, isPlaceless: !place };
}
