// The result of a solve for a person to read: how good it is, who gets what, and how fair that is.
import { seatsOf } from "../auction/allocation";
import { decimalText } from "../auction/decimal";
import { type Fairness, hasRulesOnEnvy } from "../auction/fairness";
import type { Problem } from "../auction/problem";
import { hasSeats } from "../auction/rules";
import type { Solution } from "../auction/solution";
import { Result } from "../features/result";
import {
  CONFLICT_INTRODUCTION,
  conflictText,
  favouriteRows,
  leftOutNotes,
  lotNotes,
  stopNotes,
} from "../features/result-wording";
import { filledText } from "../features/seats";
import { conflictOf, type LinesOf } from "../report/solve-report";
import { counted, durationText, groupDigits, shortNumber } from "../text/numbers";
import { printable } from "../text/terminal";
import { type Column, columnLines } from "./columns";
import type { Paint } from "./output";

const CRITERIA = [
  ["Envy-free within the rules", "envyFreeWithinRules"],
  ["Envy-free", "envyFree"],
  ["Envy-free up to one item", "envyFreeUpToOneItem"],
  ["Proportional", "proportional"],
] as const;

/** A list of agents in a sentence names this many, and counts the rest. */
const MOST_NAMED = 8;

export function resultLines(problem: Problem, solution: Solution, paint: Paint, linesOf?: LinesOf): string[] {
  const result = new Result(problem, solution);
  const { stats } = solution;
  const blocks = result.hasAllocation
    ? [
        [headline(result, paint), ...leftOutNotes(result, agentList), ...lotNotes(result), ...favouritesLine(result)],
        columnLines(agentColumns(result), paint),
        hasSeats(problem) ? columnLines(rosterColumns(result), paint) : unassignedLine(result),
        fairnessLines(result),
      ]
    : [
        [headline(result, paint)],
        [...conflictOf(problem, solution, linesOf).map((rule) => `  ${conflictText(rule)}`), ...stopNotes(result)],
      ];
  return [
    ...blocks.flatMap((lines) => (lines.length > 0 ? ["", ...lines] : [])).slice(1),
    paint(
      "dim",
      `Searched ${counted(stats.nodes, "node")} in ${durationText(stats.milliseconds)} (${stats.algorithm}).`,
    ),
  ];
}

/** A name that could be mistaken for two, or for a remark, stands in quotes. */
export function nameList(names: readonly string[]): string {
  return names.map((name) => printable(/[,()]|^\s|\s$|^$/.test(name) ? `"${name}"` : name)).join(", ");
}

function headline({ headline, verdict, tone, hasAllocation, solution }: Result, paint: Paint): string {
  if (solution.status === "infeasible")
    return `${paint("red", headline)}.${solution.conflict?.length ? ` ${CONFLICT_INTRODUCTION}` : ""}`;
  const title = hasAllocation && tone === "caution" ? `Best so far: ${headline}` : headline;
  return `${paint("bold", title)}, ${paint(tone === "good" ? "green" : "yellow", verdict)}`;
}

function favouritesLine(result: Result): string[] {
  const rows = favouriteRows(result).map(({ label, count }) => `${label.toLowerCase()} ${groupDigits(count)}`);
  return rows.length > 0 ? [`Agents by the best that they get: ${rows.join(", ")}.`] : [];
}

function agentColumns(result: Result): Column[] {
  const { agents } = result.problem;
  const entitlements: Column = { title: "Entitlement", cells: agents.map((a) => `${a.entitlement}`), align: "right" };
  return [
    { title: "Agent", cells: agents.map(({ name }) => printable(name)) },
    ...(agents.some(({ entitlement }) => entitlement !== 1) ? [entitlements] : []),
    { title: "Utility", cells: result.utilities.map((utility) => shortNumber(decimalText(utility))), align: "right" },
    { title: "Items", cells: agents.map((_, agent) => bundleText(result, agent)) },
  ];
}

function bundleText(result: Result, agent: number): string {
  const [useful, spare] = [false, true].map((isSpare) => {
    const items = result.bundles[agent].filter((item) => result.isSpare(agent, item) === isSpare);
    return nameList(items.map((item) => result.problem.items[item]));
  });
  return (spare ? `${useful} (spare: ${spare})`.trimStart() : useful) || "(nothing)";
}

function rosterColumns({ problem, holders }: Result): Column[] {
  const names = (agents: readonly number[]) => nameList(agents.map((agent) => problem.agents[agent].name));
  return [
    { title: "Item", cells: problem.items.map(printable) },
    {
      title: "Filled",
      cells: holders.map(({ length }, item) => filledText(length, seatsOf(problem, item).most)),
      align: "right",
    },
    { title: "Holders", cells: holders.map((agents) => names(agents) || "(nobody)") },
  ];
}

function unassignedLine({ problem, holders }: Result): string[] {
  const unassigned = problem.items.filter((_, item) => holders[item].length === 0);
  return unassigned.length > 0 ? [`The rules leave no taker for: ${nameList(unassigned)}`] : [];
}

function fairnessLines({ problem, judge }: Result): string[] {
  const fairness = problem.agents.map((_, agent) => judge.fairnessFor(agent, 0));
  const whose = (criterion: keyof Fairness, verdict: false | null) =>
    fairness.flatMap((verdicts, agent) => (verdicts[criterion] === verdict ? [agent] : []));
  return CRITERIA.slice(hasRulesOnEnvy(problem) ? 0 : 1).map(([title, criterion]) => {
    const [failing, open] = [whose(criterion, false), whose(criterion, null)];
    const answers = [
      failing.length > 0 && `not for ${agentList(problem, failing)}`,
      open.length > 0 && `too hard to tell for ${agentList(problem, open)}`,
    ];
    return `${title}: ${answers.filter(Boolean).join("; ") || "yes"}`;
  });
}

function agentList(problem: Problem, agents: readonly number[]): string {
  const named = nameList(agents.slice(0, MOST_NAMED).map((agent) => problem.agents[agent].name));
  const more = agents.length > MOST_NAMED ? ` and ${groupDigits(agents.length - MOST_NAMED)} more` : "";
  return `${agents.length === 1 ? "agent" : "agents"} ${named}${more}`;
}
