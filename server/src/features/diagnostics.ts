// The analysis's diagnostics, and the rules that a solve found to leave no allocation, as LSP has them.
import { type ClientCapabilities, type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver";
import type { Rule } from "../auction/rules";
import type { Analysis } from "../language/analysis";
import { conflictDiagnostics } from "../language/conflicts";
import type { Diagnostic as Found } from "../language/diagnostic";
import { printable } from "../text/terminal";
import { toRange } from "./positions";

export interface DiagnosticOptions {
  /** Without them, nothing optional is sent. */
  readonly capabilities?: ClientCapabilities;
  /** Of the document's result, if that is infeasible. */
  readonly conflict?: readonly Rule[];
}

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

export function diagnostics(analysis: Analysis, uri: string, options: DiagnosticOptions = {}): Diagnostic[] {
  const conflict = options.conflict ? conflictDiagnostics(analysis, options.conflict) : [];
  return [...conflict, ...analysis.diagnostics].map((found) =>
    toDiagnostic(analysis, uri, found, options.capabilities),
  );
}

export function toDiagnostic(
  analysis: Analysis,
  uri: string,
  found: Found,
  capabilities?: ClientCapabilities,
): Diagnostic {
  const { code, related } = found;
  const { tagSupport, relatedInformation } = capabilities?.textDocument?.publishDiagnostics ?? {};
  const fades = code === "unwanted-item" && tagSupport?.valueSet.includes(DiagnosticTag.Unnecessary);
  return {
    range: toRange(analysis, found),
    severity: SEVERITIES[found.severity],
    code,
    source: "ppcubes",
    message: printable(found.message),
    ...(fades && { tags: [DiagnosticTag.Unnecessary] }),
    ...(related &&
      relatedInformation && {
        relatedInformation: [{ location: { uri, range: toRange(analysis, related) }, message: related.message }],
      }),
  };
}
