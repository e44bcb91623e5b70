// Repairs for the amount of a limit or of seats.
import { type Finding, finding, insertion, replacement, shown } from "../../diagnostic";
import type { Stop } from "../stop";
import * as t from "../tokens";

/** Other ways to write an amount, and ours. */
const WORDINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:at most|up to|max\.?|maximum|no more than|<=|≤) ?(\d+)/i, "$1"],
  [/^(?:at-?least|least|min\.?|minimum|no (?:fewer|less) than|>=|≥) ?(\d+)/i, "at least $1"],
  [/^(?:exact|==?) ?(\d+)/i, "exactly $1"],
  [/^(\d+)(?:\+| or more)/i, "at least $1"],
  [/^(\d+) or (?:fewer|less)/i, "$1"],
  [/^(?:from |between )?(\d+) ?(?:[-–—]|to|and) ?(\d+)/i, "$1 to $2"],
  [/^at least (\d+),? (?:and )?at most (\d+)/i, "$1 to $2"],
];

/** `at most 3`, `2-4`, `>= 2` */
export function amountInOtherWords({ tokens, kind, line, at }: Stop): Finding[] | undefined {
  const first = tokens.findIndex((token) => t.is(token, t.Colon)) + 1;
  if ((kind !== "limit" && kind !== "seats") || first === 0 || first > at || first === tokens.length) return undefined;
  const start = tokens[first].startOffset;
  return WORDINGS.flatMap(([wording, ours]) => {
    const written = wording.exec(line.slice(start))?.[0];
    const amount = written?.replace(wording, ours);
    if (!written || !amount || amount === written) return [];
    const span = { start, end: start + written.length };
    const message = `Write ${shown(written)} as ${shown(amount)}. An amount is '3' for at most 3, '2 to 4', 'exactly 3' or 'at least 2'.`;
    return finding(span, message, replacement(`Change to ${shown(amount)}`, span, amount));
  });
}

/** `limit *: 1 from a, b`, `limit *: 1 a, b` */
export function missingOf({ kind, expected, found, previous, tokens, at, isKnown }: Stop): Finding | undefined {
  if (kind !== "limit" || expected !== "end" || !found || !previous || !t.is(previous, t.Numeral)) return undefined;
  const span = t.spanOf(found);
  const message = "Write 'of' before the items that a limit counts, as in 'limit Ann: 1 of sofa, bed'.";
  if (/^(?:from|in|among|:)$/i.test(found.image) && t.is(tokens[at + 1], t.ItemName)) {
    const between = { start: t.endOf(previous), end: tokens[at + 1].startOffset };
    return finding(span, message, replacement(`Change ${shown(found.image)} to 'of'`, between, " of "));
  }
  // A word such as `courses` is a unit, not an item.
  const startsList = t.follow(tokens, at, t.ItemName, t.Separator) || isKnown(found.image, "item");
  return startsList ? finding(span, message, insertion("Insert 'of'", span.start, "of ")) : undefined;
}
