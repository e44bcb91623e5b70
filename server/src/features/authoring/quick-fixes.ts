// The fixes that the analysis found for the diagnostics in a range.
import { type CodeAction, CodeActionKind, type Range } from "vscode-languageserver";
import type { Analysis } from "../../language/analysis";
import type { Diagnostic, Fix } from "../../language/diagnostic";
import { type Edit, shift } from "../../language/span";
import { groupDigits } from "../../text/numbers";
import { toDiagnostic } from "../diagnostics";
import { toSpan, toTextEdit } from "../positions";
import { label } from "./label";

export function quickFixes(analysis: Analysis, uri: string, range: Range): CodeAction[] {
  const inRange = diagnosticsIn(analysis, range);
  const action = (found: Diagnostic, fix: Fix, isPreferred: boolean): CodeAction => ({
    title: label(fix.title),
    kind: CodeActionKind.QuickFix,
    diagnostics: [toDiagnostic(analysis, uri, found)],
    isPreferred,
    edit: { changes: { [uri]: fix.edits.map((edit) => toTextEdit(analysis, edit)) } },
  });
  // An editor may apply a preferred fix without asking, so a slip that has two readings gets none.
  const isSure = (found: Diagnostic) =>
    (found.code !== "ambiguous-number" && found.code !== "syntax") || isPlain(found);
  const actions = inRange.flatMap((found) =>
    (found.fixes ?? []).map((fix, index) => action(found, fix, index === 0 && isSure(found))),
  );
  const [number, slip] = [hasOneReading, isPlainSlip].map((test) => inRange.find(test));
  const allNumbers = number && fixAllNumbers(analysis);
  const allSlips = slip && fixAllLike(analysis, slip);
  if (allNumbers) actions.push(action(number, allNumbers, false));
  if (allSlips) actions.push(action(slip, allSlips, false));
  return actions;
}

export function diagnosticsIn(analysis: Analysis, range: Range): Diagnostic[] {
  const { start, end } = toSpan(analysis, range);
  return analysis.diagnostics.filter(
    (found) => (found.cells ?? found).start <= end && start <= (found.cells ?? found).end,
  );
}

function isPlain({ fixes }: Diagnostic): boolean {
  return fixes?.length === 1;
}

function isPlainSlip(found: Diagnostic): boolean {
  return found.code === "syntax" && isPlain(found);
}

/** A habit from another notation shows on every line. */
function fixAllLike({ diagnostics }: Analysis, slip: Diagnostic): Fix | undefined {
  const { title } = slip.fixes![0];
  const edits: Edit[] = [];
  let count = 0;
  for (const fix of diagnostics.filter(isPlainSlip).map(({ fixes }) => fixes![0])) {
    if (fix.title !== title || fix.edits[0].start <= (edits.at(-1)?.end ?? -1)) continue;
    edits.push(...fix.edits);
    count++;
  }
  return count > 1 ? { title: `${title}, in all ${count} places`, edits } : undefined;
}

function hasOneReading(found: Diagnostic): boolean {
  return found.code === "ambiguous-number" && isPlain(found);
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
