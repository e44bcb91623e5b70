// Says, in the author's words, why the grammar stopped.
import type { IToken } from "chevrotain";
import { LIMITS } from "../../auction/problem";
import { groupDigits } from "../../text/numbers";
import { type Diagnostic, diagnostic, type Finding, finding, insertion, replacement, shown } from "../diagnostic";
import type { StatementKind } from "../tree";
import type { Failure } from "./grammar";
import { negativeWeight } from "./numbers";
import * as t from "./tokens";

/** A failure with all that is needed to explain it. */
export interface Stop extends Failure {
  readonly line: string;
  readonly tokens: readonly IToken[];
  readonly kind: StatementKind;
  /** The indexes of the tokens of the goal that could not be read, if it was a goal. */
  readonly goal?: { readonly from: number; readonly to: number };
}

/** A guess at what the author meant. */
export interface Repair {
  readonly finding: Finding;
  readonly tokens: IToken[];
  /** The repair counts only if the line then reads past the token at this index. */
  readonly mustPass: number;
}

const EXAMPLES: Record<StatementKind, string> = {
  agent: "agent Ann: sofa & lamp : 2",
  goals: "sofa & lamp : 2",
  items: "items sofa, lamp",
  allocation: "allocation today:",
  assignment: "Ann = {sofa, lamp}",
  give: "give Ann: sofa",
  forbid: "forbid Ann: sofa",
  limit: "limit Ann: 3",
  entitlement: "entitlement Ann: 2",
};

/** A mistake with a cause of its own, which no small repair would explain better. */
export function knownMistake(stop: Stop): Diagnostic | undefined {
  const { tokens, at, expected } = stop;
  const found = tokens.at(at);
  if (found && t.is(found, t.Rest)) return tooLong(tokens[0]);

  // Persian and the scripts of India spell words with joiners, so such a name needs quotes rather than mending.
  const joinsWords = /^[\u200c\u200d]$/.test(found?.image ?? "") && /\P{ASCII}$/u.test(tokens[at - 1]?.image ?? "");
  if (found && t.is(found, t.Other) && /\p{C}/u.test(found.image) && !joinsWords) return invisible(found);
  if (found && expected === "weight" && /^[-−–]$/.test(found.image) && t.is(tokens[at + 1], t.Numeral)) {
    return negativeWeight(t.spanOf(found, tokens[at + 1]));
  }
  return expected === "weight" ? undefined : notPositiveCube(stop);
}

/** "Expected a weight after ':'", on the token that stands there instead or, at the line's end, on the last one. */
export function expectedSomethingElse(stop: Stop): Diagnostic {
  const { tokens, at } = stop;
  const found = tokens.at(at);
  if (found && t.is(found, t.Unclosed)) return unclosed(found);
  const previous = at > 0 ? tokens[at - 1] : undefined;
  const span = t.spanOf(found ?? tokens[at - 1]);
  if (
    previous &&
    (t.is(previous, t.EmptyCube) ? t.is(found, t.And) : t.is(previous, t.And) && t.is(found, t.EmptyCube))
  ) {
    return diagnostic("syntax", finding(span, "'true' is the empty cube and stands alone, as in 'true : 1'."));
  }
  const startsStatement = t.is(found, t.Reserved) && !t.is(found, t.EmptyCube) && t.is(tokens[at + 1], t.Subject);
  if (previous && (startsStatement || (stop.kind === "allocation" && stop.expected === "end"))) {
    return diagnostic("syntax", finding(span, "Each statement needs a line of its own. Start a new line here."));
  }
  const after = previous ? ` after ${shown(previous.image)}` : "";
  const instead = found ? `, but found ${shown(found.image)}` : "";
  const example = stop.expected.match(/comma-after-cube|parenthesis/)
    ? "(sofa & lamp, 2)"
    : EXAMPLES[stop.goal && previous ? "goals" : stop.kind];
  const message = `Expected ${wanted(stop)}${after}${instead}. For example: ${previous ? example : EXAMPLES.agent}`;
  return diagnostic("syntax", finding(span, message));
}

function wanted({ expected, kind, at }: Stop): string {
  switch (expected) {
    case "subject":
      if (kind === "allocation") return "a name for the allocation";
      return kind === "limit" ? "an agent's name or '*'" : "an agent's name";
    case "colon-after-subject":
      return "':'";
    case "goal":
      return at === 0 ? "a keyword or a goal" : "a goal";
    case "item":
      return "an item's name";
    case "colon-after-cube":
      return "':' and a weight";
    case "comma-after-cube":
      return "',' and a weight";
    case "weight":
      return "a weight";
    case "close-parenthesis":
      return "')'";
    case "open-brace":
      return "items in braces";
    case "close-brace":
      return "',' or '}'";
    case "amount":
      return "a whole number";
    case "end":
      return ["limit", "entitlement", "assignment"].includes(kind)
        ? "the end of the line"
        : "',' or the end of the line";
  }
}

function notPositiveCube({ tokens, at, goal, expected }: Stop): Diagnostic | undefined {
  if (!goal || expected === "end") return undefined;
  // The words count only where no name could stand, so that `not` and `or` remain names.
  const isWord = (index: number, word: string) =>
    tokens[index]?.image.toLowerCase() === word && t.is(tokens[index + 1], t.ItemName, t.OpenParenthesis);
  const operator = isWord(at - 1, "not")
    ? tokens[at - 1]
    : isWord(at, "or")
      ? tokens[at]
      : tokens.slice(at, goal.to).find((token) => t.is(token, t.Not, t.Or));
  if (!operator) return undefined;
  const message =
    t.is(operator, t.Or) || operator.image.toLowerCase() === "or"
      ? "A goal cannot say 'or': it is a positive cube, a set of items that are all needed. " +
        "Write a goal for each alternative; their weights add up if several are met."
      : "A goal cannot say 'not': it is a positive cube, so that more items never make an agent worse off. " +
        "Remove the negated item, or keep it from the agent with 'forbid'.";
  return diagnostic("not-positive-cube", finding(t.spanOf(operator), message));
}

/** Spans the name as far as it seems to go. */
export function unclosed(token: IToken): Diagnostic {
  const name = token.image.slice(0, token.image.search(/[:,;&∧=)}#]|$/)).trimEnd();
  const fix = insertion("Close the quotes", token.startOffset + name.length, token.image[0] === '"' ? '"' : "”");
  const span = { start: token.startOffset, end: token.startOffset + name.length };
  return diagnostic("syntax", finding(span, "This name has no closing quote. End it with a double quote.", fix));
}

function invisible(token: IToken): Diagnostic {
  const code = `U+${token.image.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
  const message = `The invisible character ${code} cannot stand here. Remove it, or check that this is a text file.`;
  return diagnostic("syntax", finding(t.spanOf(token), message, replacement(`Remove ${code}`, t.spanOf(token), "")));
}

function tooLong(first: IToken): Diagnostic {
  const message = `This cube or list is too long: a file may have at most ${groupDigits(String(LIMITS.items))} items.`;
  return diagnostic("limit-exceeded", finding(t.spanOf(first), message));
}
