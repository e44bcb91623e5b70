// The answers to the questions that follow a result as JSON, as the command line, the server and the library give them.
import { NOBODY } from "../auction/allocation";
import type { EnvyFreeAnswer, TiesAnswer, WhatIfAnswer } from "../auction/answer";
import { costOf, movesBetween } from "../auction/moves";
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import { utilities } from "../auction/valuation";
import { type LinesOf, solveReport, type SolveReport } from "./solve-report";

export interface ChangeReport {
  before: SolveReport;
  after: SolveReport;
  /** One for each seat that changes hands. Null stands for nobody. */
  moves: { item: string; from: string | null; to: string | null }[];
  /** The part by which the geometric mean falls; null if the number served changes, or there is no allocation. */
  cost: number | null;
}

export interface TiesReport {
  /** Null if the search stopped before it could tell. */
  unique: boolean | null;
  /** Whether there are optima beyond those listed; null if the search stopped first. */
  more: boolean | null;
  /** If no optimum was proven, the one result that there is. */
  allocations: SolveReport[];
}

/** `changed` is the problem with the further rules. */
export function whatIfReport(
  problem: Problem,
  changed: Problem,
  { before, after }: WhatIfAnswer,
  linesOf?: { readonly before?: LinesOf; readonly after?: LinesOf },
): ChangeReport {
  return {
    before: solveReport(problem, before, linesOf?.before),
    after: solveReport(changed, after, linesOf?.after),
    ...change(changed, before, after),
  };
}

export function envyFreeReport(problem: Problem, answer: EnvyFreeAnswer, linesOf?: LinesOf): ChangeReport {
  const whatIf = { before: answer.optimum, after: answer.envyFree };
  return whatIfReport(problem, problem, whatIf, { before: linesOf, after: linesOf });
}

export function tiesReport(problem: Problem, { first, others, hasMore }: TiesAnswer, linesOf?: LinesOf): TiesReport {
  const solutions = [first, ...others.map((allocation) => ({ ...first, allocation }))];
  const isOnly = others.length === 0 && !hasMore && first.status !== "infeasible";
  return {
    unique: isOnly && hasMore === null ? null : isOnly,
    more: hasMore,
    allocations: solutions.map((solution) => solveReport(problem, solution, linesOf)),
  };
}

function change(problem: Problem, before: Solution, after: Solution): Pick<ChangeReport, "moves" | "cost"> {
  if (!before.obeysRules || !after.obeysRules) return { moves: [], cost: null };
  const name = (agent: number) => (agent === NOBODY ? null : problem.agents[agent].name);
  return {
    moves: movesBetween(problem, before.allocation, after.allocation).map(({ item, from, to }) => ({
      item: problem.items[item],
      from: name(from),
      to: name(to),
    })),
    cost: costOf(problem, utilities(problem, before.allocation), utilities(problem, after.allocation)),
  };
}
