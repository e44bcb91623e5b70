// `$5`, `50%`, `1 000` and `1/2` are several tokens, but one weight to their author, and are explained as one.
import type { IToken, TokenType } from "chevrotain";
import * as t from "./tokens";

/** The tokens, with one numeral for each such weight. */
export function withWholeWeights(line: string, tokens: readonly IToken[]): IToken[] {
  const joined: IToken[] = [];
  for (let from = 0; from < tokens.length; from++) {
    const to = weightEnd(tokens, from);
    if (to === undefined) joined.push(tokens[from]);
    else {
      const span = t.spanOf(tokens[from], tokens[to - 1]);
      joined.push(t.tokenAt(t.Numeral, line.slice(span.start, span.end), span.start, span.end));
      from = to - 1;
    }
  }
  return joined;
}

function weightEnd(tokens: readonly IToken[], from: number): number | undefined {
  const follows = (mark: TokenType) =>
    [t.ItemName, t.EmptyCube].some(
      (cube) => t.precede(tokens, from, cube, mark) && !t.precede(tokens, from, t.Reserved, cube, mark),
    );
  const isInPair = follows(t.Comma);
  if (!isInPair && !follows(t.Colon)) return undefined;
  // A dash and an invisible character have explanations of their own.
  const isPart = (index: number) =>
    t.is(tokens[index], t.Numeral) ||
    (t.is(tokens[index], t.Other) && !/[-−–\p{C}]/u.test(tokens[index].image)) ||
    (t.is(tokens[index], t.Word) && index > from && tokens[index].startOffset === t.endOf(tokens[index - 1]));
  let to = from;
  while (isPart(to)) to++;
  const ends = isInPair ? t.is(tokens[to], t.CloseParenthesis) : !tokens[to] || t.is(tokens[to], t.Joint);
  return ends && to > from + 1 && tokens.slice(from, to).some((token) => t.is(token, t.Numeral)) ? to : undefined;
}
