// A result as an allocation block at the end of its document, to be changed into a what-if.
import type { Range, TextEdit } from "vscode-languageserver";
import type { Analysis } from "../language/analysis";
import { freeName, writeName } from "../language/names";
import { toPosition } from "./positions";
import type { Result } from "./result";

/** `range` is where the block stands once `edit` is made. */
export function appendOptimum(
  analysis: Analysis,
  result: Result,
  stem = result.isOptimal ? "optimum" : "best-found",
): { edit: TextEdit; range: Range } {
  const { problem, text, lineIndex } = analysis;
  const assignments = result.bundles.map((bundle, agent) => {
    const items = bundle.map((item) => writeName(problem.items[item]));
    return `  ${writeName(problem.agents[agent].name, "agent")} = {${items.join(", ")}}`;
  });
  const taken = new Set(analysis.allocations.map(({ name }) => name));
  const name = freeName(stem, (other) => taken.has(other));
  const block = [`allocation ${writeName(name, "agent")}:`, ...assignments];

  const end = toPosition(analysis, text.length);
  const lineEndsNeeded = text === "" ? 0 : 2 - lineIndex.endingLineEnds();
  const first = end.line + lineEndsNeeded;
  const newText = lineIndex.lineEnd.repeat(lineEndsNeeded) + [...block, ""].join(lineIndex.lineEnd);
  return {
    edit: { range: { start: end, end }, newText },
    range: {
      start: { line: first, character: 0 },
      end: { line: first + block.length - 1, character: block[block.length - 1].length },
    },
  };
}
