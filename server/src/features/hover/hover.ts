// Picks the hover for what stands at a position. Without a result, each shows what is known without one.
import type { Hover, Position } from "vscode-languageserver";
import type { Analysis, GoalSite } from "../../language/analysis";
import { mentionAt } from "../../language/mentions";
import { type Span, spanAt, touches } from "../../language/span";
import { agentOf } from "../../language/tree";
import { paragraphs, withPaddedTables } from "../../text/markdown";
import { grantLink } from "../grant";
import { toOffset, toRange } from "../positions";
import type { Result } from "../result";
import { agentHover } from "./agent";
import { allocationHover } from "./allocation";
import { goalHover } from "./goal";
import { itemHover } from "./item";
import { ruleHover } from "./rule";

/** A client with the editor commands gets links to them, and padded tables, whose columns VS Code would run together. */
export function hover(
  analysis: Analysis,
  result: Result | undefined,
  position: Position,
  hasEditorCommands = false,
  uri?: string,
): Hover | null {
  const found = hoverAt(analysis, result, toOffset(analysis, position), hasEditorCommands ? uri : undefined);
  if (!found) return null;
  const [span, markdown] = found;
  const value = hasEditorCommands ? withPaddedTables(markdown) : markdown;
  return { range: toRange(analysis, span), contents: { kind: "markdown", value } };
}

function hoverAt(
  analysis: Analysis,
  outcome: Result | undefined,
  offset: number,
  uri: string | undefined,
): [Span, string] | undefined {
  const result = outcome?.hasAllocation ? outcome : undefined;
  const { problem } = analysis;
  const mention = mentionAt(analysis, offset);
  const goal = spanAt(analysis.goals, offset);
  const ofGoal = (site: GoalSite) =>
    paragraphs(goalHover(problem, result, site), result && uri && grantLink(result, site, uri));
  if (mention?.index !== undefined) {
    if (mention.kind === "agent") return [mention, agentHover(problem, outcome, mention.index)];
    const item = itemHover(analysis, result, mention.index);
    // Most of a goal is its items, so someone who points at one is often asking about the goal.
    return [mention, goal ? paragraphs(ofGoal(goal), "---", item) : item];
  }
  if (goal) return [goal, ofGoal(goal)];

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
