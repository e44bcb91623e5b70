// What can be handed on: a result as a report or as CSV, and a problem as a model for another solver.
import { exportCsv as csvOf } from "../formats/csv-export";
import { exportLp as lpOf } from "../formats/lp/export";
import type { SolveReport } from "../report/solve-report";
import { InputError } from "../text/input-error";
import { originOf, soundAnalysisOf } from "./handles";
import type { Problem } from "./problem";

export function exportCsv(result: SolveReport): string {
  const { analysis, solution } = allocated(result, "exportCsv");
  return csvOf(analysis.problem, solution);
}

export function exportLp(problem: Problem): string {
  return lpOf(soundAnalysisOf(problem, "exportLp").problem);
}

function allocated(result: SolveReport, caller: string) {
  const origin = originOf(result, caller);
  if (origin.solution.obeysRules) return origin;
  throw new InputError("problem", `This result has no allocation to export: its status is ${origin.solution.status}.`);
}
