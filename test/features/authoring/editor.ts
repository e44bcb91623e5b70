// A document with a cursor in it, and what an editor does with the features' answers.
import { toPosition, toSpan } from "../../../server/src/features/positions";
import { analyse } from "../../../server/src/language/analyse";
import { applyEdits } from "../../../server/src/language/span";
import { dedent } from "../../language/screen";

export const URI = "untitled:test";

/** `‸` marks the cursor. */
export function open(block) {
  const marked = dedent(block);
  const analysis = analyse(marked.replace("‸", ""));
  return { analysis, position: toPosition(analysis, marked.indexOf("‸")) };
}

export function edited(analysis, edits) {
  const spans = edits.map(({ range, newText }) => ({ ...toSpan(analysis, range), text: newText }));
  return applyEdits(analysis.text, spans);
}
