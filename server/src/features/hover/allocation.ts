// The hover of an allocation block: g and h for each agent and overall, and how it compares with the result.
import type { Problem } from "../../auction/problem";
import type { AllocationBlock, Analysis } from "../../language/analysis";
import { relation } from "../../protocol/equation";
import { bold, escapeMarkdown, lines, paragraphs, table } from "../../text/markdown";
import { counted, superscript } from "../../text/numbers";
import { difference } from "../difference";
import type { Result } from "../result";
import type { Score } from "../score";
import { type BlockValue, blockValue, comparison } from "../block-value";
import { amountText, itemList, shortList, shownName } from "../wording";
import { absenceNote, rowsAround } from "./parts";

const MOST_FACTORS = 8;
const MOST_MOVES = 5;

export function allocationHover(analysis: Analysis, outcome: Result | undefined, block: AllocationBlock): string {
  const result = outcome?.hasAllocation ? outcome : undefined;
  const { problem } = analysis;
  const value = blockValue(analysis, block);
  const { openItems, current, achievable, isSettled } = value;
  const open = `leaves ${counted(openItems.length, "item")} open: ${itemList(problem, openItems)}.`;
  return paragraphs(
    `${bold(`Allocation ${shownName(block.name)}`)} ${openItems.length === 0 ? "is complete." : escapeMarkdown(open)}`,
    lines(
      `Current value g ${productText(problem, current)}`,
      `Achievable value h ${productText(problem, achievable)}`,
      result ? comparison(value, result) : absenceNote(outcome, "compare it with the optimum"),
    ),
    result && isSettled ? changes(result, value) : valueTable(problem, result, value),
  );
}

function valueTable(problem: Problem, result: Result | undefined, value: BlockValue): string | false {
  const rows = rowsAround(problem.agents.length, 0, (agent) => [
    escapeMarkdown(shownName(problem.agents[agent].name)),
    escapeMarkdown(itemList(problem, value.allocation[agent], 5)) || "–",
    ...[value.current, value.achievable, ...(result ? [result] : [])].map(({ utilities }) =>
      amountText(utilities[agent]),
    ),
  ]);
  const header = ["Agent", "Bundle", "g", "h", ...(result ? [`In ${result.title}`] : [])];
  return rows.length > 0 && table("llrrr", header, rows);
}

/** Only what differs from the result. */
function changes(result: Result, { allocation }: BlockValue): string | false {
  const { moves, agents } = difference(result.problem, result.bundles, allocation);
  const moveText = ({ items, from, to }: (typeof moves)[number]) =>
    `${shortList(items, String, MOST_MOVES)} from ${from ?? "nobody"} to ${to ?? "nobody"}`;
  const rows = rowsAround(agents.length, 0, (index) => {
    const { name, after, change } = agents[index];
    return [name, after, change].map(escapeMarkdown);
  });
  return (
    moves.length > 0 &&
    paragraphs(
      escapeMarkdown(`It moves ${shortList(moves, moveText, MOST_MOVES, "; ")}.`),
      table("lrr", ["Agent", "Utility", `Against ${result.title}`], rows),
    )
  );
}

/** "= 5 × 2 = 10". */
function productText({ agents }: Problem, { utilities, nashWithMean: text }: Score): string {
  const [sign, number] = relation(text);
  if (agents.length < 2 || agents.length > MOST_FACTORS) return `${sign} ${bold(number)}`;
  const factors = agents.map(
    ({ entitlement }, agent) => amountText(utilities[agent]) + (entitlement > 1 ? superscript(entitlement) : ""),
  );
  return `= ${factors.join(" × ")} ${sign} ${bold(number)}`;
}
