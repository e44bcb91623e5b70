// The result inside the text: each agent's bundle and utility, each goal's fate, and each allocation block's value.
import type { InlayHint, Range } from "vscode-languageserver";
import { isZero } from "../auction/decimal";
import type { Analysis, GoalSite } from "../language/analysis";
import { type Span, spanAt, spansIn, touches } from "../language/span";
import { goalsOf } from "../language/tree";
import { toPosition, toSpan } from "./positions";
import type { Result } from "./result";
import { itemsUnder, seatsText } from "./seats";
import { briefReason } from "./unmet-goal";
import { briefComparison, blockValue } from "./block-value";
import { amountText, shortList, shownName } from "./wording";

/** Hints are for a glance and hovers for detail, so names and bundles are cut short. */
const LONGEST_NAME = 20;
const LONGEST_BUNDLE = 48;
/** A line with more goals than this gets bare marks, or the hints would drown it. */
const MOST_GOALS_EXPLAINED = 8;
/** VS Code draws 750 padded hints and drops the rest, so very long lines must leave some for the lines below. */
const MOST_GOAL_HINTS = 600;
/** The end of a longer line, hints included, is likely out of sight, so its agent's hint moves to the front. */
const LONGEST_LINE = 70;
const USUAL_GOAL_HINT = 8;
/** Each block takes a pass over all goals, and some clients ask for the whole document at once. */
const MOST_BLOCKS = 30;

interface Hint {
  readonly offset: number;
  readonly label: string;
}

export function inlayHints(analysis: Analysis, outcome: Result | undefined, range: Range): InlayHint[] {
  const result = outcome?.hasAllocation ? outcome : undefined;
  const span = toSpan(analysis, range);
  const hints = [
    ...(result
      ? [
          ...goalHints(analysis, result, span),
          ...agentHints(analysis, result, span),
          ...seatsHints(analysis, result, span),
        ]
      : []),
    ...allocationHints(analysis, result, span),
  ];
  return hints
    .filter(({ offset }) => touches(span, offset))
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, label }) => ({ position: toPosition(analysis, offset), label, paddingLeft: true }));
}

function agentHints(analysis: Analysis, result: Result, span: Span): Hint[] {
  return analysis.agents.flatMap((site, agent) => {
    const line = spanAt(analysis.lines, site.start);
    if (!line || line.end < span.start || line.start > span.end) return [];
    const [{ length }, goals] = [line.statement, goalsOf(line.statement)];
    const isLong = length + USUAL_GOAL_HINT * goals.length > LONGEST_LINE;
    const afterName = site.end + (analysis.text[site.end] === ":" ? 1 : 0);
    return [{ offset: isLong ? afterName : line.start + length, label: agentLabel(result, agent) }];
  });
}

function agentLabel(result: Result, agent: number): string {
  const { problem, bundles, utilities, tone } = result;
  const isSpare = (item: number) => result.isSpare(agent, item);
  const items = bundles[agent].toSorted((a, b) => Number(isSpare(a)) - Number(isSpare(b)));
  const name = (item: number) => shownName(problem.items[item], LONGEST_NAME) + (isSpare(item) ? " (spare)" : "");
  const list = (longest: number) => shortList(items, name, longest);
  let longest = Math.min(items.length, 12);
  while (longest > 2 && list(longest).length > LONGEST_BUNDLE) longest--;
  const bundle = items.length === 0 ? "nothing" : `{${list(longest)}}`;
  const utility = isZero(utilities[agent]) ? "not served" : `utility ${amountText(utilities[agent])}`;
  return `${tone === "good" ? "gets" : "so far"} ${bundle} · ${utility}`;
}

function goalHints(analysis: Analysis, result: Result, span: Span): Hint[] {
  const goals = spansIn(analysis.goals, span);
  const lines = spansIn(analysis.lines, span);
  const share = Math.max(MOST_GOALS_EXPLAINED, Math.floor(MOST_GOAL_HINTS / lines.length));
  const mostOnALine = goals.length > MOST_GOAL_HINTS ? share : Infinity;
  return lines.flatMap((line) => {
    const isCrowded = goalsOf(line.statement).length > MOST_GOALS_EXPLAINED;
    return spansIn(goals, line)
      .slice(0, mostOnALine)
      .filter(({ goal }) => goal !== null)
      .map((goal) => ({ offset: goal.end, label: goalLabel(result, goal, isCrowded) }));
  });
}

function goalLabel(result: Result, { agent, goal: index }: GoalSite, isCrowded: boolean): string {
  const goal = result.problem.agents[agent].goals[index!];
  if (result.fate(agent, goal) === "counts") return "✓";
  return isCrowded ? "✗" : `✗ ${briefReason(result, agent, goal)}`;
}

function seatsHints({ problem, ruleLines }: Analysis, result: Result, span: Span): Hint[] {
  return spansIn(ruleLines, span).flatMap((line) => {
    const items = line.kind === "seats" ? itemsUnder(problem, line) : [];
    return items.length === 0 ? [] : [{ offset: line.end, label: seatsText(result, items) }];
  });
}

function allocationHints(analysis: Analysis, result: Result | undefined, span: Span): Hint[] {
  return spansIn(analysis.allocations, span)
    .slice(0, MOST_BLOCKS)
    .flatMap((block) => {
      const value = blockValue(analysis, block);
      const { current, achievable, isSettled } = value;
      const [g, h] = [current, achievable].map(({ nashText }) => nashText);
      const overall = [isSettled ? `welfare ${g}` : `g = ${g}, h = ${h}`, result && briefComparison(value, result)];
      const assignments = spansIn(block.assignments, span).map(({ end, agent }) => {
        const [g, h] = [current, achievable].map(({ utilities }) => amountText(utilities[agent]));
        return { offset: end, label: isSettled ? `utility ${g}` : `g = ${g}, h = ${h}` };
      });
      return [{ offset: block.header.end, label: overall.filter(Boolean).join(" · ") }, ...assignments];
    });
}
