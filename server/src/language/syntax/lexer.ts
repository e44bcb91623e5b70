// The lexer, for one line at a time. Every character is part of some token, so lexing never fails. It is written by
// hand so that a very large file can be counted without making its tokens, which Chevrotain's lexer cannot do.
import type { IToken, TokenType } from "chevrotain";
import { matchEnd, quotationEnd, QUOTES, wordEnd } from "../names";
import * as t from "./tokens";

/** Tokens are large, so a line is lexed this many at a time. It is well above what a list of all items takes. */
const TOKENS_AT_A_TIME = 50_000;

/** Takes in signs and commas, so that `-1` and `2,5` are explained as wholes. */
const NUMERAL = /[-−+]?\.?\d[\d.]*(?:,\d(?:[\d.,]*\d)?)?(?:[eE][-+]?\d+)?/y;
/** The operators of papers are tokens too, for the same reason. */
const OF_PAPERS = /\\[a-z]+|\/\\|\\\//y;
const SPACE = /\s+/y;

const MARKS = new Map(
  Object.entries({
    "⊤": t.Top,
    "&": t.And,
    "∧": t.And,
    "!": t.Not,
    "¬": t.Not,
    "~": t.Not,
    "|": t.Bar,
    "∨": t.Or,
    "\\/": t.Or,
    "\\vee": t.Or,
    "\\lor": t.Or,
    "\\neg": t.Not,
    "\\lnot": t.Not,
    ":": t.Colon,
    ",": t.Comma,
    ";": t.Semicolon,
    "=": t.Equals,
    "*": t.Star,
    "(": t.OpenParenthesis,
    ")": t.CloseParenthesis,
    "{": t.OpenBrace,
    "}": t.CloseBrace,
  }),
);

const KEYWORD_TYPES = new Map(Object.entries(t.KEYWORD));
/** Most words are no keyword, and this tells so without copying them. */
const KEYWORD_START = new RegExp([...KEYWORD_TYPES.keys()].sort((a, b) => b.length - a.length).join("|"), "iy");

/** The tokens of a line from an offset on, without spaces and the comment. The last may be a `Rest`. */
export function tokenise(line: string, from = 0): IToken[] {
  const tokens: IToken[] = [];
  for (const lexer = new Lexer(line, from); lexer.advance();) {
    const { type, start, end } = lexer;
    if (tokens.length === TOKENS_AT_A_TIME)
      return [...tokens, t.tokenAt(t.Rest, line.slice(start), start, line.length)];
    tokens.push(t.tokenAt(type, line.slice(start, end), start, end));
  }
  return tokens;
}

/** Stands on one token at a time. */
export class Lexer {
  type = t.Other;
  start = 0;

  constructor(
    private readonly line: string,
    public end = 0,
  ) {}

  /** False at the comment or the end of the line. */
  advance(): boolean {
    const { line } = this;
    let start = this.end;
    while (line[start] === " ") start++;
    if (start >= line.length) return false;
    const first = line[start];
    const mark = MARKS.get(first);
    this.start = start;
    if (mark) {
      const isDoubled = (first === "&" || first === "|") && line[start + 1] === first;
      return isDoubled ? this.found(first === "|" ? t.Or : mark, start + 2) : this.found(mark, start + 1);
    }
    let end = first >= "A" ? wordEnd(line, start) : start;
    if (end > start) return this.found(wordType(line, start, end), end);
    if ((end = matchEnd(NUMERAL, line, start)) > start) return this.found(t.Numeral, end);
    if (first === "#" || line.startsWith("//", start)) return false;
    if (QUOTES.includes(first)) {
      end = quotationEnd(line, start);
      return end < 0 ? this.found(t.Unclosed, line.length) : this.found(t.Quoted, end);
    }
    if ((end = matchEnd(OF_PAPERS, line, start)) > start)
      return this.found(MARKS.get(line.slice(start, end)) ?? t.Other, end);
    if ((this.end = matchEnd(SPACE, line, start)) > start) return this.advance();
    return this.found(t.Other, start + (line.codePointAt(start)! > 0xffff ? 2 : 1));
  }

  private found(type: TokenType, end: number): true {
    this.type = type;
    this.end = end;
    return true;
  }
}

function wordType(line: string, start: number, end: number): TokenType {
  return matchEnd(KEYWORD_START, line, start) === end
    ? KEYWORD_TYPES.get(line.slice(start, end).toLowerCase())!
    : t.Word;
}
