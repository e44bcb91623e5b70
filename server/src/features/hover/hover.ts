// Picks the hover for what stands at a position. Without a result, each shows what is known without one.
import type { Hover, Position } from "vscode-languageserver";
import type { Analysis } from "../../language/analysis";
import { mentionAt } from "../../language/mentions";
import { type Span, spanAt, touches } from "../../language/span";
import { agentOf } from "../../language/tree";
import { paragraphs, withPaddedTables } from "../../text/markdown";
import { toOffset, toRange } from "../positions";
import type { Result } from "../result";
import { agentHover } from "./agent";
import { allocationHover } from "./allocation";
import { goalHover } from "./goal";
import { itemHover } from "./item";
import { ruleHover } from "./rule";

/** `padsTables` is for VS Code, which draws the columns of a table in a hover with no room between them. */
export function hover(
  analysis: Analysis,
  result: Result | undefined,
  position: Position,
  padsTables = false,
): Hover | null {
  const found = hoverAt(analysis, result, toOffset(analysis, position));
  if (!found) return null;
  const [span, markdown] = found;
  const value = padsTables ? withPaddedTables(markdown) : markdown;
  return { range: toRange(analysis, span), contents: { kind: "markdown", value } };
}

function hoverAt(analysis: Analysis, outcome: Result | undefined, offset: number): [Span, string] | undefined {
  const result = outcome?.hasAllocation ? outcome : undefined;
  const { problem } = analysis;
  const mention = mentionAt(analysis, offset);
  const goal = spanAt(analysis.goals, offset);
  if (mention?.index !== undefined) {
    if (mention.kind === "agent") return [mention, agentHover(problem, outcome, mention.index)];
    const item = itemHover(analysis, result, mention.index);
    // Most of a goal is its items, so someone who points at one is often asking about the goal.
    return [mention, goal ? paragraphs(goalHover(problem, result, goal), "---", item) : item];
  }
  if (goal) return [goal, goalHover(problem, result, goal)];

  const rule = spanAt(analysis.ruleLines, offset);
  if (rule) return [rule, ruleHover(problem, result, rule)];

  const line = spanAt(analysis.lines, offset);
  if (!line) return undefined;
  const { kind, length } = line.statement;
  const subject = agentOf(line.statement);
  const agent = kind === "agent" && subject ? analysis.agentIndex.get(subject.name) : undefined;
  const head = { start: line.start, end: line.start + (subject?.end ?? 0) };
  if (agent !== undefined && touches(head, offset)) return [head, agentHover(problem, outcome, agent)];

  const block = kind === "allocation" || kind === "assignment" ? spanAt(analysis.allocations, offset) : undefined;
  const statement = { start: line.start, end: line.start + length };
  return block && touches(statement, offset) ? [statement, allocationHover(analysis, outcome, block)] : undefined;
}
