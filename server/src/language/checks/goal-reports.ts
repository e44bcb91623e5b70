// The diagnostics about goals, with their fixes. A goal is given by the index of its line in the tree and its own in that line.
import { add, compare, decimalText } from "../../auction/decimal";
import type { GoalSite } from "../analysis";
import { type Finding, finding, replacement } from "../diagnostic";
import { type Edit, shift, spanAt } from "../span";
import { parseWeight } from "../syntax/numbers";
import { goalsOf, type Line } from "../tree";
import type { Scope } from "./scope";

export function reportMissingAgent(scope: Scope, { start, statement }: Line): void {
  const span = shift(goalsOf(statement)[0] ?? { start: 0, end: statement.length }, start);
  const message = "This goal belongs to no agent. Put a line such as 'agent Ann:' above it.";
  scope.reporter.report("goal-without-agent", () => finding(span, message));
}

export function reportLoneBar(scope: Scope, { start, statement }: Line): void {
  scope.reporter.report("syntax", () => {
    const goal = start + goalsOf(statement)[0].start;
    const bar = scope.lineIndex.text.lastIndexOf("|", goal - 1);
    const message = "'|' joins a goal to the one before it, but this is the agent's first goal here.";
    return finding({ start: bar, end: bar + 1 }, message, replacement("Remove '|'", { start: bar, end: goal }, ""));
  });
}

export function reportZeroWeight(scope: Scope, lineNumber: number, index: number): void {
  scope.reporter.report("zero-weight", () => {
    const line = scope.lines[lineNumber];
    const { weightStart, weightEnd } = goalsOf(line.statement)[index];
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
    const { isAlternative } = goalsOf(scope.lines[lineNumber].statement)[index];
    const heavier = compare(site.weight, first.weight) > 0 ? site.weight : first.weight;
    const total = decimalText(isAlternative ? heavier : add(first.weight, site.weight));
    const firstLine = spanAt(scope.lines, first.start)!;
    const { weightStart, weightEnd } = spanAt(goalsOf(firstLine.statement), first.start - firstLine.start)!;
    const newWeight = { ...shift({ start: weightStart, end: weightEnd }, firstLine.start), text: total };
    const merge = {
      title: `Merge into one goal with weight ${total}`,
      edits: [newWeight, removal(scope, lineNumber, index)],
    };
    const effect = isAlternative
      ? "As alternatives, only the heavier one counts; write that once."
      : "The weights add up; write it once with their sum.";
    const message = `${scope.agents.shown(site.agent)} has this goal already, on ${scope.reporter.lineOf(first)}. ${effect}`;
    return {
      ...finding(site, message, ...("units" in parseWeight(total) ? [merge] : [])),
      related: { start: first.start, end: first.end, message: "The same goal" },
    };
  });
}

/** Takes a goal out, and its line too if nothing else needs that. */
function removal({ lines, lineIndex }: Scope, lineNumber: number, index: number): Edit {
  const line = lines[lineNumber];
  const { kind, length } = line.statement;
  const goals = goalsOf(line.statement);
  const remove = (start: number, end: number) => ({ ...shift({ start, end }, line.start), text: "" });
  if (index > 0) return remove(goals[index - 1].end, goals[index].end);
  if (goals.length > 1) return remove(kind === "goals" && !goals[1].isAlternative ? 0 : goals[0].start, goals[1].start);
  const nextLine = lines.at(lineNumber + 1);
  const headsOthers = kind === "agent" && nextLine !== undefined && nextLine.statement.kind !== "agent";
  const mayHaveComment = line.start + length < line.end;
  if (headsOthers || mayHaveComment) return remove(headsOthers ? goals[0].start : 0, length);
  const lineAbove = lineIndex.span(lineIndex.lineAt(line.start) - 1);
  return { start: lineAbove.end, end: line.end, text: "" };
}
