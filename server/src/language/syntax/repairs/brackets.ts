// Repairs for a cube or a list that is written with the brackets of another form, or without its own.
import { type Finding, finding } from "../../diagnostic";
import type { Stop } from "../stop";
import * as t from "../tokens";

/** `{sofa, lamp} : 2`, `(sofa & lamp) : 2`, `give Ann: {sofa}` */
export function needlessBrackets({ tokens, at, found, goal, expected, kind }: Stop): Finding | undefined {
  const open = goal?.from ?? at;
  const isBraced = open === at && kind !== "assignment" && t.is(found, t.OpenBrace);
  if (!isBraced && !(expected === "comma-after-cube" && t.is(found, t.CloseParenthesis))) return undefined;
  const close = t.skip(tokens, open + 1, t.ItemName, t.And, t.Comma);
  const ending = [isBraced ? t.CloseBrace : t.CloseParenthesis, ...(goal ? [t.Colon] : [])];
  if (close === open + 1 || !t.follow(tokens, close, ...ending)) return undefined;

  const before = tokens[open - 1];
  const touchesWord = t.is(before, t.Reserved, t.Word) && t.endOf(before) === tokens[open].startOffset;
  const edits = [{ ...t.spanOf(tokens[open]), text: touchesWord ? " " : "" }];
  for (let index = open; goal && index < close; index++) {
    if (t.is(tokens[index], t.Comma)) edits.push({ ...t.spanWithSpaces(tokens, index), text: " & " });
  }
  edits.push({ ...t.spanOf(tokens[close]), text: "" });
  const brackets = isBraced ? "braces" : "parentheses";
  const message = goal
    ? `Write the items without ${brackets}, as in 'sofa & lamp : 2'.`
    : "Write this list without braces. Only an allocation has them.";
  return finding(t.spanOf(tokens[open], tokens[close]), message, { title: `Remove the ${brackets}`, edits });
}

/** `Ann = sofa, lamp` */
export function missingBraces({ tokens, found, expected }: Stop): Finding | undefined {
  if (expected !== "open-brace" || !found || !t.is(found, t.ItemName)) return undefined;
  const { start, end } = t.spanOf(found, tokens.at(-1));
  const edits = [
    { start, end: start, text: "{" },
    { start: end, end, text: "}" },
  ];
  const message = "Write the items in braces, as in 'Ann = {sofa, lamp}'.";
  return finding({ start, end }, message, { title: "Add braces", edits });
}
