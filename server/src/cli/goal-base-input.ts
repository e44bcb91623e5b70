// An input as a goal base, with any rules that the command line adds.
import { withRules } from "../language/added-rules";
import { analyse } from "../language/analyse";
import type { Analysis } from "../language/analysis";
import { conflictLines } from "../language/conflicts";
import { type Diagnostic, shown } from "../language/diagnostic";
import { diagnosticReport } from "../report/check-report";
import type { DecodedText } from "../text/decode";
import type { Input, InputDiagnostic } from "./input";

export function readGoalBase(input: Input, decoded: DecodedText): Input {
  const analysis = analyse(decoded.text);
  return fromAnalysis({ ...input, source: { decoded, original: analysis, analysis } }, analysis);
}

/** The input is a goal base or a table that could be read. Throws an `InputError` if a rule is none. */
export async function withAddedRules(input: Input, rules: readonly string[]): Promise<Input> {
  const before = input.goalBase ?? analyse((await import("../formats/documents")).importedDocument(input.table!));
  const analysis = withRules(before, rules);
  return fromAnalysis({ ...input, source: input.source && { ...input.source, analysis } }, analysis);
}

function fromAnalysis(input: Input, analysis: Analysis): Input {
  const { source } = input;
  const lineText = ({ text, lineIndex }: Analysis, line: number) =>
    line < lineIndex.count ? text.slice(lineIndex.span(line).start, lineIndex.span(line).end) : undefined;
  // The user cannot look up an added rule, or a line of a table's goal base, by its number. So those are quoted.
  const isInFile = (line: number) =>
    source !== undefined &&
    (source.original === analysis || lineText(source.original, line) === lineText(analysis, line));
  const quoted = (line: number) => `the rule ${shown(lineText(analysis, line)!.trim())}`;

  const report = (diagnostic: Diagnostic): InputDiagnostic => {
    const position = analysis.lineIndex.locate(diagnostic.start);
    const other = diagnostic.related && analysis.lineIndex.lineAt(diagnostic.related.start);
    const message =
      other === undefined || isInFile(other)
        ? diagnostic.message
        : diagnostic.message.replace(
            new RegExp(`(?:(?:the rule )?(on) )?line ${other + 1}\\b`),
            (whole, on?: string) => (on && !whole.startsWith("the rule") ? `in ${quoted(other)}` : quoted(other)),
          );
    if (!isInFile(position.line)) {
      const about = { ...diagnostic, message: `In ${quoted(position.line)}: ${message}` };
      return { ...diagnosticReport(about, { line: 0, column: 0 }), isPlaceless: true };
    }
    const excerpt = { text: lineText(analysis, position.line)!, length: diagnostic.end - diagnostic.start };
    return { ...diagnosticReport({ ...diagnostic, message }, position), excerpt };
  };
  const found = analysis.diagnostics.filter(({ severity }) => source || severity === "error");
  return {
    ...input,
    diagnostics: [...input.diagnostics.filter(({ code }) => code === "notice"), ...found.map(report)],
    problem: analysis.hasErrors ? undefined : analysis.problem,
    goalBase: analysis,
    conflictLines: (rules) =>
      conflictLines(analysis, rules).map(({ line, text }) => ({ line: isInFile(line - 1) ? line : null, text })),
  };
}
