// The fixes that the analysis found for the diagnostics in a range.
import { type CodeAction, CodeActionKind, type Range } from "vscode-languageserver";
import type { Analysis } from "../../language/analysis";
import type { Diagnostic, Fix } from "../../language/diagnostic";
import { shift } from "../../language/span";
import { groupDigits } from "../../text/numbers";
import { toDiagnostic } from "../diagnostics";
import { toSpan, toTextEdit } from "../positions";
import { label } from "./label";

export function quickFixes(analysis: Analysis, uri: string, range: Range): CodeAction[] {
  const { start, end } = toSpan(analysis, range);
  const inRange = analysis.diagnostics.filter((found) => found.start <= end && start <= found.end);
  const action = (found: Diagnostic, fix: Fix, isPreferred: boolean): CodeAction => ({
    title: label(fix.title),
    kind: CodeActionKind.QuickFix,
    diagnostics: [toDiagnostic(analysis, uri, found)],
    isPreferred,
    edit: { changes: { [uri]: fix.edits.map((edit) => toTextEdit(analysis, edit)) } },
  });
  // An editor may apply a preferred fix without asking, so a number that has two readings gets none.
  const actions = inRange.flatMap((found) =>
    (found.fixes ?? []).map((fix, index) =>
      action(found, fix, index === 0 && (found.code !== "ambiguous-number" || hasOneReading(found))),
    ),
  );
  const number = inRange.find(hasOneReading);
  const allNumbers = number && fixAllNumbers(analysis);
  return allNumbers ? [...actions, action(number, allNumbers, false)] : actions;
}

function hasOneReading({ code, fixes }: Diagnostic): boolean {
  return code === "ambiguous-number" && fixes?.length === 1;
}

/** Whoever writes one decimal comma writes many, and more of them than there are diagnostics shown. */
function fixAllNumbers({ lines }: Analysis): Fix | undefined {
  const edits = lines.flatMap(({ start, statement }) =>
    statement.mistakes
      .filter(hasOneReading)
      .flatMap(({ fixes }) => fixes?.[0].edits ?? [])
      .map((edit) => ({ ...edit, ...shift(edit, start) })),
  );
  const title = `Change all ${groupDigits(edits.length)} numbers whose comma has one meaning`;
  return edits.length > 1 ? { title, edits } : undefined;
}
