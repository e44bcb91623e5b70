// Diagnostics for a person to read, each with its line underlined.
import { counted } from "../text/numbers";
import { printable } from "../text/terminal";
import { textWidth } from "../text/width";
import type { Input, InputDiagnostic } from "./input";
import type { Colour, Paint } from "./output";

export type Findings = Pick<Input, "file" | "diagnostics">;

const SEVERITY_COLOURS = { error: "red", warning: "yellow", hint: "dim" } satisfies Record<string, Colour>;
/** How much of a long line is shown on either side of the underline, and the longest underline. */
const CONTEXT = 50;

export function findingLines({ file, diagnostics }: Findings, paint: Paint): string[] {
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

export function summary(diagnostics: readonly InputDiagnostic[]): string {
  const counts = Object.keys(SEVERITY_COLOURS).flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count > 0 ? [counted(count, severity)] : [];
  });
  return counts.length > 0 ? counts.join(", ") : "No problems found.";
}
