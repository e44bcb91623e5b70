// The result inside the text: each agent's bundle and utility, each goal's fate, and each allocation block's value.
import type { InlayHint, Range } from "vscode-languageserver";
import { NOBODY } from "../auction/owners";
import { isZero } from "../auction/decimal";
import type { Analysis, GoalSite } from "../language/analysis";
import { type Span, spanAt, spansIn, touches } from "../language/span";
import { toPosition, toSpan } from "./positions";
import type { Result } from "./result";
import { limitInTheWay, reachOf } from "./unmet-goal";
import { briefComparison, whatIf } from "./what-if";
import { amountText, shortList, shownName } from "./wording";

/** Hints are for a glance and hovers for detail, so names and bundles are cut short. */
const LONGEST_NAME = 20;
const LONGEST_BUNDLE = 48;
const LONGEST_REASON = 36;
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

export function inlayHints(analysis: Analysis, result: Result | undefined, range: Range): InlayHint[] {
  const span = toSpan(analysis, range);
  const hints = [
    ...(result ? [...goalHints(analysis, result, span), ...agentHints(analysis, result, span)] : []),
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
    const { length, goals } = line.statement;
    const isLong = length + USUAL_GOAL_HINT * goals.length > LONGEST_LINE;
    const afterName = site.end + (analysis.text[site.end] === ":" ? 1 : 0);
    return [{ offset: isLong ? afterName : line.start + length, label: agentLabel(result, agent) }];
  });
}

function agentLabel({ problem, bundles, spare, utilities, isOptimal }: Result, agent: number): string {
  const items = bundles[agent].toSorted((a, b) => Number(spare[a]) - Number(spare[b]));
  const name = (item: number) => shownName(problem.items[item], LONGEST_NAME) + (spare[item] ? " (spare)" : "");
  const list = (longest: number) => shortList(items, name, longest);
  let longest = Math.min(items.length, 12);
  while (longest > 2 && list(longest).length > LONGEST_BUNDLE) longest--;
  const bundle = items.length === 0 ? "nothing" : `{${list(longest)}}`;
  const utility = isZero(utilities[agent]) ? "not served" : `utility ${amountText(utilities[agent])}`;
  return `${isOptimal ? "gets" : "so far"} ${bundle} · ${utility}`;
}

function goalHints(analysis: Analysis, result: Result, span: Span): Hint[] {
  const goals = spansIn(analysis.goals, span);
  const lines = spansIn(analysis.lines, span);
  const share = Math.max(MOST_GOALS_EXPLAINED, Math.floor(MOST_GOAL_HINTS / lines.length));
  const mostOnALine = goals.length > MOST_GOAL_HINTS ? share : Infinity;
  return lines.flatMap((line) => {
    const isCrowded = line.statement.goals.length > MOST_GOALS_EXPLAINED;
    return spansIn(goals, line)
      .slice(0, mostOnALine)
      .filter(({ goal }) => goal !== null)
      .map((goal) => ({ offset: goal.end, label: goalLabel(result, goal, isCrowded) }));
  });
}

function goalLabel(result: Result, goal: GoalSite, isCrowded: boolean): string {
  const missing = goal.cube.filter((item) => result.solution.owners[item] !== goal.agent);
  if (missing.length === 0) return "✓";
  return isCrowded ? "✗" : `✗ ${briefReason(result, goal, missing)}`;
}

function briefReason(result: Result, { agent, cube }: GoalSite, missing: readonly number[]): string {
  const { problem, solution, spare } = result;
  const name = (item: number) => shownName(problem.items[item], LONGEST_NAME);
  const went = (...items: number[]) => {
    const owner = solution.owners[items[0]];
    return `${items.map(name).join(", ")} → ${owner === NOBODY ? "nobody" : shownName(problem.agents[owner].name, LONGEST_NAME)}`;
  };
  const obstacle = reachOf(problem).obstacle(agent, cube);
  if (obstacle?.rule === "forbid") return `${name(obstacle.item)} forbidden`;
  if (obstacle?.rule === "give") return `${went(obstacle.item)} by rule`;
  // An item that someone else has a use for explains more than a spare one does.
  const contested = missing.find((item) => !spare[item]);
  if (obstacle || (contested === undefined && limitInTheWay(result, agent, cube) !== null)) return "over the limit";
  const first = contested ?? missing[0];
  const alike = missing.filter((item) => solution.owners[item] === solution.owners[first]);
  const fits = alike.length <= LONGEST_REASON && went(...alike).length <= LONGEST_REASON;
  const named = fits ? alike : [first];
  return went(...named) + (named.length < missing.length ? ", …" : "");
}

function allocationHints(analysis: Analysis, result: Result | undefined, span: Span): Hint[] {
  return spansIn(analysis.allocations, span)
    .slice(0, MOST_BLOCKS)
    .flatMap((block) => {
      const value = whatIf(analysis, block);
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
