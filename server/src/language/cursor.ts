// What could be written at a place in the text. It goes by the tokens before it, since the line is seldom finished.
import type { IToken, TokenType } from "chevrotain";
import type { Analysis } from "./analysis";
import { readName } from "./names";
import { countWhile, shift, type Span, spanAt } from "./span";
import { tokenise } from "./syntax/lexer";
import * as t from "./syntax/tokens";
import { listOf, type Statement, type StatementKind } from "./tree";

export interface Cursor {
  /** `statement` is the start of a line, `subject` follows a keyword, and `goal` is the start of a goal. A list
   * has the words that may go on with an amount. */
  readonly wants: "statement" | "subject" | "goal" | "item" | "amount" | readonly ("to" | "least" | "of")[];
  readonly kind: StatementKind;
  /** The word under the cursor, or the empty span at it. */
  readonly word: Span;
  /** The other items of the cube or the list. */
  readonly siblings: ReadonlySet<string>;
  /** Whether nothing but a comment follows the word. */
  readonly endsLine: boolean;
}

/** How much of a very long line is read on either side of the cursor. */
const REACH = 5_000;

/** Undefined where no name or keyword can stand: in a comment, at a weight, or right after a name. */
export function cursorAt(analysis: Analysis, offset: number): Cursor | undefined {
  const { text, lineIndex } = analysis;
  const statement = spanAt(analysis.lines, offset);
  const line = statement ?? lineIndex.span(lineIndex.lineAt(offset));
  const column = offset - line.start;
  const from = statement ? entryStart(statement.statement, column - REACH) : 0;
  const written = text.slice(line.start, Math.min(line.end, offset + REACH));
  const tokens = tokenise(written, from);

  const passed = countWhile(tokens.length, (index) => tokens[index].startOffset < column);
  const onWord = [passed - 1, passed].find((index) => isWordAt(tokens[index], column));
  const before = tokens.slice(0, onWord ?? passed);
  const after = tokens.slice(onWord === undefined ? passed : onWord + 1);
  const gap = written.slice(before.length > 0 ? t.endOf(before[before.length - 1]) : from, column);
  if (onWord === undefined && gap.trim() !== "") return undefined;

  const kind = statement?.statement.kind ?? "goals";
  const wants = wantedAfter(before, kind);
  if (!wants) return undefined;
  const word = onWord === undefined ? { start: column, end: column } : wordSpan(tokens[onWord], column);
  const joins = kind === "agent" || kind === "goals" ? t.And : t.Separator;
  const siblings = new Set([...chain(before.toReversed(), joins), ...chain(after, joins)]);
  return { wants, kind, word: shift(word, line.start), siblings, endsLine: after.length === 0 };
}

/** Where the last goal or list entry before a column starts, which is a safe place to start lexing. */
function entryStart(statement: Statement, column: number): number {
  const entries: readonly Span[] = "goals" in statement ? statement.goals : listOf(statement);
  return entries[countWhile(entries.length, (index) => entries[index].start <= column) - 1]?.start ?? 0;
}

function isWordAt(token: IToken | undefined, column: number): boolean {
  const isWord = t.is(token, t.Subject, t.Reserved, t.Unclosed);
  return isWord && token !== undefined && token.startOffset <= column && column <= t.endOf(token);
}

/** An unclosed quote takes in the rest of the line, which is not to be replaced. */
function wordSpan(token: IToken, column: number): Span {
  return t.is(token, t.Unclosed) ? { start: token.startOffset, end: column } : t.spanOf(token);
}

function wantedAfter(before: IToken[], kind: StatementKind): Cursor["wants"] | undefined {
  const previous = before.at(-1);
  if (!previous) return "statement";
  const follows = (...types: TokenType[]) => t.precede(before, before.length, ...types);
  if (before.length === 1 && kind !== "goals" && t.is(previous, t.Reserved, t.KEYWORD.seats)) {
    return kind === "items" ? "item" : "subject";
  }
  switch (kind) {
    case "agent":
    case "goals": {
      if (follows(t.And)) return "item";
      const endsGoal = follows(t.Numeral, t.Joint) || follows(t.CloseParenthesis, t.Joint);
      const endsHead = follows(t.KEYWORD.agent, t.Subject, t.Colon) || (before.length === 1 && follows(t.Bar));
      return endsHead || endsGoal || follows(t.OpenParenthesis) ? "goal" : undefined;
    }
    case "items":
    case "give":
    case "forbid":
      return t.is(previous, t.Colon, t.Separator) ? "item" : undefined;
    case "assignment":
      return t.is(previous, t.OpenBrace, t.Separator) && !follows(t.CloseBrace, t.Separator) ? "item" : undefined;
    case "limit":
    case "seats": {
      if (follows(t.Separator) || follows(t.Numeral, t.KEYWORD.of)) return "item";
      if (follows(t.Colon)) return "amount";
      if (follows(t.Colon, t.KEYWORD.at)) return ["least"];
      if (!follows(t.Numeral) || !before.some((token) => t.is(token, t.Colon))) return undefined;
      return [...(follows(t.Colon, t.Numeral) ? ["to" as const] : []), ...(kind === "limit" ? ["of" as const] : [])];
    }
    case "entitlement":
    case "allocation":
      return undefined;
  }
}

/** The names in `& a & b`, read away from the cursor. */
function chain(tokens: IToken[], join: typeof t.And): string[] {
  const names: string[] = [];
  for (let index = 0; t.is(tokens[index], join) && t.is(tokens[index + 1], t.ItemName); index += 2) {
    names.push(readName(tokens[index + 1].image));
  }
  return names;
}
