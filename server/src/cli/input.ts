// Turns a file into a problem and its diagnostics, whether it is a goal base, a table, or cannot be read at all.
import type { Problem } from "../auction/problem";
import { isTable } from "../formats/table/detect";
import type { TableOptions } from "../formats/table/import";
import type { Analysis } from "../language/analysis";
import { diagnosticReport, type DiagnosticReport } from "../report/check-report";
import { decode, type DecodedText, encodingNotice } from "../text/decode";
import { InputError, type Notice } from "../text/input-error";
import { readBytes, STANDARD_INPUT } from "./files";

export interface Input {
  /** As shown to the user. */
  readonly file: string;
  readonly diagnostics: readonly InputDiagnostic[];
  /** Absent if a diagnostic is an error. */
  readonly problem?: Problem;
  /** Present if the file is a goal base and could be decoded. */
  readonly source?: { readonly decoded: DecodedText; readonly analysis: Analysis };
}

export interface InputDiagnostic extends DiagnosticReport {
  /** The line that it is about, and how much of that to underline. */
  readonly excerpt?: { readonly text: string; readonly length: number };
  /** It is about the whole file, so its line and column mean nothing. */
  readonly isPlaceless?: boolean;
}

export async function readInput(path: string, options: TableOptions, kind?: "table"): Promise<Input> {
  const file = path === STANDARD_INPUT ? "<stdin>" : path;
  try {
    const bytes = await readBytes(path);
    if (!(await isTable(path, bytes))) {
      if (kind === "table") throw new InputError("table", "This is not a table. Give a CSV, TSV or xlsx file.");
      return await readGoalBase(file, await decode(bytes));
    }
    const { importTable } = await import("../formats/table/import");
    const { problem, notices } = await importTable(bytes, options);
    return { file, problem, diagnostics: notices.map(warning) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { file, diagnostics: [placed("error", error.code, error)] };
  }
}

/** Like `readInput`, but a file without agents is an error. */
export async function readProblem(path: string, options: TableOptions): Promise<Input> {
  const input = await readInput(path, options);
  if (input.problem?.agents.length !== 0) return input;
  const message = "There are no agents. Start with a line such as: agent Ann: piano & stool : 5";
  return refused(input, "no-agents", message);
}

/** The input with an error about the whole of it. */
export function refused({ file, diagnostics }: Input, code: string, message: string): Input {
  return { file, diagnostics: [...diagnostics, placed("error", code, { message })] };
}

async function readGoalBase(file: string, decoded: DecodedText): Promise<Input> {
  const { analyse } = await import("../language/analyse");
  const analysis = analyse(decoded.text);
  const { lineIndex, hasErrors, problem } = analysis;
  const diagnostics = analysis.diagnostics.map((diagnostic): InputDiagnostic => {
    const position = lineIndex.locate(diagnostic.start);
    const { start, end } = lineIndex.span(position.line);
    const excerpt = { text: decoded.text.slice(start, end), length: diagnostic.end - diagnostic.start };
    return { ...diagnosticReport(diagnostic, position), excerpt };
  });
  diagnostics.unshift(...encodingNotice(decoded).map(warning));
  return { file, diagnostics, problem: hasErrors ? undefined : problem, source: { decoded, analysis } };
}

function warning(notice: Notice): InputDiagnostic {
  return placed("warning", "notice", notice);
}

function placed(severity: DiagnosticReport["severity"], code: string, { message, place }: Notice): InputDiagnostic {
  return { line: place?.line ?? 1, column: place?.column ?? 1, severity, code, message, isPlaceless: !place };
}
