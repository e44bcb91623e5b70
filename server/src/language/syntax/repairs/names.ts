// Repairs that put a name in quotes. Quotes would make almost anything readable, so they are offered only for what can
// be a name: otherwise the fix would make up an item, and the file would be solved as another problem.
import type { IToken } from "chevrotain";
import { type Finding, finding, replacement, shown } from "../../diagnostic";
import { readName, writeName } from "../../names";
import { unclosed } from "../mistakes";
import type { Stop } from "../stop";
import * as t from "../tokens";

const NAME_PARTS = [t.Word, t.Numeral, t.Reserved, t.Other];

/** Signs of mathematics and of TeX, arrows, brackets and tabs. A plus sign may end a name, as in `C++`. */
const OPERATOR = /(?!\++$)[\p{Sm}\t\\^$·•[\]\u2190-\u21ff]| Λ /u;

/** `"old piano : 2` */
export function closingQuote({ found }: Stop): Finding | undefined {
  return found && t.is(found, t.Unclosed) ? unclosed(found) : undefined;
}

/** `piano stool`, `Zoë's`, `2nd`, `'piano'`, or a keyword or a number as an item */
export function quotedName(stop: Stop): Finding | undefined {
  const { tokens, line } = stop;
  const from = nameStart(stop);
  if (from === undefined) return undefined;
  const to = t.skip(tokens, from, ...NAME_PARTS);
  const words = tokens.slice(from, to);
  if (words.length === 0 || meansSomethingElse(stop, from, to)) return undefined;
  const span = t.spanOf(words[0], words.at(-1));
  const name = line.slice(span.start, span.end).replace(/^['‘`](.+)['’`]$/, "$1");
  if (!canBeName(name, words, stop)) return undefined;
  const written = writeName(name);
  const quoted = written === name ? `"${name}"` : written;
  const message = `${whyQuotes(words, name)}. Write ${shown(quoted).slice(1, -1)}.`;
  return finding(span, message, replacement("Put the name in double quotes", span, quoted));
}

/** The index of the first token of a name that would have stopped the grammar here. */
function nameStart({ tokens, at, found, previous, expected, kind }: Stop): number | undefined {
  const isKeywordThen = (...types: (typeof t.Word)[]) => t.follow(tokens, 0, t.Reserved, ...types);
  // `limit : 2` more likely lacks its agent.
  const isWeighed = isKeywordThen(t.Colon, t.Numeral) && kind !== "limit";
  if (isWeighed || isKeywordThen(t.And) || isKeywordThen(t.Equals, t.OpenBrace)) return 0;
  if (expected === "subject" || expected === "goal" || expected === "item") return at;
  const followsName = t.is(previous, t.Word) || (expected === "colon-after-subject" && t.is(previous, t.Numeral));
  const isInAmount = expected === "least" || expected === "whole-number";
  return followsName && !isInAmount && t.is(found, ...NAME_PARTS) ? at - 1 : undefined;
}

/** The empty cube, a weight before its cube, or a second statement on the line. */
function meansSomethingElse({ tokens, at, goal }: Stop, from: number, to: number): boolean {
  if (goal && to === from + 1) {
    const goesOnAsCube = t.is(tokens[to], t.And) || t.is(tokens[to + 1], t.Numeral);
    return t.is(tokens[from], t.EmptyCube) || (t.is(tokens[from], t.Numeral) && !goesOnAsCube);
  }
  const isWeighed = t.follow(tokens, to, t.Colon, t.Numeral);
  return from === at && t.follow(tokens, from, t.Reserved, t.Subject, t.Colon) && !isWeighed;
}

function canBeName(name: string, words: readonly IToken[], { isKnown, expected }: Stop): boolean {
  const kind = expected.endsWith("subject") ? "agent" : "item";
  if (isKnown(readName(`"${name}"`), kind)) return true;
  if (!/[\p{L}\p{N}\p{So}]/u.test(name) || OPERATOR.test(name)) return false;
  // What starts with one item and ends with another has something between them that is meant to join them.
  const names = words.filter((word) => t.is(word, t.Word));
  return (
    names.length < 2 || ![names[0], names[names.length - 1]].every(({ image }) => isKnown(readName(image), "item"))
  );
}

function whyQuotes(words: IToken[], name: string): string {
  if (words.length === 1 && t.is(words[0], t.Reserved))
    return `${shown(name)} is a keyword, so as a name it needs quotes`;
  if (/^['‘`]/.test(words[0].image)) return "Names stand in double quotes";
  if (t.is(words[0], t.Numeral)) return "A name that starts with a digit needs quotes";
  return `A name with ${/\s/.test(name) ? "spaces" : "punctuation or symbols"} needs quotes`;
}
