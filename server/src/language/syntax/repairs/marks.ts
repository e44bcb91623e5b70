// Repairs for punctuation that is wrong or missing.
import type { IToken } from "chevrotain";
import { type Finding, finding, replacement, shown } from "../../diagnostic";
import type { Expectation } from "../grammar";
import { expectedSomethingElse } from "../mistakes";
import { isInFirstGoal, type Stop } from "../stop";
import * as t from "../tokens";

const MARKS: Partial<Record<Expectation, string>> = {
  "colon-after-subject": ":",
  "colon-after-cube": ":",
  "comma-after-cube": ",",
  "close-parenthesis": ")",
  "close-brace": "}",
};

const AND_IN_CUBE = /^(?:and|with|plus|[+*,·×∩Λ])$/i;
const AND = /^(?:and|&&?|∧)$/i;
const AND_OR_OR = /^(?:and|or|&&?|[∧∨|])$/i;
/** Words that stand for an operator, and are no item unless the file says so. */
const OPERATOR_WORD = /^(?:and|with|plus|x?or|not|[vΛ])$/i;

/** `sofa and lamp`, `sofa + lamp` */
export function conjunction({ tokens, at, found, goal, kind }: Stop): Finding | undefined {
  const joins = (index: number) =>
    t.precede(tokens, index, t.ItemName) && t.is(tokens[index + 1], t.ItemName) && tokens[index].image === found?.image;
  // In a list of what is given, "or" means something that no rule says.
  const joiner = goal ? AND_IN_CUBE : kind === "give" || kind === "assignment" ? AND : AND_OR_OR;
  if (!found || !joins(at) || !joiner.test(found.image)) return undefined;
  const mark = goal ? "&" : ",";
  const edits = [];
  for (let index = at; index < (goal?.to ?? tokens.length) && joins(index); index += 2) {
    edits.push({ ...t.spanWithSpaces(tokens, index), text: goal ? " & " : ", " });
  }
  const message = `Write '${mark}' between the items of a ${goal ? "goal" : "list"}, not ${shown(found.image)}.`;
  return finding(t.spanOf(found), message, { title: `Change ${shown(found.image)} to '${mark}'`, edits });
}

/** `sofa : 2 or bed : 3`, and a line that starts with `or` */
export function otherBar(stop: Stop): Finding | undefined {
  const word = isInFirstGoal(stop) ? stop.tokens[0] : stop.goal && stop.expected === "end" ? stop.found : undefined;
  if (!word || !(t.is(word, t.Or) || /^x?or$/i.test(word.image))) return undefined;
  return changing(word, "|", `Write '|' between alternatives, not ${shown(word.image)}.`);
}

/** `sofa : 2, | bed : 3` */
export function separatorBeforeBar({ tokens, at, goal }: Stop): Finding | undefined {
  if (!goal || !t.follow(tokens, at - 1, t.Separator, t.Bar)) return undefined;
  const separator = tokens[at - 1];
  const message = `Goals are joined by '|' if only the best counts, or else by ${shown(separator.image)}, not by both.`;
  return finding(
    t.spanOf(separator, tokens[at]),
    message,
    replacement(`Remove ${shown(separator.image)}`, t.spanOf(separator), ""),
  );
}

/** `sofa = 2`, `(sofa : 2)`, `Ann: {sofa}`, `items = sofa` */
export function wrongMark({ tokens, found, expected }: Stop): Finding | undefined {
  const [, afterName] = tokens;
  if (t.follow(tokens, 0, t.Subject, t.Equals, t.Numeral) || t.follow(tokens, 0, t.KEYWORD.items, t.Equals)) {
    return changing(afterName, ":");
  }
  if (t.follow(tokens, 0, t.Subject, t.Colon, t.OpenBrace)) return changing(afterName, "=");
  const mark = MARKS[expected];
  return mark && found && !t.is(found, t.Subject, t.Reserved) ? changing(found, mark) : undefined;
}

/** `agent Ann`, `sofa 2`, `(sofa, 2` */
export function missingMark(stop: Stop): Finding | undefined {
  const mark = MARKS[stop.expected];
  return mark ? inserting(stop, stop.expected === "colon-after-cube" ? " :" : mark) : undefined;
}

/** `sofa lamp : 2`, `sofa : 2 lamp : 1`, `items sofa lamp` */
export function missingJoin(stop: Stop): Finding | undefined {
  const { tokens, at, found, previous, expected, kind } = stop;
  if (!t.is(found, ...t.GOAL_STARTS)) return undefined;
  const followsName = t.is(previous, t.ItemName);
  const others = followsName ? tokens.slice(at, t.skip(tokens, at, t.ItemName) - 1) : [];
  const isOperator = ({ image }: IToken) => OPERATOR_WORD.test(image) && !stop.isKnown(image, "item");
  if (others.some(isOperator)) return undefined;
  if (expected.endsWith("after-cube")) return inserting(stop, " &", others);
  const endsEntry = expected === "end" || expected === "close-brace" || (kind === "seats" && followsName);
  return endsEntry ? inserting(stop, ",", others) : undefined;
}

function changing(token: IToken, mark: string, message = `Write '${mark}' here, not ${shown(token.image)}.`): Finding {
  const span = t.spanOf(token);
  return finding(span, message, replacement(`Change ${shown(token.image)} to '${mark}'`, span, mark));
}

/** At the stop, and after each of the `others`. */
function inserting(stop: Stop, text: string, others: readonly IToken[] = []): Finding {
  const previous = stop.previous!;
  const mark = text.trim();
  const edits = [previous, ...others].map((token) => ({ start: t.endOf(token), end: t.endOf(token), text }));
  const message = `Expected '${mark}' after ${shown(previous.image)}.`;
  return finding(expectedSomethingElse(stop), message, { title: `Insert '${mark}'`, edits });
}
