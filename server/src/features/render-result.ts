// A result as text to paste elsewhere. Unlike a hover, it leaves out no agent, item or digit of a utility.
import type { ResultFormat } from "../protocol/commands";
import { type AgentReport, solveReport, type SolveReport } from "../report/solve-report";
import { bold, escapeMarkdown, paragraphs, table } from "../text/markdown";
import { groupDigits, isLong } from "../text/numbers";
import { printableLines } from "../text/terminal";
import type { Result } from "./result";

/** A product with more digits than this is left to the JSON. */
const LONGEST_PRODUCT = 1000;

export function renderResult(result: Result, format: ResultFormat): string {
  const report = solveReport(result.problem, result.solution);
  return `${format === "json" ? printableLines(JSON.stringify(report, null, 2)) : markdown(result, report)}\n`;
}

function markdown(result: Result, { agents, unassigned, servedProduct }: SolveReport): string {
  const yesOrNo = (holds: boolean) => (holds ? "yes" : "no");
  const columns: [title: string, alignment: string, cell: (agent: AgentReport) => string][] = [
    ["Agent", "l", ({ name }) => name],
    ["Bundle", "l", bundleText],
    ["Utility", "r", ({ utility }) => groupDigits(utility)],
    ["Envy-free", "l", ({ envyFree }) => yesOrNo(envyFree)],
    ["Up to one item", "l", ({ envyFreeUpToOneItem }) => yesOrNo(envyFreeUpToOneItem)],
    ["Proportional", "l", ({ proportional }) => yesOrNo(proportional)],
  ];
  if (agents.some(({ entitlement }) => entitlement > 1)) {
    columns.splice(1, 0, ["Entitlement", "r", ({ entitlement }) => groupDigits(entitlement)]);
  }
  return paragraphs(
    `${bold(result.headline)}, ${result.verdict}.`,
    table(
      columns.map(([, alignment]) => alignment).join(""),
      columns.map(([title]) => title),
      agents.map((agent) => columns.map(([, , cell]) => escapeMarkdown(cell(agent)))),
    ),
    unassigned.length > 0 && escapeMarkdown(`The rules leave no taker for ${unassigned.join(", ")}.`),
    escapeMarkdown(result.details().join(" ")),
    isLong(servedProduct) && servedProduct.length <= LONGEST_PRODUCT && `The exact product is ${servedProduct}.`,
  );
}

function bundleText({ items, spare }: AgentReport): string {
  const isSpare = new Set(spare);
  return items.map((item) => (isSpare.has(item) ? `${item} (spare)` : item)).join(", ") || "–";
}
