// Explains "or" and "not" in a cube.
import type { IToken } from "chevrotain";
import { type Diagnostic, diagnostic, finding, type Fix } from "../diagnostic";
import type { Stop } from "./stop";
import * as t from "./tokens";

export function notPositiveCube(stop: Stop): Diagnostic | undefined {
  const { tokens, at, goal, expected } = stop;
  if (!goal || expected === "end" || expected === "weight") return undefined;
  // The words count only where no name could stand, so that `not` and `or` remain names.
  const isWord = (index: number, word: string) =>
    tokens[index]?.image.toLowerCase() === word && t.is(tokens[index + 1], t.ItemName, t.OpenParenthesis);
  const operator = isWord(at - 1, "not")
    ? tokens[at - 1]
    : isWord(at, "or")
      ? tokens[at]
      : tokens.slice(Math.max(at, goal.from), goal.to).find((token) => t.is(token, t.Not, t.Or));
  // Before a goal, "or" is meant for `|`.
  if (!operator || (isOr(operator) && operator === tokens[goal.from])) return undefined;
  const message = isOr(operator)
    ? "A cube cannot say 'or': it is a set of items that are all needed. " +
      "Give each alternative its weight, as in 'sofa : 3 | bed : 3'; only the best one that is met counts."
    : "A goal cannot say 'not': it is a positive cube, so that more items never make an agent worse off. " +
      "Remove the negated item, or keep it from the agent with 'forbid'.";
  const fix = isOr(operator) ? asAlternatives(tokens.slice(goal.from, goal.to)) : undefined;
  return diagnostic("not-positive-cube", finding(t.spanOf(operator), message, ...(fix ? [fix] : [])));
}

function isOr(token: IToken): boolean {
  return t.is(token, t.Or) || token.image.toLowerCase() === "or";
}

/** `a | b & c : 3` is `a : 3 | b & c : 3`, and `(a ∨ b, 3)` is `(a, 3) | (b, 3)`. */
function asAlternatives(goal: readonly IToken[]): Fix | undefined {
  const isPair = t.is(goal[0], t.OpenParenthesis);
  const ors: number[] = [];
  let next = isPair ? 1 : 0;
  for (; t.is(goal[next], t.ItemName) && goal[next + 1]; next += 2) {
    if (isOr(goal[next + 1])) ors.push(next + 1);
    else if (!t.is(goal[next + 1], t.And)) break;
  }
  const ending = isPair ? [t.Comma, t.Numeral, t.CloseParenthesis] : [t.Colon, t.Numeral];
  if (!t.follow(goal, next, t.ItemName, ...ending)) return undefined;
  const weight = goal.slice(next).find((token) => t.is(token, t.Numeral))!.image;
  const text = isPair ? `, ${weight}) | (` : ` : ${weight} | `;
  return { title: "Write as alternatives", edits: ors.map((index) => ({ ...t.spanWithSpaces(goal, index), text })) };
}
