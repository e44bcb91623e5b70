// The lexer, for one line at a time. Every character is part of some token, so lexing never fails.
import { createToken, type IToken, type ITokenConfig, Lexer, tokenMatcher, type TokenType } from "chevrotain";
import { type Keyword, KEYWORDS, quotationEnd, QUOTES, wordEnd } from "../names";
import type { Span } from "../span";

/** Tokens are large, so a line is lexed this many at a time. It is well above what a list of all items takes. */
const TOKENS_AT_A_TIME = 50_000;

/** The lexer picks patterns by their first character, and above 255 by its block of 255 characters. */
const ANY_START = Array.from({ length: 513 }, (_, code) =>
  Math.min(code < 256 ? code : (code - 255) * 255 + 1, 0xffff),
);
const WORD_STARTS = ANY_START.filter((code) => code >= 0x80 || /[A-Za-z_]/.test(String.fromCharCode(code)));

const token = (name: string, pattern: RegExp | string, config?: Partial<ITokenConfig>) =>
  createToken({ name, pattern, line_breaks: false, ...config });

/** A token that no regular expression of the lexer's can match. `end` gives where it ends, or at most `start`. */
const scanned = (
  name: string,
  starts: (string | number)[],
  end: (text: string, start: number, before: IToken[]) => number,
  categories: TokenType[] = [],
) =>
  createToken({
    name,
    categories,
    line_breaks: false,
    start_chars_hint: starts,
    pattern: (text, start, before) => {
      const found = end(text, start, before);
      return found > start ? [text.slice(start, found)] : null;
    },
  });

export const Subject = token("Subject", Lexer.NA);
export const ItemName = token("ItemName", Lexer.NA, { categories: [Subject] });
export const Reserved = token("Reserved", Lexer.NA);
export const Separator = token("Separator", Lexer.NA);
export const EmptyCube = token("EmptyCube", Lexer.NA);

export const Word = scanned("Word", WORD_STARTS, wordEnd, [ItemName]);
export const Quoted = scanned("Quoted", [...QUOTES], (text, start) => onQuote(text, start, quotationEnd), [ItemName]);
export const Unclosed = scanned("Unclosed", [...QUOTES], (text, start) => onQuote(text, start, () => text.length));

/** Takes in signs and commas, so that `-1` and `2,5` are explained as wholes. */
export const Numeral = token("Numeral", /[-−+]?\.?\d[\d.]*(?:,\d(?:[\d.,]*\d)?)?(?:[eE][-+]?\d+)?/, {
  categories: [Subject],
});

export const KEYWORD_TOKENS = Object.fromEntries(
  KEYWORDS.map((keyword) => {
    const categories = keyword === "true" ? [Reserved, EmptyCube] : [Reserved];
    return [keyword, token(keyword.toUpperCase(), new RegExp(keyword, "i"), { longer_alt: Word, categories })];
  }),
) as Record<Keyword, TokenType>;

const Top = token("Top", "⊤", { categories: [EmptyCube] });
export const And = token("And", /&&?|∧/);
export const Not = token("Not", /[!¬~]/);
export const Or = token("Or", /\|\|?|∨/);
export const Colon = token("Colon", ":");
export const Comma = token("Comma", ",", { categories: [Separator] });
export const Semicolon = token("Semicolon", ";", { categories: [Separator] });
export const Equals = token("Equals", "=");
export const Star = token("Star", "*");
export const OpenParenthesis = token("OpenParenthesis", "(");
export const CloseParenthesis = token("CloseParenthesis", ")");
export const OpenBrace = token("OpenBrace", "{");
export const CloseBrace = token("CloseBrace", "}");
export const Other = scanned("Other", ANY_START, (text, start) => start + (text.codePointAt(start)! > 0xffff ? 2 : 1));

/** What is left of a line after `TOKENS_AT_A_TIME` tokens. */
export const Rest = scanned("Rest", ANY_START, (text, _, before) =>
  before.length < TOKENS_AT_A_TIME ? 0 : text.length,
);

const Space = token("Space", /\s+/, { group: Lexer.SKIPPED });
const Comment = token("Comment", /(?:#|\/\/)[\s\S]*/, { group: Lexer.SKIPPED });

/** The lexer tries them in this order. */
export const TOKENS = [
  ...[Subject, ItemName, Reserved, Separator, EmptyCube, Space, Comment, Rest],
  ...[...Object.values(KEYWORD_TOKENS), Word, Quoted, Unclosed, Numeral, Top, And, Not, Or],
  ...[Colon, Comma, Semicolon, Equals, Star, OpenParenthesis, CloseParenthesis, OpenBrace, CloseBrace, Other],
];

let lexer: Lexer | undefined;

/** The tokens of a line from an offset on, without spaces and the comment. */
export function tokenise(line: string, from = 0): IToken[] {
  lexer ??= new Lexer(TOKENS, { positionTracking: "onlyOffset", skipValidations: true });
  if (from === 0) return lexer.tokenize(line).tokens;
  const { tokens } = lexer.tokenize(line.slice(from));
  for (const found of tokens) found.startOffset += from;
  return tokens;
}

/** Whether there is a token, and it is of one of these types or categories. */
export function is(found: IToken | undefined, ...types: TokenType[]): boolean {
  return found !== undefined && types.some((type) => tokenMatcher(found, type));
}

export function endOf(found: IToken): number {
  return found.endOffset ?? found.startOffset + found.image.length;
}

export function spanOf(first: IToken, last = first): Span {
  return { start: first.startOffset, end: endOf(last) };
}

/** A token that stands in for what is written in a span, which may be empty. */
export function standIn(tokenType: TokenType, image: string, { start, end }: Span): IToken {
  return { image, startOffset: start, endOffset: end, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx! };
}

/** Whether the token at an index is a separator after a weight, which is a safe place to take up reading again. */
export function endsGoal(tokens: readonly IToken[], index: number): boolean {
  if (!is(tokens[index], Separator)) return false;
  const previous = tokens[index - 1];
  return is(previous, CloseParenthesis) || (is(previous, Numeral) && is(tokens[index - 2], Colon));
}

function onQuote(text: string, start: number, end: (text: string, start: number) => number): number {
  return QUOTES.includes(text[start]) ? end(text, start) : start;
}
