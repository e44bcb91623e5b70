// The result of a solve as JSON, as the command line, the server and the library give it.
import { bundles, NOBODY, spareItems, utilities } from "../auction/owners";
import { decimalText } from "../auction/decimal";
import { fairnessFor } from "../auction/fairness";
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import { welfare } from "../auction/welfare";

/** Exact numbers are plain decimal strings. */
export interface SolveReport {
  status: Solution["status"];
  nashWelfare: string;
  served: number;
  servedProduct: string;
  gap: number | null;
  agents: AgentReport[];
  unassigned: string[];
  stats: Solution["stats"];
}

export interface AgentReport {
  name: string;
  items: string[];
  /** Those of `items` that add nothing to the utility. */
  spare: string[];
  utility: string;
  entitlement: number;
  /** These three weigh each utility by its agent's entitlement. */
  envyFree: boolean;
  envyFreeUpToOneItem: boolean;
  proportional: boolean;
  /** The agents whom this one envies, and what their bundles are worth to it. */
  envies: { name: string; worth: string }[];
}

export function solveReport(problem: Problem, { status, owners: allocation, gap, stats }: Solution): SolveReport {
  const values = utilities(problem, allocation);
  const { served, servedProduct } = welfare(problem, values);
  const product = decimalText(servedProduct);
  const spare = spareItems(problem, allocation);
  const names = (items: readonly number[]) => items.map((item) => problem.items[item]);
  return {
    status,
    nashWelfare: served === values.length ? product : "0",
    served,
    servedProduct: product,
    gap,
    agents: bundles(problem, allocation).map((bundle, agent) => {
      const { name, entitlement } = problem.agents[agent];
      const { envyFree, envyFreeUpToOneItem, proportional, opinions } = fairnessFor(problem, allocation, agent);
      return {
        name,
        items: names(bundle),
        spare: names(bundle.filter((item) => spare[item])),
        utility: decimalText(values[agent]),
        entitlement,
        envyFree,
        envyFreeUpToOneItem,
        proportional,
        envies: opinions
          .filter(({ envy }) => envy !== "none")
          .map((other) => ({ name: problem.agents[other.agent].name, worth: decimalText(other.worth) })),
      };
    }),
    unassigned: problem.items.filter((_, item) => allocation[item] === NOBODY),
    stats,
  };
}
