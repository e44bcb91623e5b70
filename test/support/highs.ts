// Solves a problem's exported MILP with HiGHS, and reads the allocation back.
import loadHighs from "highs";
import type { Problem } from "../../server/src/auction/problem";
import { exportLp } from "../../server/src/formats/lp/export";
import { getsVariable } from "../../server/src/formats/lp/model";

let loading: ReturnType<typeof loadHighs> | undefined;

/** Spare items are left with nobody, and so is everything if HiGHS found no allocation in time. */
export async function solveWithHighs(problem: Problem, { seconds = 60, lp = exportLp(problem) } = {}) {
  const highs = await (loading ??= loadHighs());
  const start = performance.now();
  const answer = highs.solve(lp, { output_flag: false, time_limit: seconds, mip_rel_gap: 0, mip_abs_gap: 1e-7 });
  const milliseconds = performance.now() - start;
  const columns = answer.Columns as Record<string, { Primal?: number } | undefined>;
  const allocation = problem.agents.map((_, agent) =>
    [...problem.items.keys()].filter((item) => (columns[getsVariable(agent, item)]?.Primal ?? 0) > 0.5),
  );
  return { optimal: answer.Status === "Optimal", objective: answer.ObjectiveValue, allocation, milliseconds };
}
