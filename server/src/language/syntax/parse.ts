// Reads a document into its lines. Each line is parsed by itself, so a mistake stays on its line, and after an edit
// only the lines that changed are read again.
import { MOST_MENTIONS, Refusal } from "../limits";
import { forEachLine } from "../line-index";
import { countWhile } from "../span";
import { goalsOf, type Line, listOf, statementSpan } from "../tree";
import { refuseEarly } from "./census";
import { statementOf, stopSharing } from "./sharing";
import { readStatement } from "./statement";

export interface Parse {
  readonly text: string;
  readonly lines: readonly Line[];
  /** False if reading stopped after a great many mistakes. */
  readonly complete: boolean;
}

/** A shorter stretch is parsed quickly enough. */
const WORTH_COUNTING = 1_000_000;

/** Explaining mistakes is slow, and a text with this many is no goal base. */
const MOST_BROKEN_LINES = 1_000;
const MOST_BROKEN_CHARACTERS = 300_000;

/** Throws a `Refusal` if there is much to read and it is plainly past a limit. */
export function parse(text: string, previous?: Parse): Parse {
  try {
    return readLines(text, previous);
  } finally {
    stopSharing();
  }
}

function readLines(text: string, previous?: Parse): Parse {
  const { before, after, start, end } = changedPart(text, previous?.complete ? previous : undefined);
  if (end - start >= WORTH_COUNTING) refuseEarly(text);
  const changed = text.slice(start, end);
  const lines = before;
  let mentions = [before, after].reduce((sum, kept) => kept.reduce(addMentions, sum), 0);
  let brokenLines = 0;
  let brokenCharacters = 0;
  let complete = true;
  forEachLine(changed, (lineStart, lineEnd) => {
    const indent = lineStart < lineEnd ? statementStart(changed.slice(lineStart, lineEnd)) : -1;
    if (indent < 0) return true;
    complete = brokenLines < MOST_BROKEN_LINES && (brokenLines < 10 || brokenCharacters < MOST_BROKEN_CHARACTERS);
    if (!complete) return false;
    const statement = statementOf(changed.slice(lineStart + indent, lineEnd), readStatement);
    const line = { start: start + lineStart + indent, end: start + lineEnd, statement };
    lines.push(line);
    mentions = addMentions(mentions, line);
    if (mentions > MOST_MENTIONS) throw new Refusal("mentions", statementSpan(line));
    if (statement.mistakes.length > 0 && statement.mistakes.some(({ code }) => code !== "ambiguous-number")) {
      brokenLines++;
      brokenCharacters += statement.length;
    }
    return true;
  });
  return { text, lines: complete ? lines.concat(after) : lines, complete };
}

function addMentions(count: number, { statement }: Line): number {
  for (const { items } of goalsOf(statement)) count += items.length;
  return count + listOf(statement).length;
}

/** -1 if the line is blank or only a comment. */
function statementStart(line: string): number {
  const start = line.search(/\S/);
  return line[start] === "#" || line.startsWith("//", start) ? -1 : start;
}

/** The stretch of whole lines that must be read, and the lines on either side, moved to where they now stand. */
function changedPart(text: string, previous?: Parse): { before: Line[]; after: Line[]; start: number; end: number } {
  if (!previous) return { before: [], after: [], start: 0, end: text.length };
  const { text: old, lines } = previous;
  const shorter = Math.min(text.length, old.length);
  const prefix = commonLength(shorter, (from, to) => text.slice(from, to) === old.slice(from, to));
  const fromEnd = (whole: string, from: number, to: number) => whole.slice(whole.length - to, whole.length - from);
  const suffix = commonLength(shorter - prefix, (from, to) => fromEnd(text, from, to) === fromEnd(old, from, to));
  const growth = text.length - old.length;
  // A line is kept only if the line ends on both of its sides are unchanged too.
  const first = countWhile(lines.length, (index) => lines[index].end < prefix);
  const last = countWhile(lines.length, (index) => lines[index].end < old.length - suffix);
  return {
    before: lines.slice(0, first),
    after: lines
      .slice(last + 1)
      .map(({ start, end, statement }) => ({ start: start + growth, end: end + growth, statement })),
    start: first > 0 ? lines[first - 1].end : 0,
    end: last < lines.length ? lines[last].end + growth : text.length,
  };
}

/** Compares ever shorter blocks, which the engine does far faster than single characters. */
function commonLength(most: number, same: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let block = 1 << 16; block >= 1; block >>= 4) {
    while (length + block <= most && same(length, length + block)) length += block;
  }
  return length;
}
