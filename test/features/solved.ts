// Solves a text, and shows the result features as they would appear on the screen.
import { expect } from "vitest";
import { hover } from "../../server/src/features/hover/hover";
import { inlayHints } from "../../server/src/features/inlay-hints";
import { toOffset, toPosition } from "../../server/src/features/positions";
import { Result } from "../../server/src/features/result";
import { analyse } from "../../server/src/language/analyse";
import { applyEdits } from "../../server/src/language/span";
import { solveProblem } from "../../server/src/solver/solve";

export const EXAMPLE = `agent 1: (⊤, 1), (pa, 4), (pa ∧ pb, 1), (pb ∧ pc, 2), (pa ∧ pb ∧ pc, 2)
agent 2: (pb, 2), (pa ∧ pb, 4), (pa ∧ pc, 3), (pb ∧ pc, 3)
allocation A0:
allocation A1:
  1 = {pa}
  2 = {pb}
`;

export const RULES = `items piano, stool, car, sofa
agent Ann:
  piano & stool : 40 # together
  car : 30
  sofa : 5
agent Bo:
  piano : 20
  car : 1
  car & sofa : 9
agent Cy: piano : 2
give Bo: car
forbid Cy: piano
limit Ann: 2
limit Bo: 1
entitlement Ann: 2
`;

export const solve = (problem, settings = {}) =>
  solveProblem(problem, { algorithm: "auto", timeLimit: 0, ...settings }, { now: () => 0, isCancelled: () => false });

/** `override` replaces parts of the solution, such as its status. */
export function solved(text, override = {}) {
  const analysis = analyse(text);
  expect(analysis.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return { analysis, result: new Result(analysis.problem, { ...solve(analysis.problem), ...override }) };
}

/** A result with these bundles, each a list of names with spaces between, whether or not they are the best. */
export function allocated(text, bundles, override = {}) {
  const analysis = analyse(text);
  expect(analysis.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const { problem, itemIndex } = analysis;
  const allocation = problem.agents.map(({ name }) =>
    (bundles[name]?.split(" ") ?? []).map((item) => itemIndex.get(item)).sort((a, b) => a - b),
  );
  const stats = { algorithm: "auto", nodes: 1, milliseconds: 1 };
  const solution = { status: "optimal", gap: 0, obeysRules: true, allocation, stats, ...override };
  return { analysis, result: new Result(problem, solution) };
}

export const unsolved = (text) => ({ analysis: analyse(text), result: undefined });

/** The hover at the mark `|` in `around`, which is looked up in the text. */
export function hoverAt({ analysis, result }, around) {
  const start = analysis.text.indexOf(around.replace("|", ""));
  expect(start, around).not.toBe(-1);
  const markdown = hover(analysis, result, toPosition(analysis, start + around.indexOf("|")))?.contents.value;
  return markdown?.replaceAll("  \n", "\n");
}

/** The text with each hint drawn in ‹like this›. */
export function withHints({ analysis, result, isPending }, firstLine = 0, lastLine = 1e6) {
  const range = { start: { line: firstLine, character: 0 }, end: { line: lastLine, character: 1e6 } };
  const edits = inlayHints(analysis, result, range, isPending).map(({ position, label }) => {
    const offset = toOffset(analysis, position);
    return { start: offset, end: offset, text: ` ‹${label}›` };
  });
  return applyEdits(analysis.text, edits);
}

/** Each agent wants an item of its own, and a little of the next agent's. `solved` is not needed for the optimum. */
export function crowd(count) {
  const line = (_, agent) => `agent a${agent}: p${agent} : 999, p${(agent + 1) % count} : 1\n`;
  const bundles = Array.from({ length: count }, (_, agent) => [`a${agent}`, `p${agent}`]);
  return allocated(Array.from({ length: count }, line).join(""), Object.fromEntries(bundles));
}
