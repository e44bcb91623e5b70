// What several hovers have in common.
import { groupDigits } from "../../text/numbers";
import type { Result } from "../result";

/** A table that is any longer is no use in a hover, and shrinks to an excerpt. */
const MOST_ROWS = 30;
const EXCERPT_ROWS = 10;

/** Why a hover has no allocation to tell of. `purpose` is what a solve would be for. */
export function absenceNote(outcome: Result | undefined, purpose: string): string {
  return outcome ? `⚠ *${outcome.summary}.*` : `*Run Solve Nash WDP to ${purpose}.*`;
}

export function unprovenNote(result: Result): string | false {
  return result.tone !== "good" && `⚠ *The best allocation found: ${result.verdict}.*`;
}

/** All rows if they are few; otherwise those near `focus`, and a last row that counts the others. */
export function rowsAround(count: number, focus: number, row: (index: number) => string[]): string[][] {
  const shown = count <= MOST_ROWS ? count : EXCERPT_ROWS;
  const first = Math.max(0, Math.min(focus - (shown >> 1), count - shown));
  const rows = Array.from({ length: shown }, (_, index) => row(first + index));
  if (shown < count)
    rows.push(rows[0].map((_, column) => (column === 0 ? `*${groupDigits(count - shown)} more*` : "")));
  return rows;
}
