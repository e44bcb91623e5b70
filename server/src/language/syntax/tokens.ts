// The kinds of token, and questions about tokens.
import { createToken, type IToken, type TokenType } from "chevrotain";
import { type Keyword, KEYWORDS, SOFT_KEYWORDS } from "../keywords";
import type { Span } from "../span";

/** Every kind and category, for the parser. */
export const TOKENS: TokenType[] = [];

function token(name: string, ...categories: TokenType[]): TokenType {
  const type = createToken({ name, categories });
  TOKENS.push(type);
  return type;
}

// Categories
export const Subject = token("Subject");
export const ItemName = token("ItemName", Subject);
export const Reserved = token("Reserved");
export const EmptyCube = token("EmptyCube");
/** What may stand between two goals. */
export const Joint = token("Joint");
export const Separator = token("Separator", Joint);

export const Word = token("Word", ItemName);
export const Quoted = token("Quoted", ItemName);
export const Unclosed = token("Unclosed");
export const Numeral = token("Numeral", Subject);

export const KEYWORD = Object.fromEntries([
  ...KEYWORDS.map((word) => [word, token(word.toUpperCase(), Reserved, ...(word === "true" ? [EmptyCube] : []))]),
  ...SOFT_KEYWORDS.map((word) => [word, token(word.toUpperCase(), Word)]),
]) as Record<Keyword, TokenType>;

export const Top = token("Top", EmptyCube);
export const And = token("And");
export const Not = token("Not");
export const Or = token("Or");
export const Bar = token("Bar", Or, Joint);
export const Colon = token("Colon");
export const Comma = token("Comma", Separator);
export const Semicolon = token("Semicolon", Separator);
export const Equals = token("Equals");
export const Star = token("Star");
export const OpenParenthesis = token("OpenParenthesis");
export const CloseParenthesis = token("CloseParenthesis");
export const OpenBrace = token("OpenBrace");
export const CloseBrace = token("CloseBrace");
export const Other = token("Other");

/** What is left of a line after as many tokens as are kept at a time. */
export const Rest = token("Rest");

export const GOAL_STARTS = [ItemName, EmptyCube, OpenParenthesis];

/** Whether there is a token, and it is of one of these types or categories. */
export function is(found: IToken | undefined, ...types: TokenType[]): boolean {
  return found !== undefined && types.some((type) => isType(found.tokenType, type));
}

export function isType(type: TokenType, typeOrCategory: TokenType): boolean {
  return type === typeOrCategory || typeOrCategory.categoryMatchesMap?.[type.tokenTypeIdx!] === true;
}

/** Whether the tokens from an index on are of these types, in this order. */
export function follow(tokens: readonly IToken[], from: number, ...types: TokenType[]): boolean {
  return types.every((type, step) => is(tokens[from + step], type));
}

/** Whether the tokens before an index are of these types, in this order. */
export function precede(tokens: readonly IToken[], index: number, ...types: TokenType[]): boolean {
  return follow(tokens, index - types.length, ...types);
}

/** The index of the first token, from an index on, that is of none of these types. */
export function skip(tokens: readonly IToken[], from: number, ...types: TokenType[]): number {
  while (is(tokens[from], ...types)) from++;
  return from;
}

export function endOf(found: IToken): number {
  return found.endOffset!;
}

export function spanOf(first: IToken, last = first): Span {
  return { start: first.startOffset, end: endOf(last) };
}

/** From the end of the token before an index to the start of the one after it. */
export function spanWithSpaces(tokens: readonly IToken[], index: number): Span {
  return { start: endOf(tokens[index - 1]), end: tokens[index + 1].startOffset };
}

/** In a repaired line, the image may differ from what is written in the span. */
export function tokenAt(tokenType: TokenType, image: string, start: number, end: number): IToken {
  return { image, startOffset: start, endOffset: end, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx! };
}

/** Whether the token at an index is a joint after a weight, which is a safe place to take up reading again. */
export function endsGoal(tokens: readonly IToken[], index: number): boolean {
  if (!is(tokens[index], Joint)) return false;
  if (precede(tokens, index, Colon, Numeral) || precede(tokens, index, Numeral, CloseParenthesis)) return true;
  return is(tokens[index], Separator) && precede(tokens, index, CloseParenthesis);
}
