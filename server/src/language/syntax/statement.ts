// Reads one line into a statement, whatever it holds. Each mistake is reported once, and reading goes on after it.
import type { IToken } from "chevrotain";
import { type Diagnostic, diagnostic } from "../diagnostic";
import { countWhile } from "../span";
import type { Name, Statement } from "../tree";
import { type Attempt, attempt, type Failure } from "./grammar";
import { expectedSomethingElse, knownMistake, type Stop } from "./mistakes";
import { withWholeWeights } from "./odd-weights";
import { repairs } from "./repairs";
import { nameOf } from "./sharing";
import * as t from "./tokens";

/** Each mistake costs another reading of the line, so fewer are looked for in a long one. */
const MOST_MISTAKES = 20;
const MOST_TOKENS_REREAD = 20_000;

/** The line starts with a token. */
export function readStatement(line: string): Statement {
  const tokens = t.tokenise(line);
  return tokens[tokens.length - 1].tokenType === t.Rest ? readInParts(line, tokens) : readTokens(line, tokens);
}

/** A line may hold all of a file's goals, which are too many tokens to keep at once. */
function readInParts(line: string, firstTokens: IToken[]): Statement {
  const parts: Statement[] = [];
  for (let tokens = firstTokens; ;) {
    const startsGoal = (index: number) =>
      t.endsGoal(tokens, index - 1) &&
      t.is(tokens[index], t.ItemName, t.EmptyCube, t.OpenParenthesis) &&
      !t.is(tokens[index + 1], t.Equals, t.Rest);
    const cut = t.is(tokens.at(-1), t.Rest) ? tokens.findLastIndex((_, index) => startsGoal(index)) : -1;
    const part = readTokens(line, cut < 0 ? tokens : tokens.slice(0, cut));
    parts.push(part);
    if (cut < 0 || part.mistakes.some(({ code }) => code === "syntax")) break;
    tokens = t.tokenise(line, tokens[cut].startOffset);
  }
  return {
    ...parts[0],
    length: parts[parts.length - 1].length,
    goals: parts.flatMap((part) => part.goals),
    strays: parts.flatMap((part) => part.strays),
    mistakes: parts.flatMap((part) => part.mistakes),
  };
}

function readTokens(line: string, tokens: IToken[]): Statement {
  const length = t.endOf(tokens[tokens.length - 1]);
  let reading = attempt(tokens);
  if (!reading.failure) return reading.built.finish(length);
  const whole = reading.built.holdsGoals ? withWholeWeights(line, tokens) : tokens;
  if (whole.length < tokens.length) reading = attempt((tokens = whole));

  const mistakes: Diagnostic[] = [];
  const skipped: IToken[][] = [];
  const mostMistakes = Math.min(MOST_MISTAKES, MOST_TOKENS_REREAD / tokens.length);
  for (let round = 1; reading.failure; round++) {
    const stop = describe(line, tokens, reading, reading.failure);
    const known = knownMistake(stop);
    const repair = known ? undefined : bestRepair(stop);
    const mistake = known ?? repair?.mistake ?? expectedSomethingElse(stop);
    if (!followsFrom(mistakes.at(-1), mistake, tokens, repair !== undefined)) mistakes.push(mistake);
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

function describe(line: string, tokens: IToken[], { built }: Attempt, failure: Failure): Stop {
  const stop = { ...failure, line, tokens, kind: built.kind };
  if (!built.holdsGoals || failure.expected.endsWith("subject")) return stop;
  const lastGoal = built.goals.at(-1);
  let from = built.kind === "agent" ? 3 : 0;
  if (lastGoal) from = countWhile(tokens.length, (index) => t.endOf(tokens[index]) <= lastGoal.end);
  if (lastGoal && t.is(tokens[from], t.Separator)) from++;
  let to = failure.at;
  const isLast = (index: number) =>
    t.endsGoal(tokens, index) && t.is(tokens[index + 1], t.ItemName, t.EmptyCube, t.OpenParenthesis, t.Not);
  while (to < tokens.length && !isLast(to)) to++;
  return { ...stop, goal: { from, to } };
}

/** Keeps exactly one separator between the goal's neighbours. */
function withoutGoal(tokens: IToken[], from: number, to: number): IToken[] {
  const followsGoal = t.is(tokens[from - 1], t.Numeral, t.CloseParenthesis);
  return tokens.toSpliced(from, to - from + (followsGoal ? 0 : 1));
}

/** Equally good repairs give a quick fix each. */
function bestRepair(stop: Stop): { mistake: Diagnostic; tokens: IToken[] } | undefined {
  const tried = repairs(stop).flatMap((repair) => {
    const { failure } = attempt(repair.tokens);
    if (failure && failure.at <= repair.mustPass) return [];
    return [{ ...repair, unread: failure ? repair.tokens.length - failure.at : -1 }];
  });
  const best = tried.filter((repair) => tried.every((other) => repair.unread <= other.unread));
  if (best.length === 0) return undefined;
  const fixes = best.flatMap((repair) => repair.finding.fixes ?? []);
  return { mistake: diagnostic("syntax", { ...best[0].finding, fixes }), tokens: best[0].tokens };
}

/** A mistake close behind another may be no more than the result of a wrong guess. */
function followsFrom(
  earlier: Diagnostic | undefined,
  mistake: Diagnostic,
  tokens: IToken[],
  repaired: boolean,
): boolean {
  if (!earlier) return false;
  if (mistake.start < earlier.end) return true;
  if (!earlier.fixes?.length) return false;
  const between = tokens.filter(({ startOffset }) => earlier.end <= startOffset && startOffset < mistake.start);
  return !between.some((token) => (repaired ? t.is(token, t.Separator, t.And, t.Colon) : t.is(token, t.Separator)));
}

function namesIn(tokens: IToken[]): Name[] {
  return tokens.filter((token) => t.is(token, t.ItemName)).map(nameOf);
}
