// Where the grammar stopped, with all that is needed to explain why.
import type { IToken } from "chevrotain";
import type { NameKind } from "../names";
import { countWhile } from "../span";
import type { StatementKind } from "../tree";
import type { StatementBuilder } from "./builder";
import type { Failure } from "./grammar";
import * as t from "./tokens";

export interface Stop extends Failure {
  readonly line: string;
  readonly tokens: readonly IToken[];
  readonly kind: StatementKind;
  /** The token at the stop, and the one before it. */
  readonly found: IToken | undefined;
  readonly previous: IToken | undefined;
  /** The indexes of the tokens of the goal that could not be read, if it was a goal. */
  readonly goal?: { readonly from: number; readonly to: number };
  readonly isKnown: IsKnown;
}

/** Whether the rest of the file has this agent or item. */
export type IsKnown = (name: string, kind: NameKind) => boolean;

export function stopAt(
  failure: Failure,
  built: StatementBuilder,
  context: Pick<Stop, "line" | "tokens" | "isKnown">,
): Stop {
  const { tokens } = context;
  const stop = {
    ...failure,
    ...context,
    kind: built.kind,
    found: tokens[failure.at],
    previous: tokens[failure.at - 1],
  };
  if (!built.holdsGoals || failure.expected.endsWith("subject")) return stop;
  let from = countWhile(tokens.length, (index) => t.endOf(tokens[index]) <= built.goalsEnd);
  if (t.is(tokens[from], built.goals.length > 0 ? t.Joint : t.Bar)) from++;
  let to = failure.at;
  const lacksWeight = (index: number) =>
    t.is(tokens[index], t.Joint) &&
    (t.precede(tokens, index, t.Colon) || t.precede(tokens, index, t.Comma, t.CloseParenthesis));
  const isLast = (index: number) =>
    (t.endsGoal(tokens, index) || lacksWeight(index)) && t.is(tokens[index + 1], ...t.GOAL_STARTS, t.Not);
  while (to < tokens.length && !isLast(to)) to++;
  return { ...stop, goal: { from, to } };
}

/** Whether nothing of the line has been understood, so that it may be meant as another kind of statement. */
export function isInFirstGoal({ kind, goal }: Stop): boolean {
  return kind === "goals" && goal?.from === 0;
}
