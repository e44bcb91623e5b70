// What can be handed on: a result as a report or as CSV, and a problem as a model for another solver.
import * as v from "valibot";
import { exportCsv as csvOf } from "../formats/csv-export";
import { exportHtml } from "../formats/html/report";
import { exportLp as lpOf } from "../formats/lp/export";
import { statedCurrency } from "../formats/table/currency";
import type { SolveReport } from "../report/solve-report";
import { InputError } from "../text/input-error";
import { fields, STRING } from "../text/schemas";
import { checked } from "./arguments";
import { originOf, soundAnalysisOf } from "./handles";
import type { ReportOptions } from "./options";
import type { Problem } from "./problem";

const TEXT = v.optional(STRING);
const REPORT_OPTIONS = fields({ for: TEXT, title: TEXT, currency: TEXT });

/** The result in plain words, as one HTML page that needs no other file. */
export function report(result: SolveReport, options: ReportOptions = {}): string {
  const { analysis, solution } = allocated(result, "report");
  const { currency = statedCurrency(analysis.text), ...rest } = checked("options", REPORT_OPTIONS, options);
  return exportHtml(analysis.problem, solution, { ...rest, currency });
}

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
