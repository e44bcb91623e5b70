// A result as text to paste elsewhere. Unlike a hover, it leaves out no agent, item or digit of a utility.
import { hasRulesOnEnvy } from "../auction/fairness";
import { hasSeats } from "../auction/rules";
import type { ResultFormat } from "../protocol/commands";
import { type AgentReport, type LinesOf, solveReport, type SolveReport } from "../report/solve-report";
import { bold, escapeMarkdown, paragraphs, table } from "../text/markdown";
import { groupDigits, isLong } from "../text/numbers";
import { printableLines } from "../text/terminal";
import type { Result } from "./result";
import { CONFLICT_INTRODUCTION, conflictText } from "./result-wording";

/** A product with more digits than this is left to the JSON. */
const LONGEST_PRODUCT = 1000;

type Column = [title: string, alignment: string, cell: (agent: AgentReport) => string];

export function renderResult(result: Result, format: ResultFormat, linesOf?: LinesOf): string {
  const report = solveReport(result.problem, result.solution, linesOf);
  return `${format === "json" ? printableLines(JSON.stringify(report, null, 2)) : markdown(result, report)}\n`;
}

function markdown(result: Result, report: SolveReport): string {
  const { conflict, servedProduct } = report;
  if (conflict?.length) {
    const rules = conflict.map((rule) => `- ${escapeMarkdown(conflictText(rule))}`);
    return paragraphs(`${bold(result.headline)}. ${CONFLICT_INTRODUCTION}`, rules.join("\n"));
  }
  return paragraphs(
    `${bold(result.headline)}, ${result.verdict}.`,
    result.hasAllocation && agentTable(result, report),
    result.hasAllocation && itemNotes(result, report),
    escapeMarkdown(result.details().join(" ")),
    isLong(servedProduct) && servedProduct.length <= LONGEST_PRODUCT && `The exact product is ${servedProduct}.`,
  );
}

function agentTable({ problem }: Result, { agents }: SolveReport): string {
  const answer = (holds: boolean | null) => (holds === null ? "unknown" : holds ? "yes" : "no");
  const offered: (Column | false)[] = [
    ["Agent", "l", ({ name }) => name],
    agents.some(({ entitlement }) => entitlement > 1) && [
      "Entitlement",
      "r",
      (agent) => groupDigits(agent.entitlement),
    ],
    ["Bundle", "l", bundleText],
    ["Utility", "r", ({ utility }) => groupDigits(utility)],
    hasRulesOnEnvy(problem) && ["Envy-free within the rules", "l", (agent) => answer(agent.envyFreeWithinRules)],
    ["Envy-free", "l", ({ envyFree }) => answer(envyFree)],
    ["Up to one item", "l", ({ envyFreeUpToOneItem }) => answer(envyFreeUpToOneItem)],
    ["Proportional", "l", ({ proportional }) => answer(proportional)],
  ];
  const columns = offered.filter((column) => column !== false);
  return table(
    columns.map(([, alignment]) => alignment).join(""),
    columns.map(([title]) => title),
    agents.map((agent) => columns.map(([, , cell]) => escapeMarkdown(cell(agent)))),
  );
}

function itemNotes({ problem }: Result, { roster, unassigned }: SolveReport): string | false {
  if (!hasSeats(problem)) {
    return unassigned.length > 0 && escapeMarkdown(`The rules leave no taker for ${unassigned.join(", ")}.`);
  }
  const rows = roster.map(({ item, holders }) => [item, groupDigits(holders.length), holders.join(", ") || "–"]);
  return table(
    "lrl",
    ["Item", "Filled", "Holders"],
    rows.map((cells) => cells.map(escapeMarkdown)),
  );
}

function bundleText({ items, spare }: AgentReport): string {
  const isSpare = new Set(spare);
  return items.map((item) => (isSpare.has(item) ? `${item} (spare)` : item)).join(", ") || "–";
}
