// Finds identical agents. Swapping two of them changes no product, so one order is enough to search.
// Weights are compared exactly, since two that differ may be one double.
import { decimalText } from "../../auction/decimal";
import type { Problem } from "../../auction/problem";

/** The agents of a folded problem, in groups of identical ones. */
export function twinAgents(problem: Problem, weights: readonly (readonly number[])[]): number[][] {
  const checksum = (agent: number) =>
    problem.agents[agent].goals.reduce(
      (total, { cube }, goal) => (total + Math.imul((cube[0] ?? -1) + 2, 1024 * weights[agent][goal])) | 0,
      0,
    );
  const description = (agent: number) => {
    const { goals, limits, forbidden, entitlement } = problem.agents[agent];
    const written = goals.map(({ cube, weight, choice }) => `${cube.join()}:${decimalText(weight)}|${choice}`);
    return JSON.stringify([limits, forbidden, entitlement, written.sort()]);
  };
  return groupBy([...problem.agents.keys()], checksum).flatMap((alike) =>
    alike.length === 1 ? [alike] : groupBy(alike, description),
  );
}

export function groupBy(members: readonly number[], key: (member: number) => number | string): number[][] {
  const groups = new Map<number | string, number[]>();
  for (const member of members) {
    const name = key(member);
    if (!groups.get(name)?.push(member)) groups.set(name, [member]);
  }
  return [...groups.values()];
}
