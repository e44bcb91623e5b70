// The result inside the text: each agent's bundle and utility, each goal's fate, and each allocation block's value.
// Text must stand still while it is typed, so a hint inside a line keeps its width, and its place while the result
// is away. All others stand at the line's end.
import type { InlayHint, Range } from "vscode-languageserver";
import { isZero } from "../auction/decimal";
import type { Problem } from "../auction/problem";
import { totalWeight } from "../auction/valuation";
import type { Analysis, GoalSite } from "../language/analysis";
import { type Span, spanAt, spansIn, touches } from "../language/span";
import { tokenise } from "../language/syntax/lexer";
import * as t from "../language/syntax/tokens";
import { agentOf, goalsOf, type Line } from "../language/tree";
import { valuesText } from "../protocol/equation";
import { blockValue, briefComparison } from "./block-value";
import { toPosition, toSpan } from "./positions";
import type { Result } from "./result";
import { filledUnder, itemsUnder } from "./seats";
import { briefReason } from "./unmet-goal";
import { amountText, shortList, shownName } from "./wording";

/** Hints are for a glance and hovers for detail, so names and bundles are cut short. */
const LONGEST_NAME = 20;
const LONGEST_BUNDLE = 48;
const LONGEST_BUNDLE_AFTER_GOALS = 24;
/** VS Code before 1.94 shows so many characters of a line's hints, which must reach to the end of the utility. */
const SURE_TO_SHOW = 43;
/** VS Code draws 750 padded hints and drops the rest, so very long lines must leave some for the lines below. */
const MOST_MARKS = 600;
const FEWEST_MARKS_ON_A_LINE = 8;
/** The end of a line with more is likely out of sight, so its utility stands in front, at least so many digits wide. */
const MANY_GOALS = 3;
const LEAST_WIDTH = 3;
/** Each block takes a pass over all goals, and some clients ask for the whole document at once. */
const MOST_BLOCKS = 30;

const UNKNOWN = "?";

interface Hint {
  readonly offset: number;
  readonly label: string;
}

/** `isPending`: the document has been solved, and its next result is not there yet. */
export function inlayHints(
  analysis: Analysis,
  outcome: Result | undefined,
  range: Range,
  isPending = false,
): InlayHint[] {
  const span = toSpan(analysis, range);
  const result = outcome?.hasAllocation ? outcome : undefined;
  const hints = [
    ...(outcome || isPending ? goalLineHints(analysis, result, spansIn(analysis.lines, span)) : []),
    ...(result ? seatsHints(analysis, result, span) : []),
    ...allocationHints(analysis, result, span),
  ];
  return hints
    .filter(({ offset }) => touches(span, offset))
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, label }) => ({ position: toPosition(analysis, offset), label, paddingLeft: true }));
}

function goalLineHints(analysis: Analysis, result: Result | undefined, lines: readonly Line[]): Hint[] {
  const goalCount = lines.reduce((count, { statement }) => count + goalsOf(statement).length, 0);
  const share = Math.max(FEWEST_MARKS_ON_A_LINE, Math.floor(MOST_MARKS / lines.length));
  return lines.flatMap((line) => {
    const nodes = goalsOf(line.statement);
    const marked = goalCount > MOST_MARKS ? share : Infinity;
    const agent = agentIntroducedBy(analysis, line);
    const front = agent !== undefined && hasManyGoals(analysis, line) ? [frontHint(analysis, result, agent)] : [];
    if (!result) {
      // These come from the syntax, so that a mistake in one goal leaves the marks of the others.
      return [...front, ...nodes.slice(0, marked).map(({ end }) => ({ offset: line.start + end, label: UNKNOWN }))];
    }

    const goals = spansIn(analysis.goals, line).slice(0, marked);
    const hints = goals.map((goal) => ({ offset: goal.end, label: counts(result, goal) ? "✓" : "✗" }));
    const utility = agent === undefined || front.length > 0 ? "" : `${utilityLabel(result, agent)} · `;
    const reason = goals.length === 1 && nodes.length === 1 && reasonLabel(result, goals[0]);
    if (reason && (!utility || `✗ ${reason}${utility}`.length <= SURE_TO_SHOW)) {
      if (hints[0].offset === line.end) hints[0].label += ` ${reason}`;
      else hints.push({ offset: line.end, label: reason });
    }
    if (agent !== undefined)
      hints.push({ offset: line.end, label: utility + bundleLabel(result, agent, nodes.length) });
    return [...front, ...hints];
  });
}

/** A goal that is being typed counts too, though it cannot be read: each has one colon, or one pair of parentheses. */
function hasManyGoals({ text }: Analysis, { start, end, statement }: Line): boolean {
  const read = goalsOf(statement).length;
  if (read > MANY_GOALS || statement.mistakes.length === 0) return read > MANY_GOALS;
  const marks = tokenise(text.slice(start, end)).filter((token) => t.is(token, t.Colon, t.OpenParenthesis));
  return marks.length - 1 > MANY_GOALS;
}

function frontHint({ agents, problem, text }: Analysis, result: Result | undefined, agent: number): Hint {
  const { end } = agents[agent];
  const utility = result ? amountText(result.utilities[agent]) : UNKNOWN;
  return { offset: end + (text[end] === ":" ? 1 : 0), label: `utility ${utility.padEnd(utilityWidth(problem))}` };
}

const utilityWidths = new WeakMap<Problem, number>();

/** Room for the most that any agent could have, so that the lines align and one weight seldom changes it. */
function utilityWidth(problem: Problem): number {
  let width = utilityWidths.get(problem);
  width ??= problem.agents.reduce(
    (most, { goals }) => Math.max(most, amountText(totalWeight(goals)).length),
    LEAST_WIDTH,
  );
  utilityWidths.set(problem, width);
  return width;
}

/** The agent whose first line this is. */
function agentIntroducedBy({ agents, agentIndex }: Analysis, line: Line): number | undefined {
  const name = agentOf(line.statement)?.name;
  const agent = name === undefined ? undefined : agentIndex.get(name);
  return agent !== undefined && touches(line, agents[agent].start) ? agent : undefined;
}

function counts(result: Result, { agent, goal }: GoalSite): boolean {
  return goal !== null && result.fate(agent, result.problem.agents[agent].goals[goal]) === "counts";
}

function reasonLabel(result: Result, site: GoalSite): string | false {
  const { agent, goal } = site;
  if (goal === null) return "no weight";
  return !counts(result, site) && briefReason(result, agent, result.problem.agents[agent].goals[goal]);
}

function utilityLabel({ utilities }: Result, agent: number): string {
  return isZero(utilities[agent]) ? "not served" : `utility ${amountText(utilities[agent])}`;
}

function bundleLabel(result: Result, agent: number, goalsOnLine: number): string {
  const { problem, bundles, tone } = result;
  const isSpare = (item: number) => result.isSpare(agent, item);
  const items = bundles[agent].toSorted((a, b) => Number(isSpare(a)) - Number(isSpare(b)));
  const name = (item: number) => shownName(problem.items[item], LONGEST_NAME) + (isSpare(item) ? " (spare)" : "");
  const list = (longest: number) => shortList(items, name, longest);
  const room = goalsOnLine > 1 ? LONGEST_BUNDLE_AFTER_GOALS : LONGEST_BUNDLE;
  let longest = Math.min(items.length, 12);
  while (longest > 2 && list(longest).length > room) longest--;
  return `${tone === "good" ? "gets" : "so far"} ${items.length === 0 ? "nothing" : `{${list(longest)}}`}`;
}

function seatsHints(analysis: Analysis, result: Result, span: Span): Hint[] {
  return spansIn(analysis.ruleLines, span).flatMap((rule) => {
    const items = rule.kind === "seats" ? itemsUnder(analysis.problem, rule) : [];
    return items.length === 0 ? [] : [atLineEnd(analysis, rule, `filled: ${filledUnder(result, items)}`)];
  });
}

function allocationHints(analysis: Analysis, result: Result | undefined, span: Span): Hint[] {
  return spansIn(analysis.allocations, span)
    .slice(0, MOST_BLOCKS)
    .flatMap((block) => {
      const value = blockValue(analysis, block);
      const { current, achievable, isSettled } = value;
      const [g, h] = [current, achievable].map(({ nashText }) => nashText);
      const overall = [isSettled ? `welfare ${g}` : valuesText(g, h), result && briefComparison(value, result)];
      const assignments = spansIn(block.assignments, span).map((site) => {
        const [g, h] = [current, achievable].map(({ utilities }) => amountText(utilities[site.agent]));
        return atLineEnd(analysis, site, isSettled ? `utility ${g}` : valuesText(g, h));
      });
      return [atLineEnd(analysis, block.header, overall.filter(Boolean).join(" · ")), ...assignments];
    });
}

/** After any comment, which the hint's coming and going would move. */
function atLineEnd({ lines }: Analysis, statement: Span, label: string): Hint {
  return { offset: (spanAt(lines, statement.start) ?? statement).end, label };
}
