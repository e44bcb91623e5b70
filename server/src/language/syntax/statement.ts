// Reads one line into a statement, whatever it holds. Each mistake is reported once, and reading goes on after it.
import type { IToken } from "chevrotain";
import type { Diagnostic } from "../diagnostic";
import { goalsOf, hasSyntaxMistake, type Name, type Statement } from "../tree";
import { attempt } from "./grammar";
import { tokenise } from "./lexer";
import { expectedSomethingElse, knownMistake } from "./mistakes";
import { withWholeWeights } from "./odd-weights";
import { bestRepair } from "./repairs/repair";
import { nameOf } from "./sharing";
import { statementKind } from "./statement-kind";
import { type IsKnown, stopAt } from "./stop";
import * as t from "./tokens";

/** Each mistake costs another reading of the line, so fewer are looked for in a long one. */
const MOST_MISTAKES = 20;
const MOST_TOKENS_REREAD = 20_000;

const KNOWS_NOTHING: IsKnown = () => false;

/** The line starts with a token. The file's names help only to choose among the repairs of a mistake. */
export function readStatement(line: string, isKnown = KNOWS_NOTHING): Statement {
  const tokens = tokenise(line);
  return tokens[tokens.length - 1].tokenType === t.Rest ? readInParts(line, tokens) : readTokens(line, tokens, isKnown);
}

/** A line may hold all of a file's goals, which are too many tokens to keep at once. */
function readInParts(line: string, firstTokens: IToken[]): Statement {
  const parts: Statement[] = [];
  for (let tokens = firstTokens; ;) {
    // A part reads like a line of goals, so a `|` goes with the goal after it, and a separator with the one before.
    const startsPart = (token: IToken, index: number) =>
      t.is(token, t.Bar)
        ? t.endsGoal(tokens, index)
        : t.endsGoal(tokens, index - 1) &&
          t.is(tokens[index - 1], t.Separator) &&
          t.is(token, ...t.GOAL_STARTS) &&
          t.is(tokens[index + 1], t.Colon, t.And, t.ItemName, t.EmptyCube) &&
          statementKind(token.tokenType, tokens[index + 1].tokenType) === "goals";
    const cut = t.is(tokens.at(-1), t.Rest) ? tokens.findLastIndex(startsPart) : -1;
    const part = readTokens(line, cut < 0 ? tokens : tokens.slice(0, cut), KNOWS_NOTHING);
    parts.push(part);
    if (cut < 0 || !("goals" in part) || hasSyntaxMistake(part)) break;
    tokens = tokenise(line, tokens[cut].startOffset);
  }
  const [first] = parts;
  if (!("goals" in first)) return first;
  return {
    ...first,
    length: parts[parts.length - 1].length,
    goals: parts.flatMap(goalsOf),
    strays: parts.flatMap((part) => part.strays),
    mistakes: parts.flatMap((part) => part.mistakes),
  };
}

function readTokens(line: string, tokens: IToken[], isKnown: IsKnown): Statement {
  const length = t.endOf(tokens[tokens.length - 1]);
  let reading = attempt(tokens);
  if (!reading.failure) return reading.built.finish(length);
  const whole = reading.built.holdsGoals ? withWholeWeights(line, tokens) : tokens;
  if (whole.length < tokens.length) reading = attempt((tokens = whole));

  const mistakes: Diagnostic[] = [];
  /** Whether the last mistake that was reported was repaired. */
  let hasGuessed = false;
  const skipped: IToken[][] = [];
  const mostMistakes = Math.min(MOST_MISTAKES, MOST_TOKENS_REREAD / tokens.length);
  for (let round = 1; reading.failure; round++) {
    const stop = stopAt(reading.failure, reading.built, { line, tokens, isKnown });
    const known = knownMistake(stop);
    const repair = known ? undefined : bestRepair(stop);
    const mistake = known ?? repair?.mistake ?? expectedSomethingElse(stop);
    const earlier = mistakes.at(-1);
    const mayFollow =
      earlier && (mistake.start < earlier.end || (hasGuessed && isClose(earlier, mistake, tokens, !!repair)));
    if (!mayFollow) {
      mistakes.push(mistake);
      hasGuessed = repair !== undefined;
    }
    const { goal } = stop;
    if (round >= mostMistakes || !(repair || (goal && goal.to + 1 < tokens.length))) {
      skipped.push(tokens.slice(goal?.from ?? stop.at));
      break;
    }
    if (repair) tokens = repair.tokens;
    else if (goal) {
      skipped.push(tokens.slice(goal.from, goal.to));
      tokens = withoutGoal(tokens, goal.from, goal.to);
    }
    reading = attempt(tokens);
  }
  reading.built.mistakes.push(...mistakes);
  return reading.built.finish(length, namesIn(skipped.flat()));
}

/** Keeps exactly one joint between the goal's neighbours. */
function withoutGoal(tokens: IToken[], from: number, to: number): IToken[] {
  const followsGoal = t.is(tokens[from - 1], t.Numeral, t.CloseParenthesis);
  return tokens.toSpliced(from, to - from + (followsGoal ? 0 : 1));
}

/** A mistake close behind another may be no more than the result of a wrong guess. */
function isClose(earlier: Diagnostic, mistake: Diagnostic, tokens: IToken[], repaired: boolean): boolean {
  const between = tokens.filter(({ startOffset }) => earlier.end <= startOffset && startOffset < mistake.start);
  return !between.some((token) => t.is(token, t.Joint) || (repaired && t.is(token, t.And, t.Colon)));
}

function namesIn(tokens: IToken[]): Name[] {
  return tokens.filter((token) => t.is(token, t.ItemName)).map(nameOf);
}
