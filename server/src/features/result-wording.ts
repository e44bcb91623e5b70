// A result as a whole, in words.
import { compare } from "../auction/decimal";
import type { Problem } from "../auction/problem";
import { hasSeats } from "../auction/rules";
import type { Solution } from "../auction/solution";
import { totalWeight } from "../auction/valuation";
import { type FavouriteRow, FEW_AGENTS } from "../protocol/explanation";
import { favourites } from "../report/favourites";
import type { RuleLine } from "../report/solve-report";
import { counted, durationText, gapText, groupDigits, roundedNumber } from "../text/numbers";
import { printable } from "../text/terminal";
import type { Result } from "./result";
import type { Score } from "./score";
import { agentList } from "./wording";

export const CONFLICT_INTRODUCTION = "These cannot hold together; loosen or remove one of them:";

/** Favourites after these are counted together. */
const ORDINALS = ["First", "Second", "Third", "Fourth", "Fifth"];

export function headline({ status, obeysRules, amongEnvyFree }: Solution, score: Score): string {
  if (!obeysRules && amongEnvyFree) {
    return status === "infeasible" ? "No allocation is envy-free" : "No envy-free allocation was found";
  }
  if (!obeysRules) return status === "infeasible" ? "No allocation obeys the rules" : "No allocation found yet";
  const { served, servesAll, utilities, productWithMean: product } = score;
  const agents = counted(utilities.length, "agent");
  const who = `${servesAll ? "All" : `${groupDigits(served)} of`} ${agents} served`;
  // The product of many utilities says nothing to a reader.
  if (utilities.length > FEW_AGENTS) {
    return served === 0 ? "No agent is served" : `${who}, geometric mean ${roundedNumber(score.geometricMean)}`;
  }
  if (servesAll) return `Nash welfare ${product}`;
  return `Nash welfare 0: ${served === 0 ? "no agent is served" : `${who}, with product ${product}`}`;
}

export function details(result: Result): string[] {
  const { problem, solution, value, hasAllocation } = result;
  const { stats } = solution;
  return [
    ...(hasAllocation ? leftOutNotes(result) : []),
    hasAllocation &&
      problem.agents.some(({ entitlement }) => entitlement > 1) &&
      "Each utility counts to the power of its agent's entitlement.",
    hasAllocation && otherMeasure(value),
    ...lotNotes(result),
    ...stopNotes(result),
    `The search took ${durationText(stats.milliseconds)} (${stats.algorithm}, ${counted(stats.nodes, "node")}).`,
  ].filter((sentence) => sentence !== false);
}

export function leftOutNotes({ problem, leftOut, solution, value }: Result, list = agentList): string[] {
  if (leftOut.length === 0) return [];
  const why = solution.gap === null || solution.amongEnvyFree ? "" : " No allocation serves more agents.";
  return [`Left out: ${list(problem, leftOut)}.${why}`, value.served > 0 && scaleNote(problem)].filter(
    (sentence) => sentence !== false,
  );
}

export function conflictText({ line, text }: RuleLine): string {
  return `${line === null ? "" : `line ${line}: `}${printable(text)}`;
}

/** How many agents get their first favourite, and so on. Empty for a few agents without seats, who are seen at a glance. */
export function favouriteRows({ problem, bundles }: Result): FavouriteRow[] {
  if (problem.agents.length <= FEW_AGENTS && !hasSeats(problem)) return [];
  const { counts, none } = favourites(problem, bundles);
  const later = counts.slice(ORDINALS.length).reduce((sum, count) => sum + count, 0);
  return [
    ...counts.slice(0, ORDINALS.length).map((count, rank) => ({ label: `${ORDINALS[rank]} favourite`, count })),
    ...(later > 0 ? [{ label: "A later one", count: later }] : []),
    ...(none > 0 ? [{ label: "None", count: none }] : []),
  ];
}

export function lotNotes({ solution: { seed }, hasAllocation }: Result): string[] {
  return seed !== undefined && hasAllocation ? [`Ties were broken by lot, with seed ${seed}.`] : [];
}

/** What a stop means, and what to do about it. */
export function stopNotes({ solution: { status, gap }, tone, hasAllocation }: Result): string[] {
  if (status === "optimal" || status === "infeasible") return [];
  if (!hasAllocation) return ["There may well be one: the search stopped too soon to tell."];
  if (status === "good-enough") return ["The search stopped at the gap that was asked for."];
  if (tone === "good")
    return ["The search stopped before the last step of the proof. No allocation is noticeably better."];
  return [
    gap !== null && `The best possible has a geometric mean that is at most ${gapText(gap)} higher.`,
    status === "time-limit" && "A longer time limit may find a better allocation, or prove this one.",
    status === "memory-limit" && "The textbook search keeps every open node; the auto algorithm does not.",
  ].filter((sentence) => sentence !== false);
}

/** The product or the geometric mean, whichever the headline lacks. */
function otherMeasure({ served, servesAll, utilities, isProductLong, productText, geometricMean }: Score) {
  if (served === 0) return false;
  if (utilities.length > FEW_AGENTS) {
    return `${servesAll ? "The Nash welfare, the product of the utilities," : "The product of the served agents' utilities"} is ${productText}.`;
  }
  const mean = servesAll ? "The geometric mean of the utilities" : "The served agents' geometric mean";
  return !isProductLong && `${mean} is ${roundedNumber(geometricMean)}.`;
}

/** Among agents who cannot all be served, larger numbers win. One without goals does not compete. */
function scaleNote({ agents }: Problem): string | false {
  const rivals = agents.filter(({ goals }) => goals.length > 0);
  const totals = rivals.map(({ goals }) => totalWeight(goals));
  const differing = [
    totals.some((total) => compare(total, totals[0]) !== 0) && "totals",
    rivals.some(({ entitlement }) => entitlement !== rivals[0].entitlement) && "entitlements",
  ].filter((what) => what !== false);
  if (differing.length === 0) return false;
  const advice = differing[0] === "totals" ? " For equal terms, give each the same number of points to spread." : "";
  return `The agents' ${differing.join(" and ")} differ, which can decide who is left out.${advice}`;
}
