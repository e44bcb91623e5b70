// The formatter. It changes only the spaces between tokens and the blank lines, so the notation, the comments, the
// line ends and the problem stay as they are. A line with a syntax mistake is left alone.
import type { IToken } from "chevrotain";
import { textWidth } from "../text/width";
import { analyse } from "./analyse";
import type { Analysis } from "./analysis";
import { isTooLarge } from "./limits";
import { forEachLine } from "./line-index";
import { applyEdits, type Edit } from "./span";
import { tokenise } from "./syntax/lexer";
import * as t from "./syntax/tokens";
import { goalsOf, hasSyntaxMistake, isRule, type Statement } from "./tree";

const INDENT = "  ";

/** Padding costs its width on every line of a run, so a line wider than this stays out of the alignment. */
const WIDEST_ALIGNED = 100;

/** A line of the output, in the parts that are aligned. */
interface Row {
  readonly start: number;
  readonly end: number;
  readonly statement?: Statement;
  /** Of a line with one goal or assignment, what stands before the `:` or `=`. Otherwise all of the statement. */
  code: string;
  /** From that `:` or `=` on. */
  readonly tail: string;
  readonly comment: string;
  /** Whether the line stays as it is written. */
  readonly verbatim: boolean;
}

export function format(text: string): string {
  return applyEdits(text, formattingEdits(analyse(text)));
}

/**
 * An edit for each stretch that changes, in document order. There are none for a file that could not be read to its
 * end, or that the added spaces would take past the size limit.
 */
export function formattingEdits(analysis: Analysis): Edit[] {
  const { text } = analysis;
  if (!analysis.complete) return [];
  const edits: Edit[] = [];
  const change = (start: number, end: number, replacement: string) => {
    if (text.slice(start, end) !== replacement) edits.push({ start, end, text: replacement });
  };
  let done = text.startsWith("\ufeff") ? 1 : 0;
  let mostLineEnds = 0;
  forEachParagraph(analysis, (rows) => {
    indentComments(rows);
    align(rows);
    for (const row of rows) {
      change(done, row.start, lineEnds(text.slice(done, row.start), mostLineEnds));
      if (!row.verbatim) change(row.start, row.end, row.code + row.comment);
      done = row.end;
      mostLineEnds = 2;
    }
  });
  if (mostLineEnds > 0) change(done, text.length, lineEnds(text.slice(done), 1) || analysis.lineIndex.lineEnd);
  else change(done, text.length, "");
  return isTooLarge(applyEdits(text, edits)) ? [] : edits;
}

/** The first line ends in a gap between lines. */
function lineEnds(gap: string, most: number): string {
  let kept = "";
  const pattern = /\r\n?|\n/g;
  for (let count = 0; count < most; count++) {
    const lineEnd = pattern.exec(gap)?.[0] ?? "";
    // With the spaces between them gone, a CR and an LF would read as one line end.
    kept += kept === "\r" && lineEnd === "\n" ? "\r" : lineEnd;
  }
  return kept;
}

/** Visits each run of lines between blank ones. */
function forEachParagraph({ text, lines }: Analysis, visit: (rows: Row[]) => void): void {
  let rows: Row[] = [];
  let next = 0;
  forEachLine(text, (lineStart, end) => {
    const start = lineStart === 0 && text.startsWith("\ufeff") ? 1 : lineStart;
    const written = text.slice(start, end).trim();
    if (written !== "")
      rows.push(toRow(written, start, end, lines[next]?.end === end ? lines[next++].statement : undefined));
    else if (rows.length > 0) {
      visit(rows);
      rows = [];
    }
  });
  visit(rows);
}

function toRow(written: string, start: number, end: number, statement?: Statement): Row {
  if (!statement) return { start, end, statement, code: "", tail: "", comment: written, verbatim: false };
  const verbatim = hasSyntaxMistake(statement) || statement.strays.length > 0;
  const { code, tail } = verbatim ? { code: "", tail: "" } : layOut(written, statement);
  return { start, end, statement, code, tail, comment: written.slice(statement.length).trim(), verbatim };
}

function layOut(written: string, statement: Statement): { code: string; tail: string } {
  const { kind } = statement;
  const parts = [kind === "goals" || kind === "assignment" ? INDENT : ""];
  const aligned = kind === "assignment" ? t.Equals : goalsOf(statement).length === 1 ? t.Colon : undefined;
  let tailStart: number | undefined;
  let previous: IToken | undefined;
  let isInHead = kind !== "goals";
  for (let tokens = tokenise(written); tokens.length > 0;) {
    const rest = tokens[tokens.length - 1].tokenType === t.Rest ? tokens.pop() : undefined;
    for (const token of tokens) {
      const endsHead = token.tokenType === t.Colon && isInHead;
      if (endsHead) isInHead = false;
      if (token.tokenType === aligned && !endsHead) tailStart = parts.length;
      parts.push(previous && !endsHead && hasSpace(previous, token) ? ` ${token.image}` : token.image);
      previous = token;
    }
    tokens = rest ? tokenise(written, rest.startOffset) : [];
  }
  return { code: parts.slice(0, tailStart).join(""), tail: parts.slice(tailStart ?? parts.length).join("") };
}

const HUGS_NEXT = new Set([t.OpenParenthesis, t.OpenBrace]);
const HUGS_PREVIOUS = new Set([t.Comma, t.Semicolon, t.CloseParenthesis, t.CloseBrace]);

function hasSpace(previous: IToken, token: IToken): boolean {
  return !HUGS_NEXT.has(previous.tokenType) && !HUGS_PREVIOUS.has(token.tokenType);
}

/** A comment on its own line is indented like the statement that it stands above or, failing that, below. */
function indentComments(rows: Row[]): void {
  const isIndented = ({ statement }: Row) => statement?.kind === "goals" || statement?.kind === "assignment";
  const last = rows.findLast((row) => row.statement);
  let indented = last !== undefined && isIndented(last);
  for (const row of rows.toReversed()) {
    if (row.statement) indented = isIndented(row);
    else row.code = indented ? INDENT : "";
  }
}

/** Aligns the weights, and then the comments, in each run of like statements. */
function align(rows: Row[]): void {
  let run: Row[] = [];
  const flush = () => {
    pad(run.filter((row) => row.tail !== ""));
    for (const row of run) row.code += row.tail;
    const commented = run.filter((row) => row.comment !== "");
    pad(commented);
    for (const row of commented) row.code += " ";
    run = [];
  };
  for (const row of rows) {
    if (!row.statement || row.verbatim) continue;
    if (run.length > 0 && group(run[0]) !== group(row)) flush();
    run.push(row);
  }
  flush();
}

function group({ statement }: Row): string | undefined {
  return statement && isRule(statement) ? "rule" : statement?.kind;
}

function pad(rows: Row[]): void {
  const widths = rows.map(({ code }) => (code.length > 10 * WIDEST_ALIGNED ? Infinity : textWidth(code)));
  const column = widths.reduce((widest, next) => (next <= WIDEST_ALIGNED ? Math.max(widest, next) : widest), 0);
  rows.forEach((row, index) => (row.code += " ".repeat(Math.max(0, column - widths[index]))));
}
