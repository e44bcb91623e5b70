// The hover of an allocation block: g and h for each agent and overall, and how it compares with the result.
import type { Problem } from "../../auction/problem";
import type { AllocationBlock, Analysis } from "../../language/analysis";
import { bold, escapeMarkdown, lines, paragraphs, table } from "../../text/markdown";
import { counted, superscript } from "../../text/numbers";
import type { Result } from "../result";
import type { Score } from "../score";
import { comparison, blockValue } from "../block-value";
import { amountText, itemList, shownName } from "../wording";
import { rowsAround } from "./parts";

const MOST_FACTORS = 8;

export function allocationHover(analysis: Analysis, result: Result | undefined, block: AllocationBlock): string {
  const { problem } = analysis;
  const value = blockValue(analysis, block);
  const { allocation: bundles, openItems, current, achievable } = value;
  const open = `leaves ${counted(openItems.length, "item")} open: ${itemList(problem, openItems)}.`;
  const rows = rowsAround(problem.agents.length, 0, (agent) => [
    escapeMarkdown(shownName(problem.agents[agent].name)),
    escapeMarkdown(itemList(problem, bundles[agent], 5)) || "–",
    ...[current, achievable, ...(result ? [result] : [])].map(({ utilities }) => amountText(utilities[agent])),
  ]);
  const header = ["Agent", "Bundle", "g", "h", ...(result ? [result.isOptimal ? "Optimum" : "Best found"] : [])];
  return paragraphs(
    `${bold(`Allocation ${shownName(block.name)}`)} ${openItems.length === 0 ? "is complete." : escapeMarkdown(open)}`,
    lines(
      `Current value g = ${productText(problem, current)}`,
      `Achievable value h = ${productText(problem, achievable)}`,
      result ? comparison(value, result) : "*Run Solve Nash WDP to compare it with the optimum.*",
    ),
    rows.length > 0 && table("llrrr", header, rows),
  );
}

/** "5 × 2 = 10". */
function productText({ agents }: Problem, { utilities, nashWithMean: text }: Score): string {
  if (agents.length < 2 || agents.length > MOST_FACTORS) return bold(text);
  const factors = agents.map(
    ({ entitlement }, agent) => amountText(utilities[agent]) + (entitlement > 1 ? superscript(entitlement) : ""),
  );
  return `${factors.join(" × ")} = ${bold(text)}`;
}
