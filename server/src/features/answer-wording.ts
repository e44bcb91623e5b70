// The answers to the questions that follow a result, in the words that the editor and the terminal share.
import type { Allocation } from "../auction/allocation";
import type { EnvyFreeAnswer, TiesAnswer, WhatIfAnswer } from "../auction/answer";
import { movesBetween, servedCount } from "../auction/moves";
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import { utilities } from "../auction/valuation";
import type { ExplainedAnswer } from "../protocol/answers";
import { closenessText, toneOf, verdictText } from "../report/verdict";
import { counted, groupDigits } from "../text/numbers";
import { printable } from "../text/terminal";
import { shortList } from "./wording";

const MOST_RULES = 8;

export interface Wording extends Omit<ExplainedAnswer, "options" | "isSettled"> {
  /** To be shown as differences from the result. */
  readonly allocations: readonly Allocation[];
}

/** `conflict` has the rules at fault, if there is no allocation with the further rules. */
export function whatIfWording(
  problem: Problem,
  { before, after }: WhatIfAnswer,
  conflict: readonly { text: string }[],
): Wording {
  if (after.status === "infeasible") {
    const details =
      conflict.length > 0
        ? [`These rules cannot hold together: ${shortList(conflict, ({ text }) => printable(text), MOST_RULES, "; ")}.`]
        : [];
    return { tone: "bad", headline: "It cannot be done.", details, allocations: [] };
  }
  if (!after.obeysRules) return undecided(`The search ${stopText(after)} before it found an allocation.`);
  const details = [
    ...doubt("The allocation with the rule", after),
    ...(before.obeysRules ? doubt(COMPARED, before) : []),
  ];
  const moves = movesBetween(problem, before.allocation, after.allocation).length;
  const headline = !before.obeysRules
    ? "With that, there is an allocation."
    : moves === 0
      ? "Nothing would change."
      : `It would take ${counted(moves, "move")}.`;
  return { tone: toneOf(after), headline, details, allocations: [after.allocation] };
}

export function tiesWording({ first, others, hasMore, status }: TiesAnswer): Wording {
  if (first.status === "infeasible") return NO_ALLOCATION;
  if (first.status !== "optimal") return undecided(`The search ${stopText(first)} before it had proven an optimum.`);
  const how = status === "memory-limit" ? "met too many near ties to tell them apart" : stopText({ status });
  const stop = hasMore === null ? `The search ${how}` : undefined;
  if (others.length === 0 && !hasMore) {
    if (stop) return undecided(`${stop}, and had found no other optimum.`);
    const details = ["Every other allocation is worse, or differs only in spare items."];
    return { tone: "good", headline: "It is the only best allocation.", details, allocations: [] };
  }
  const count = groupDigits(others.length + 1);
  const amount = stop ? `At least ${count}` : hasMore ? `More than ${count}` : count;
  return {
    tone: "caution",
    headline: `${others.length === 0 ? "Several" : amount} allocations are equally good.`,
    details: [
      first.seed === undefined
        ? "The order in the file decided between them. Drawing lots is fairer."
        : `Lots decided between them, with seed ${first.seed}.`,
      ...(stop ? [`${stop}, so there may be more.`] : []),
    ],
    allocations: others,
  };
}

export function lotteryWording(problem: Problem, result: Solution, drawn: Solution, seed: number): Wording {
  if (drawn.status === "infeasible") return NO_ALLOCATION;
  if (drawn.status !== "optimal") return undecided(`The search ${stopText(drawn)} before the lots could be drawn.`);
  const isSame = movesBetween(problem, result.allocation, drawn.allocation).length === 0;
  return {
    tone: "good",
    headline: `Seed ${seed} draws ${isSame ? "the allocation shown above" : "another allocation"}.`,
    details: [`Anyone can repeat the draw here, or with: ppcubes solve FILE --lottery ${seed}`],
    allocations: [drawn.allocation],
  };
}

export function envyFreeWording(problem: Problem, { optimum, envyFree }: EnvyFreeAnswer): Wording {
  if (optimum.status === "infeasible") return NO_ALLOCATION;
  if (envyFree.status === "infeasible") {
    const details = [
      "This is proven: however the items are given out, somebody values another's bundle above their own.",
    ];
    return { tone: "bad", headline: "No allocation is envy-free.", details, allocations: [] };
  }
  if (!envyFree.obeysRules) {
    return undecided(
      `The search ${stopText(envyFree)}. It found no envy-free allocation, and no proof that there is none.`,
    );
  }
  if (movesBetween(problem, optimum.allocation, envyFree.allocation).length === 0) {
    const details = doubt("This allocation", envyFree);
    return { tone: "good", headline: "Nobody envies anybody as it is.", details, allocations: [] };
  }
  const closeness = envyFree.gap === null ? "" : ` It is ${closenessText(envyFree.gap)} without envy.`;
  const proof =
    envyFree.status === "optimal"
      ? `No envy-free allocation is ${envyFree.gap ? "noticeably " : ""}better.`
      : `The search ${stopText(envyFree)}.${closeness}`;
  const [served, most] = [envyFree, optimum].map(({ allocation }) => servedCount(utilities(problem, allocation)));
  const leavesOut = served < most && envyFree.status === "optimal";
  if (leavesOut && served === 0) {
    const headline = "Envy can be avoided only by giving nobody anything of value.";
    return { tone: "bad", headline, details: ["This is proven."], allocations: [] };
  }
  return {
    tone: leavesOut ? "caution" : toneOf(envyFree),
    headline: leavesOut
      ? `Envy can be avoided only by leaving ${counted(most - served, "more agent")} with nothing of value.`
      : "There is an allocation in which nobody envies anybody.",
    details: [proof, ...doubt(COMPARED, optimum)],
    allocations: [envyFree.allocation],
  };
}

const COMPARED = "The allocation that it is compared with";
const NO_ALLOCATION: Wording = {
  tone: "bad",
  headline: "No allocation obeys the rules.",
  details: [],
  allocations: [],
};

function undecided(why: string): Wording {
  return { tone: "caution", headline: "That is not known yet.", details: [why], allocations: [] };
}

function doubt(subject: string, solution: Solution): string[] {
  return solution.status === "optimal" ? [] : [`${subject} is not proven the best: ${verdictText(solution)}.`];
}

function stopText({ status }: Pick<Solution, "status">): string {
  if (status === "memory-limit") return "was too large for the memory that it may use, and stopped";
  if (status === "good-enough") return "stopped at the gap that was asked for";
  return status === "cancelled" ? "was cancelled" : status === "time-limit" ? "reached the time limit" : "stopped";
}
