// The rules, in the forms that the searches use.
import { NOBODY } from "../auction/owners";
import type { Problem } from "../auction/problem";

/** The allocation that holds the given items and nothing else. */
export function gifts(problem: Problem): number[] {
  const allocation = problem.items.map(() => NOBODY);
  problem.agents.forEach(({ given }, agent) => {
    for (const item of given) allocation[item] = agent;
  });
  return allocation;
}

/** For each item, the agents that must not get it. */
export function barredAgents(problem: Problem): ReadonlySet<number>[] {
  const none = new Set<number>();
  const barred = problem.items.map(() => none);
  problem.agents.forEach(({ forbidden }, agent) => {
    for (const item of forbidden) {
      if (barred[item] === none) barred[item] = new Set();
      barred[item].add(agent);
    }
  });
  return barred;
}
