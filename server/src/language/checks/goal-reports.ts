// The diagnostics about goals, with their fixes. A goal is given by the index of its line in the tree and its own in that line.
import { add, decimalText } from "../../auction/decimal";
import type { GoalSite } from "../analysis";
import { type Finding, finding, replacement, shown } from "../diagnostic";
import { type Edit, shift, spanAt } from "../span";
import { parseWeight } from "../syntax/numbers";
import type { GoalNode, Line } from "../tree";
import type { Scope } from "./scope";

export function reportMissingAgent(scope: Scope, { start, statement }: Line): void {
  const span = shift(statement.goals[0] ?? { start: 0, end: statement.length }, start);
  const message = "This goal belongs to no agent. Put a line such as 'agent Ann:' above it.";
  scope.reporter.report("goal-without-agent", () => finding(span, message));
}

export function reportRepeatedItem(scope: Scope, line: Line, { items }: GoalNode, index: number): void {
  scope.reporter.report("repeated-item", () => {
    const { name, end } = items[index];
    const fix = replacement(
      `Remove the second ${shown(name)}`,
      shift({ start: items[index - 1].end, end }, line.start),
      "",
    );
    return finding(shift(items[index], line.start), `${shown(name)} is in this goal already. Once is enough.`, fix);
  });
}

export function reportZeroWeight(scope: Scope, lineNumber: number, index: number): void {
  scope.reporter.report("zero-weight", () => {
    const line = scope.lines[lineNumber];
    const { weightStart, weightEnd } = line.statement.goals[index];
    const message = "A goal with weight 0 has no effect. Give it a positive weight, or remove it.";
    return finding(shift({ start: weightStart, end: weightEnd }, line.start), message);
  });
}

export function reportDuplicate(
  scope: Scope,
  first: GoalSite,
  site: GoalSite,
  lineNumber: number,
  index: number,
): void {
  scope.reporter.report("duplicate-goal", (): Finding => {
    const total = decimalText(add(first.weight, site.weight));
    const firstLine = spanAt(scope.lines, first.start)!;
    const { weightStart, weightEnd } = spanAt(firstLine.statement.goals, first.start - firstLine.start)!;
    const newWeight = { ...shift({ start: weightStart, end: weightEnd }, firstLine.start), text: total };
    const merge = {
      title: `Merge into one goal with weight ${total}`,
      edits: [newWeight, removal(scope, lineNumber, index)],
    };
    const message = `${shown(scope.agents.names[site.agent])} has this goal already, on ${scope.reporter.lineOf(first)}. The weights add up; write it once with their sum.`;
    return {
      ...finding(site, message, ...("units" in parseWeight(total) ? [merge] : [])),
      related: { start: first.start, end: first.end, message: "The same goal" },
    };
  });
}

/** Takes a goal out, and its line too if nothing else needs that. */
function removal({ lines, lineIndex }: Scope, lineNumber: number, index: number): Edit {
  const line = lines[lineNumber];
  const { kind, goals, length } = line.statement;
  const remove = (start: number, end: number) => ({ ...shift({ start, end }, line.start), text: "" });
  if (index > 0) return remove(goals[index - 1].end, goals[index].end);
  if (goals.length > 1) return remove(goals[0].start, goals[1].start);
  const nextLine = lines.at(lineNumber + 1);
  const headsOthers = kind === "agent" && nextLine !== undefined && nextLine.statement.kind !== "agent";
  const mayHaveComment = line.start + length < line.end;
  if (headsOthers || mayHaveComment) return remove(headsOthers ? goals[0].start : 0, length);
  const lineAbove = lineIndex.span(lineIndex.lineAt(line.start) - 1);
  return { start: lineAbove.end, end: line.end, text: "" };
}
