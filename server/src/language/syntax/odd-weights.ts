// `$5`, `50%`, `1 000` and `1/2` are several tokens, but one weight to their author, and are explained as one.
import type { IToken } from "chevrotain";
import * as t from "./tokens";

/** The tokens, with one numeral for each such weight. */
export function withWholeWeights(line: string, tokens: readonly IToken[]): IToken[] {
  const joined: IToken[] = [];
  for (let from = 0; from < tokens.length; from++) {
    const to = weightEnd(tokens, from);
    if (to === undefined) joined.push(tokens[from]);
    else {
      const span = t.spanOf(tokens[from], tokens[to - 1]);
      joined.push(t.standIn(t.Numeral, line.slice(span.start, span.end), span));
      from = to - 1;
    }
  }
  return joined;
}

function weightEnd(tokens: readonly IToken[], from: number): number | undefined {
  const mark = tokens[from - 1];
  const followsCube = t.is(tokens[from - 2], t.ItemName, t.EmptyCube) && !t.is(tokens[from - 3], t.Reserved);
  if (!followsCube || !t.is(mark, t.Colon, t.Comma)) return undefined;
  // A dash and an invisible character have explanations of their own.
  const isPart = (index: number) =>
    t.is(tokens[index], t.Numeral) ||
    (t.is(tokens[index], t.Other) && !/[-−–\p{C}]/u.test(tokens[index].image)) ||
    (t.is(tokens[index], t.Word) && index > from && tokens[index].startOffset === t.endOf(tokens[index - 1]));
  let to = from;
  while (isPart(to)) to++;
  const ends = t.is(mark, t.Comma)
    ? t.is(tokens[to], t.CloseParenthesis)
    : !tokens[to] || t.is(tokens[to], t.Separator);
  return ends && to > from + 1 && tokens.slice(from, to).some((token) => t.is(token, t.Numeral)) ? to : undefined;
}
