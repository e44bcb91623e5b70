// A list of items that goes on in the next line is one mistake, though each of its lines has its own when read alone.
import { diagnostic, finding } from "../diagnostic";
import { readName } from "../names";
import { tokenise } from "../syntax/lexer";
import * as t from "../syntax/tokens";
import { goalsOf, type Line, type Statement, statementSpan } from "../tree";

/** Nobody who wraps a list leaves a line longer than this. */
const LONGEST_LINE = 1_000;

/** The lines as they were meant, for the checks. The tree keeps each line as it reads alone, so that it can be reused. */
export function withWrappedLists(text: string, lines: readonly Line[]): readonly Line[] {
  let meant: Line[] | undefined;
  for (let next = 1; next < lines.length; next++) {
    if (lines[next].statement.mistakes.length === 0) continue;
    const first = next - 1;
    if (!isOpenList(text, lines[first])) continue;
    while (next < lines.length && isBareList(text, lines[next])) next++;
    if (next === first + 1) continue;
    meant ??= [...lines];
    for (const [index, line] of asOneList(text, lines.slice(first, next)).entries()) meant[first + index] = line;
  }
  return meant ?? lines;
}

/** `sofa : 2 |` with its alternative in the next line gets the fix that the line alone cannot offer. */
export function withTrailingBars(text: string, lines: readonly Line[]): readonly Line[] {
  const endsInBar = ({ start, statement }: Line) =>
    statement.mistakes.length > 0 && text[start + statement.length - 1] === "|";
  if (!lines.some(endsInBar)) return lines;
  return lines.map((line, index) => {
    const { start, statement } = line;
    const [last, next] = [goalsOf(statement).at(-1), lines.at(index + 1)];
    if (!endsInBar(line) || !last || next?.statement.kind !== "goals" || next.statement.goals[0]?.start !== 0)
      return line;
    if (text.slice(start + last.end, start + statement.length).trim() !== "|") return line;
    const edits = [
      { start: last.end, end: statement.length, text: "" },
      { start: next.start - start, end: next.start - start, text: "| " },
    ];
    const fixes = [{ title: "Move '|' to the next line", edits }];
    const mistakes = statement.mistakes.map((mistake) => (mistake.start >= last.end ? { ...mistake, fixes } : mistake));
    return { ...line, statement: { ...statement, mistakes } };
  });
}

function isOpenList(text: string, { start, statement }: Line): boolean {
  const written = text.slice(start, start + statement.length);
  return isList(statement) && /[,;:{]$|^items$|\sof$/i.test(written) && !/\}\s*[,;]$/.test(written);
}

function isList(statement: Statement): boolean {
  return "items" in statement && statement.items !== null && statement.kind !== "seats";
}

function isBareList(text: string, line: Line): boolean {
  const { kind, length } = line.statement;
  if (kind !== "goals" || length > LONGEST_LINE) return false;
  return tokensOf(text, line).every((token) => t.is(token, t.ItemName, t.Separator, t.CloseBrace));
}

function asOneList(text: string, [head, ...rest]: Line[]): Line[] {
  const breaks = rest.map((line, index) => {
    const start = statementSpan(rest[index - 1] ?? head).end;
    const needsComma = index > 0 && !/[,;]/.test(text[start - 1]) && !/[,;}]/.test(text[line.start]);
    const touchesBrace = text[start - 1] === "{" || text[line.start] === "}";
    return { start, end: line.start, text: needsComma ? ", " : touchesBrace ? "" : " " };
  });
  const losesComment = breaks.some(({ start, end }) => text.slice(start, end).trim() !== "");
  const edits = breaks.map((edit) => ({ ...edit, start: edit.start - rest[0].start, end: edit.end - rest[0].start }));
  const span = { start: 0, end: rest[0].statement.length };
  const message = "A list of items stays on one line. Join this line to the one above.";
  const mistake = diagnostic(
    "syntax",
    finding(span, message, ...(losesComment ? [] : [{ title: "Join the lines", edits }])),
  );

  const { kind, length, mistakes } = head.statement;
  return [
    { ...head, statement: { ...head.statement, mistakes: mistakes.filter(({ end }) => end < length) } },
    ...rest.map((line, index) => {
      const tokens = tokensOf(text, line).filter((token) => t.is(token, t.ItemName));
      const names = tokens.map((token) => ({ ...t.spanOf(token), name: readName(token.image) }));
      const written = { length: line.statement.length, mistakes: index === 0 ? [mistake] : [] };
      const statement: Statement =
        kind === "items"
          ? { ...written, kind, items: names, strays: [] }
          : { ...written, kind: "goals", goals: [], strays: names };
      return { ...line, statement };
    }),
  ];
}

function tokensOf(text: string, { start, statement }: Line) {
  return tokenise(text.slice(start, start + statement.length));
}
