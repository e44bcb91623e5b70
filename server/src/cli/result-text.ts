// The result of a solve for a person to read: how good it is, who gets what, and how fair that is.
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import { utilities } from "../auction/valuation";
import { geometricMean } from "../auction/welfare";
import { type AgentReport, solveReport, type SolveReport } from "../report/solve-report";
import { verdictText } from "../report/verdict";
import { counted, durationText, groupDigits, shortNumber, shortProduct } from "../text/numbers";
import { printable } from "../text/terminal";
import { type Column, columnLines } from "./columns";
import type { Paint } from "./output";

const CRITERIA = [
  ["Envy-free", "envyFree"],
  ["Envy-free up to one item", "envyFreeUpToOneItem"],
  ["Proportional", "proportional"],
] as const;

/** A list of agents in a sentence names this many, and counts the rest. */
const MOST_NAMED = 8;

export function resultLines(problem: Problem, solution: Solution, paint: Paint): string[] {
  const report = solveReport(problem, solution);
  const { stats, unassigned } = report;
  return [
    ...headline(report, geometricMean(problem, utilities(problem, solution.allocation)), paint),
    "",
    ...columnLines(agentColumns(report.agents), paint),
    ...(unassigned.length > 0 ? ["", `The rules leave no taker for: ${nameList(unassigned)}`] : []),
    "",
    ...CRITERIA.map(([title, criterion]) => {
      const failing = report.agents.filter((agent) => !agent[criterion]);
      return `${title}: ${failing.length === 0 ? "yes" : `not for ${agentList(failing)}`}`;
    }),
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

function headline(report: SolveReport, mean: number, paint: Paint): string[] {
  const { status, nashWelfare, served, servedProduct, agents } = report;
  const isOptimal = status === "optimal";
  const leftOut = agents.filter(({ utility }) => utility === "0");
  const value = `Nash welfare ${leftOut.length > 0 ? "0" : shortProduct(nashWelfare, mean)}`;
  const title = paint("bold", isOptimal ? value : `Best so far: ${value}`);
  const lines = [`${title}, ${paint(isOptimal ? "green" : "yellow", verdictText(report))}`];
  if (leftOut.length > 0) {
    const count = `${groupDigits(served)} of ${counted(agents.length, "agent")}`;
    const product = served > 0 ? `, with a product of ${shortProduct(servedProduct, mean)}` : "";
    lines.push(`${count} ${isOptimal ? "can be served" : "served"}${product}. Left out: ${agentList(leftOut)}.`);
  }
  return lines;
}

function agentColumns(agents: readonly AgentReport[]): Column[] {
  const entitlements: Column = { title: "Entitlement", cells: agents.map((a) => `${a.entitlement}`), align: "right" };
  return [
    { title: "Agent", cells: agents.map(({ name }) => printable(name)) },
    ...(agents.some(({ entitlement }) => entitlement !== 1) ? [entitlements] : []),
    { title: "Utility", cells: agents.map(({ utility }) => shortNumber(utility)), align: "right" },
    { title: "Items", cells: agents.map(bundleText) },
  ];
}

function bundleText({ items, spare }: AgentReport): string {
  const isSpare = new Set(spare);
  const useful = nameList(items.filter((item) => !isSpare.has(item)));
  return (spare.length > 0 ? `${useful} (spare: ${nameList(spare)})`.trimStart() : useful) || "(nothing)";
}

function agentList(agents: readonly AgentReport[]): string {
  const named = nameList(agents.slice(0, MOST_NAMED).map(({ name }) => name));
  const more = agents.length > MOST_NAMED ? ` and ${groupDigits(agents.length - MOST_NAMED)} more` : "";
  return `${agents.length === 1 ? "agent" : "agents"} ${named}${more}`;
}
