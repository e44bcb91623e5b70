// The hover of an agent: its bundle, its utility as a sum of goals, how fair that is, and everyone's utilities.
import { isZero } from "../../auction/decimal";
import type { Goal, Problem } from "../../auction/problem";
import { totalWeight, worth } from "../../auction/valuation";
import { bold, escapeMarkdown, lines, paragraphs, table } from "../../text/markdown";
import { counted, groupDigits } from "../../text/numbers";
import { fairnessText, MOST_NAMED } from "../fairness-wording";
import type { Result } from "../result";
import { isMiss, reachOf, unmetReason } from "../unmet-goal";
import {
  agentName,
  amountText,
  cubeText,
  firstFew,
  heaviest,
  heaviestFirst,
  itemList,
  rulePhrases,
  shownName,
  sumText,
} from "../wording";
import { absenceNote, rowsAround, unprovenNote } from "./parts";

const MOST_GOALS = 8;

export function agentHover(problem: Problem, result: Result | undefined, agent: number): string {
  const { name, goals, entitlement } = problem.agents[agent];
  const title = bold(`Agent ${shownName(name)}`);
  const rules = rulePhrases(problem, problem.agents[agent]);
  if (entitlement > 1) rules.push(`entitlement ${groupDigits(entitlement)}`);
  const ruleNote = rules.length > 0 && escapeMarkdown(`Rules: ${rules.join("; ")}.`);
  const { utility, isExact } = reachOf(problem).mostUtility(agent);
  const most = `${isExact ? "" : "at most "}${amountText(utility)}`;

  if (!result?.hasAllocation) {
    const wanted = new Set<number>();
    for (const { cube } of goals) for (const item of cube) wanted.add(item);
    return paragraphs(
      `${title} has ${counted(goals.length, "goal")} over ${counted(wanted.size, "item")}, and could get ${most}.`,
      goals.length > 0 && goalTable(problem, goals),
      ruleNote,
      absenceNote(result, "see who gets what"),
    );
  }

  const own = result.problem.agents[agent].goals;
  const isMet = (goal: Goal) => result.fate(agent, goal) === "counts";
  const missed = heaviest(own.filter((goal) => isMiss(result, agent, goal)));
  const missedText = (goal: Goal) =>
    `The largest unmet goal is ${cubeText(problem, goal.cube)} (${amountText(goal.weight)}): ${unmetReason(result, agent, goal)}.`;
  return paragraphs(
    lines(
      `${title} gets ${bundleText(result, agent)}`,
      unprovenNote(result),
      `${utilitySum(result, agent, own.filter(isMet))}, of ${isExact ? "a possible " : ""}${most}`,
      missed && escapeMarkdown(missedText(missed)),
      ruleNote,
    ),
    problem.agents.length > 1 &&
      escapeMarkdown(fairnessText(problem, agent, result.judge.fairnessFor(agent, MOST_NAMED))),
    utilityTable(result, agent),
    result.summary,
  );
}

function bundleText(result: Result, agent: number): string {
  const { problem, bundles } = result;
  const [used, unused] = [false, true].map((wanted) =>
    bundles[agent].filter((item) => result.isSpare(agent, item) === wanted),
  );
  if (used.length === 0)
    return unused.length === 0 ? "nothing" : escapeMarkdown(`only spare items: ${itemList(problem, unused)}`);
  return (
    bold(itemList(problem, used)) +
    (unused.length > 0 ? ` ${escapeMarkdown(`and, as spare, ${itemList(problem, unused)}`)}` : "")
  );
}

function utilitySum({ problem, utilities }: Result, agent: number, met: readonly Goal[]): string {
  const total = `Utility ${bold(amountText(utilities[agent]))}`;
  if (isZero(utilities[agent])) return `${total} (not served)`;
  return `${total} = ${escapeMarkdown(sumText(problem, met))}`;
}

function goalTable(problem: Problem, goals: readonly Goal[]): string {
  const [shown, rest] = firstFew(heaviestFirst(goals), MOST_GOALS);
  const rows = shown.map(({ cube, weight }) => [escapeMarkdown(cubeText(problem, cube)), amountText(weight)]);
  if (rest.length > 0) rows.push([`*${groupDigits(rest.length)} more*`, amountText(totalWeight(rest))]);
  return table("lr", ["Goal", "Weight"], rows);
}

function utilityTable({ problem, bundles, utilities }: Result, focus: number): string {
  const rows = rowsAround(problem.agents.length, focus, (agent) =>
    [
      shownName(problem.agents[agent].name),
      amountText(utilities[agent]),
      itemList(problem, bundles[agent], 5) || "–",
      amountText(worth(problem.agents[focus].goals, bundles[agent])),
    ].map(agent === focus ? bold : escapeMarkdown),
  );
  const worthTitle = escapeMarkdown(`Worth to ${agentName(problem, focus)}`);
  return table("lrlr", ["Agent", "Utility", "Bundle", worthTitle], rows);
}
