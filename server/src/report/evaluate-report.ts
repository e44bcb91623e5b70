// What a file's allocation blocks are worth, as JSON.
import type { Allocation } from "../auction/allocation";
import { decimalText } from "../auction/decimal";
import type { Problem } from "../auction/problem";
import { achievableUtilities, utilities } from "../auction/valuation";
import { welfare } from "../auction/welfare";

/** `current` is g and `achievable` is h, as plain decimal strings. */
export interface AllocationReport {
  name: string;
  current: string;
  achievable: string;
  agents: { name: string; items: string[]; current: string; achievable: string }[];
}

export function allocationReport(problem: Problem, name: string, allocation: Allocation): AllocationReport {
  const current = utilities(problem, allocation);
  const achievable = achievableUtilities(problem, allocation);
  return {
    name,
    current: decimalText(welfare(problem, current).nash),
    achievable: decimalText(welfare(problem, achievable).nash),
    agents: allocation.map((bundle, agent) => ({
      name: problem.agents[agent].name,
      items: bundle.map((item) => problem.items[item]),
      current: decimalText(current[agent]),
      achievable: decimalText(achievable[agent]),
    })),
  };
}
