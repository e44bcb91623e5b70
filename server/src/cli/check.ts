// `ppcubes check`, and how every other command reports what is wrong with its input.
import type { TableOptions } from "../formats/table/import";
import type { CheckReport } from "../report/check-report";
import { counted } from "../text/numbers";
import { printable } from "../text/terminal";
import { textWidth } from "./columns";
import { EXIT, type ExitStatus } from "./exit";
import { type Input, type InputDiagnostic, readInput } from "./input";
import { type Colour, type Paint, painter, printJson, printLines } from "./output";

export interface ReportOptions extends TableOptions {
  readonly json?: boolean;
}

type Findings = Pick<Input, "file" | "diagnostics">;

const SEVERITY_COLOURS = { error: "red", warning: "yellow", hint: "dim" } satisfies Record<string, Colour>;
/** How much of a long line is shown on either side of the underline, and the longest underline. */
const CONTEXT = 50;

export async function check(files: string[], options: ReportOptions): Promise<ExitStatus> {
  const inputs: Findings[] = [];
  for (const path of files) {
    const { file, diagnostics } = await readInput(path, options);
    inputs.push({ file, diagnostics });
  }
  const all = inputs.flatMap(({ diagnostics }) => diagnostics);
  if (options.json) printJson(checkReport(inputs));
  else printLines([...inputs.flatMap((input) => findingLines(input, painter(process.stdout))), summary(all)]);
  return all.some(({ severity }) => severity === "error") ? EXIT.failed : EXIT.done;
}

/** Errors and warnings go to stderr, but with `--json` the output of an input with errors is that of `check`. */
export function reportFindings(input: Input, { json }: ReportOptions = {}): void {
  if (json && !input.problem) return printJson(checkReport([input]));
  const diagnostics = input.diagnostics.filter(({ severity }) => severity !== "hint");
  printLines(findingLines({ file: input.file, diagnostics }, painter(process.stderr)), process.stderr);
}

function checkReport(inputs: readonly Findings[]): CheckReport {
  return {
    diagnostics: inputs.flatMap(({ file, diagnostics }) =>
      diagnostics.map(({ line, column, severity, code, message }) => ({ file, line, column, severity, code, message })),
    ),
  };
}

function findingLines({ file, diagnostics }: Findings, paint: Paint): string[] {
  return diagnostics.flatMap((diagnostic) => {
    const { line, column, severity, message, isPlaceless } = diagnostic;
    const place = printable(file) + (isPlaceless ? "" : `:${line}:${column}`);
    const heading = `${paint("bold", place)}: ${paint(SEVERITY_COLOURS[severity], severity)}: ${printable(message)}`;
    return [heading, ...underlined(diagnostic, paint)];
  });
}

function underlined({ line, column, severity, excerpt }: InputDiagnostic, paint: Paint): string[] {
  if (!excerpt) return [];
  const { text, length } = excerpt;
  const shown = (from: number, to: number) => printable(text.slice(Math.max(0, from), to).replaceAll("\t", "  "));
  const start = column - 1;
  const end = start + Math.min(length, CONTEXT);
  const before = (start > CONTEXT ? "…" : "") + shown(start - CONTEXT, start);
  const marked = shown(start, end);
  const after = shown(end, end + CONTEXT) + (text.length > end + CONTEXT ? "…" : "");
  const underline = paint(SEVERITY_COLOURS[severity], "^".repeat(Math.max(1, textWidth(marked))));
  const gutter = (label: string) => paint("dim", `  ${label.padStart(String(line).length)} |`);
  return [
    `${gutter(String(line))} ${before}${marked}${after}`,
    `${gutter("")} ${" ".repeat(textWidth(before))}${underline}`,
  ];
}

function summary(diagnostics: readonly InputDiagnostic[]): string {
  const counts = Object.keys(SEVERITY_COLOURS).flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count > 0 ? [counted(count, severity)] : [];
  });
  return counts.length > 0 ? counts.join(", ") : "No problems found.";
}
