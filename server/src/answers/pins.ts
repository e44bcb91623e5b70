// Narrows a problem by settling who holds what, with the solver's own `give` and `forbid`.
import { type Allocation, has, seatsOf } from "../auction/allocation";
import type { Problem } from "../auction/problem";
import { fitsLimits } from "../auction/rules";
import { countingGoals } from "../auction/valuation";
import { withItem } from "./spare-items";

/** An agent's hold on an item. */
export interface Holding {
  readonly agent: number;
  readonly item: number;
}

export function holdings(allocation: Allocation): Holding[] {
  return allocation.flatMap((bundle, agent) => bundle.map((item) => ({ agent, item })));
}

/** The allocation without its spare items. */
export function neededItems({ agents }: Problem, allocation: Allocation): Allocation {
  return allocation.map((bundle, agent) => {
    const needed = new Set(countingGoals(agents[agent].goals, bundle).flatMap(({ cube }) => cube));
    return bundle.filter((item) => needed.has(item));
  });
}

/** Undefined if a ban, an upper limit or the seats plainly rule the gifts out. */
export function giving(problem: Problem, gifts: readonly Holding[]): Problem | undefined {
  const agents = [...problem.agents];
  for (const { agent, item } of gifts) {
    const own = agents[agent];
    if (has(own.forbidden, item)) return undefined;
    if (!has(own.given, item)) agents[agent] = { ...own, given: withItem(own.given, item) };
  }
  const filled = problem.items.map(() => 0);
  const fits = agents.every(
    ({ given, limits }) =>
      fitsLimits(limits, given) && given.every((item) => ++filled[item] <= seatsOf(problem, item).most),
  );
  return fits ? { ...problem, agents } : undefined;
}

/** The item is not one that the agent is given. */
export function forbidding(problem: Problem, { agent, item }: Holding): Problem {
  const own = problem.agents[agent];
  return { ...problem, agents: problem.agents.with(agent, { ...own, forbidden: withItem(own.forbidden, item) }) };
}
