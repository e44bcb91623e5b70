// Repairs for a cube or a list that is written with the brackets of another form, or without its own.
import { finding } from "../diagnostic";
import type { Repair, Stop } from "./mistakes";
import * as t from "./tokens";

/** `{sofa, lamp} : 2`, `(sofa & lamp) : 2`, `give Ann: {sofa}` */
export function needlessBrackets({ tokens, at, goal, expected, kind }: Stop): Repair | undefined {
  const open = goal?.from ?? at;
  const isBraced = open === at && kind !== "assignment" && t.is(tokens[open], t.OpenBrace);
  if (!isBraced && !(expected === "comma-after-cube" && t.is(tokens[at], t.CloseParenthesis))) return undefined;
  let close = open + 1;
  while (t.is(tokens[close], t.ItemName, t.And, t.Comma)) close++;
  const isClosed = close > open + 1 && t.is(tokens[close], isBraced ? t.CloseBrace : t.CloseParenthesis);
  if (!isClosed || (goal && !t.is(tokens[close + 1], t.Colon))) return undefined;

  const inside = tokens.slice(open + 1, close);
  const commas = new Set(goal ? inside.filter((token) => t.is(token, t.Comma)) : []);
  const touchesWord =
    open > 0 && t.is(tokens[open - 1], t.Reserved) && t.endOf(tokens[open - 1]) === tokens[open].startOffset;
  const edits = [
    { ...t.spanOf(tokens[open]), text: touchesWord ? " " : "" },
    ...inside.flatMap((token, index) => {
      const between = { start: t.endOf(tokens[open + index]), end: tokens[open + index + 2].startOffset };
      return commas.has(token) ? [{ ...between, text: " & " }] : [];
    }),
    { ...t.spanOf(tokens[close]), text: "" },
  ];
  const brackets = isBraced ? "braces" : "parentheses";
  const message = goal
    ? `Write the items without ${brackets}, as in 'sofa & lamp : 2'.`
    : "Write this list without braces. Only an allocation has them.";
  const mended = inside.map((token) => (commas.has(token) ? t.standIn(t.And, "&", t.spanOf(token)) : token));
  return {
    finding: finding(t.spanOf(tokens[open], tokens[close]), message, { title: `Remove the ${brackets}`, edits }),
    tokens: [...tokens.slice(0, open), ...mended, ...tokens.slice(close + 1)],
    mustPass: close - 1,
  };
}

/** `Ann = sofa, lamp` */
export function missingBraces({ tokens, at, expected }: Stop): Repair | undefined {
  if (expected !== "open-brace" || !t.is(tokens[at], t.ItemName)) return undefined;
  const span = t.spanOf(tokens[at], tokens[tokens.length - 1]);
  const [before, after] = [span.start, span.end].map((offset) => ({ start: offset, end: offset }));
  const edits = [
    { ...before, text: "{" },
    { ...after, text: "}" },
  ];
  return {
    finding: finding(span, "Write the items in braces, as in 'Ann = {sofa, lamp}'.", { title: "Add braces", edits }),
    tokens: [...tokens.toSpliced(at, 0, t.standIn(t.OpenBrace, "{", before)), t.standIn(t.CloseBrace, "}", after)],
    mustPass: tokens.length + 2,
  };
}
