// Says, in the author's words, why the grammar stopped.
import type { IToken } from "chevrotain";
import { LIMITS } from "../../auction/problem";
import { groupDigits } from "../../text/numbers";
import { type Diagnostic, diagnostic, finding, replacement, shown } from "../diagnostic";
import type { StatementKind } from "../tree";
import { notPositiveCube } from "./not-positive";
import { negativeWeight } from "./numbers";
import type { Stop } from "./stop";
import * as t from "./tokens";

const EXAMPLES: Record<StatementKind, string> = {
  agent: "agent Ann: sofa & lamp : 2",
  goals: "sofa & lamp : 2",
  items: "items sofa, lamp",
  allocation: "allocation today:",
  assignment: "Ann = {sofa, lamp}",
  give: "give Ann: sofa",
  forbid: "forbid Ann: sofa",
  limit: "limit Ann: 3",
  seats: "seats pottery: 12",
  entitlement: "entitlement Ann: 2",
};

/** A mistake with a cause of its own, which no small repair would explain better. */
export function knownMistake(stop: Stop): Diagnostic | undefined {
  const { tokens, at, found, previous, expected } = stop;
  if (found && t.is(found, t.Rest)) return tooLong(tokens[0]);

  // Persian and the scripts of India spell words with joiners, so such a name needs quotes rather than mending.
  const joinsWords = /^[\u200c\u200d]$/.test(found?.image ?? "") && /\P{ASCII}$/u.test(previous?.image ?? "");
  if (found && t.is(found, t.Other) && /\p{C}/u.test(found.image) && !joinsWords) return invisible(found);
  if (found && expected === "weight" && /^[-−–]$/.test(found.image) && t.is(tokens[at + 1], t.Numeral)) {
    return negativeWeight(t.spanOf(found, tokens[at + 1]));
  }
  return notPositiveCube(stop);
}

/** "Expected a weight after ':'", on the token that stands there instead or, at the line's end, on the last one. */
export function expectedSomethingElse(stop: Stop): Diagnostic {
  const { tokens, at, found, previous } = stop;
  if (found && t.is(found, t.Unclosed)) return unclosed(found);
  const say = (message: string) => diagnostic("syntax", finding(t.spanOf(found ?? previous!), message));
  if (t.follow(tokens, at - 1, t.EmptyCube, t.And) || t.follow(tokens, at - 1, t.And, t.EmptyCube)) {
    return say("'true' is the empty cube and stands alone, as in 'true : 1'.");
  }
  if (!found && t.is(previous, t.Bar)) {
    return say("A goal must follow '|'. To go on in the next line, start that line with the '|'.");
  }
  const startsStatement = t.follow(tokens, at, t.Reserved, t.Subject) && !t.is(found, t.EmptyCube);
  if (previous && (startsStatement || (stop.kind === "allocation" && stop.expected === "end"))) {
    return say("Each statement needs a line of its own. Start a new line here.");
  }
  const after = previous ? ` after ${shown(previous.image)}` : "";
  const instead = found ? `, but found ${shown(found.image)}` : "";
  const example = stop.expected.match(/comma-after-cube|parenthesis/)
    ? "(sofa & lamp, 2)"
    : EXAMPLES[stop.goal && previous ? "goals" : stop.kind];
  return say(`Expected ${wanted(stop)}${after}${instead}. For example: ${previous ? example : EXAMPLES.agent}`);
}

function wanted({ expected, kind, previous }: Stop): string {
  switch (expected) {
    case "subject":
      if (kind === "allocation") return "a name for the allocation";
      return kind === "limit" ? "an agent's name or '*'" : "an agent's name";
    case "colon-after-subject":
      return "':'";
    case "goal":
      return previous ? "a goal" : "a keyword or a goal";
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
      return "an amount such as '3', '2 to 4', 'exactly 3' or 'at least 2'";
    case "least":
      return "'least'";
    case "whole-number":
      return "a whole number";
    case "end":
      if (kind === "limit" && t.is(previous, t.Numeral)) return "'of' and some items, or the end of the line";
      return ["seats", "entitlement", "assignment"].includes(kind)
        ? "the end of the line"
        : "',' or the end of the line";
  }
}

/** Spans the name as far as it seems to go. */
export function unclosed(token: IToken): Diagnostic {
  const name = token.image.slice(0, token.image.search(/[:,;&∧|=)}#]|$/)).trimEnd();
  const span = { start: token.startOffset, end: token.startOffset + name.length };
  const fix = replacement("Close the quotes", span, name + (name[0] === '"' ? '"' : "”"));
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
