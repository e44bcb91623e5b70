// Solves a problem's exported MILP with HiGHS.
import loadHighs from "highs";
import { exportLp } from "../../server/src/formats/lp/export";
import { allocationFrom } from "./milp";

let loading;

export async function solveWithHighs(problem, lp = exportLp(problem)) {
  const highs = await (loading ??= loadHighs());
  const tolerances = { mip_rel_gap: 0, mip_abs_gap: 1e-7, mip_feasibility_tolerance: 1e-8 };
  const answer = highs.solve(lp, { output_flag: false, time_limit: 60, ...tolerances });
  const allocation = allocationFrom(problem, (name) => answer.Columns[name]?.Primal);
  return { status: answer.Status, objective: answer.ObjectiveValue, allocation };
}
