// Repairs for the notation of papers, as their LaTeX and their PDFs give it.
import { type Finding, finding, shown } from "../../diagnostic";
import type { Edit } from "../../span";
import { isInFirstGoal, type Stop } from "../stop";
import * as t from "../tokens";

const AND = /^(?:\/\\|\\wedge|\\land|[\^⋀])$/;
/** Text that is copied from a PDF has `>` for ⊤, which stands at that place in TeX's symbol font. */
const TOP = /^(?:\\top|[>⟙])$/;

const ADVICE: Record<string, string> = {
  "∧": "Write '∧' or '&' between the items of a goal, not",
  "⊤": "Write '⊤' or 'true' for the empty cube, not",
  "": "Write goals without TeX's",
};

/** `$(pa, 3)$`, `(pa /\ pb, 3)`, `(>, 1)` */
export function paperSymbols(stop: Stop): Finding | undefined {
  const { found, goal } = stop;
  const edits = found && goal ? symbolEdits(stop, stop.at) : [];
  if (!found || edits.at(0)?.start !== found.startOffset) return undefined;
  const { text } = edits[0];
  const title = text ? `Change ${shown(found.image)} to '${text}'` : `Remove ${shown(found.image)}`;
  return finding(t.spanOf(found), `${ADVICE[text]} ${shown(found.image)}.`, { title, edits });
}

/** `1 (pa, 4), (pb, 3)`, and in TeX `1 & $(pa, 4), (pb, 3)$ \\` */
export function tableRow(stop: Stop): Finding | undefined {
  const { tokens, line } = stop;
  const [name] = tokens;
  const isTex = t.is(tokens[1], t.And);
  const next = tokens[isTex ? 2 : 1];
  const startsPair = t.is(next, t.OpenParenthesis) || (next?.image === "$" && isTex);
  const startsGoal = startsPair || (!isTex && t.is(name, t.Numeral) && t.is(next, ...t.GOAL_STARTS));
  if (!isInFirstGoal(stop) || !t.is(name, t.Subject) || !startsGoal) return undefined;
  const end = t.endOf(tokens[tokens.length - 1]);
  const rowEnd = line.endsWith("\\\\", end) ? [{ start: line.slice(0, end - 2).trimEnd().length, end, text: "" }] : [];
  return asAgentLine(stop, [{ start: t.endOf(name), end: next.startOffset, text: ": " }, ...rowEnd]);
}

/** `G1 = {(pa, 4), (pb, 3)}`, `agent 1: {(pa, 4)}` */
export function setOfGoals(stop: Stop): Finding | undefined {
  const { tokens, at, found, goal } = stop;
  const last = tokens[tokens.length - 1];
  if (!found || !t.is(last, t.CloseBrace)) return undefined;
  const closing = { ...t.spanOf(last), text: "" };
  if (t.follow(tokens, 0, t.Subject, t.Equals, t.OpenBrace, t.OpenParenthesis) && t.is(found, t.OpenParenthesis)) {
    return asAgentLine(stop, [{ start: t.endOf(tokens[0]), end: found.startOffset, text: ": " }, closing]);
  }
  if (!goal || !t.follow(tokens, at, t.OpenBrace, t.OpenParenthesis)) return undefined;
  const edits = [{ ...t.spanOf(found), text: "" }, ...symbolEdits(stop, at), closing];
  return finding(t.spanOf(found), "Write the goals without braces.", { title: "Remove the braces", edits });
}

/** A line from a paper is one slip, so its symbols are mended too. */
function asAgentLine(stop: Stop, more: readonly Edit[]): Finding {
  const [name] = stop.tokens;
  const head = shown(`agent ${name.image}:`);
  const edits = [{ start: 0, end: 0, text: "agent " }, ...more, ...symbolEdits(stop, 0)];
  return finding(t.spanOf(name), `An agent's line starts with 'agent'. Write ${head}.`, {
    title: "Make this an agent's line",
    edits: edits.sort((a, b) => a.start - b.start),
  });
}

function symbolEdits({ tokens }: Stop, from: number): Edit[] {
  return tokens.flatMap((token, index) => {
    if (index < from || !t.is(token, t.Other)) return [];
    const [previous, next] = [tokens[index - 1], tokens[index + 1]];
    const isAnd = AND.test(token.image) && t.is(previous, t.ItemName) && t.is(next, t.ItemName);
    const isTop = TOP.test(token.image) && !t.is(previous, t.ItemName) && t.is(next, t.Comma, t.Colon);
    const isDollar = token.image === "$" && (t.is(next, t.OpenParenthesis) || t.is(previous, t.CloseParenthesis));
    return isAnd || isTop || isDollar ? [{ ...t.spanOf(token), text: isAnd ? "∧" : isTop ? "⊤" : "" }] : [];
  });
}
