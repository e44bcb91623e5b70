// The analysis's diagnostics, as LSP has them.
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver";
import type { Analysis } from "../language/analysis";
import type { Diagnostic as Found } from "../language/diagnostic";
import { printable } from "../text/terminal";
import { toRange } from "./positions";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

export function diagnostics(analysis: Analysis, uri: string): Diagnostic[] {
  return analysis.diagnostics.map((found) => toDiagnostic(analysis, uri, found));
}

export function toDiagnostic(analysis: Analysis, uri: string, found: Found): Diagnostic {
  const { code, related } = found;
  return {
    range: toRange(analysis, found),
    severity: SEVERITIES[found.severity],
    code,
    source: "ppcubes",
    message: printable(found.message),
    ...(code === "unwanted-item" && { tags: [DiagnosticTag.Unnecessary] }),
    ...(related && {
      relatedInformation: [{ location: { uri, range: toRange(analysis, related) }, message: related.message }],
    }),
  };
}
