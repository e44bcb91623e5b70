// The formatter's edits, for a document or a range of it.
import type { Range, TextEdit } from "vscode-languageserver";
import type { Analysis } from "../../language/analysis";
import { formattingEdits } from "../../language/format";
import { applyEdits, spansIn } from "../../language/span";
import { toSpan, toTextEdit } from "../positions";

/** Small edits keep the cursor and marks in place, but editors apply a great many of them slowly. */
const MOST_EDITS = 2_000;

export function formatting(analysis: Analysis, range?: Range): TextEdit[] {
  const all = formattingEdits(analysis);
  const edits = range ? spansIn(all, toSpan(analysis, range)) : all;
  if (edits.length <= MOST_EDITS) return edits.map((edit) => toTextEdit(analysis, edit));
  const [start, end] = [edits[0].start, edits[edits.length - 1].end];
  const text = applyEdits(analysis.text.slice(0, end), edits).slice(start);
  return [toTextEdit(analysis, { start, end, text })];
}
