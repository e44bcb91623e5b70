// A result as an allocation block at the end of its document, to be changed into a what-if.
import type { Range, TextEdit } from "vscode-languageserver";
import type { Analysis } from "../language/analysis";
import { writeName } from "../language/names";
import { toPosition } from "./positions";
import type { Result } from "./result";

/** `range` is where the block stands once `edit` is made. */
export function appendOptimum(analysis: Analysis, result: Result): { edit: TextEdit; range: Range } {
  const { problem, text, lineIndex } = analysis;
  const assignments = result.bundles.map((bundle, agent) => {
    const items = bundle.map((item) => writeName(problem.items[item]));
    return `  ${writeName(problem.agents[agent].name, "agent")} = {${items.join(", ")}}`;
  });
  const block = [`allocation ${freeName(analysis, result.isOptimal ? "optimum" : "best-found")}:`, ...assignments];

  const isBlank = (line: number) => line < 0 || text.slice(lineIndex.span(line).start, lineIndex.span(line).end) === "";
  const end = toPosition(analysis, text.length);
  const lineEndsNeeded = isBlank(end.line) ? (isBlank(end.line - 1) ? 0 : 1) : 2;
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

function freeName({ allocations }: Analysis, stem: string): string {
  const taken = new Set(allocations.map(({ name }) => name));
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}-${number}`;
  return name;
}
