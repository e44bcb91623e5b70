// Deprecated: one owner an item. Use allocation.ts and valuation.ts.
import { add, type Decimal, ZERO } from "./decimal";
import type { Problem } from "./problem";

/** Each item's owner, or `NOBODY`. */
export type Allocation = readonly number[];

export const NOBODY = -1;

/** A goal is lost once someone else holds one of its items, and open while it is neither met nor lost. */
export type GoalState = "met" | "open" | "lost";

export function goalState(cube: readonly number[], agent: number, allocation: Allocation): GoalState {
  let state: GoalState = "met";
  for (const item of cube) {
    if (allocation[item] === NOBODY) state = "open";
    else if (allocation[item] !== agent) return "lost";
  }
  return state;
}

/** Each agent's items, ascending. */
export function bundles(problem: Problem, allocation: Allocation): number[][] {
  const result = problem.agents.map((): number[] => []);
  allocation.forEach((owner, item) => {
    if (owner !== NOBODY) result[owner].push(item);
  });
  return result;
}

/** Each agent's current value g: the weight of its goals that are met. */
export function utilities(problem: Problem, allocation: Allocation): Decimal[] {
  return weightsWhere(problem, allocation, (state) => state === "met");
}

/** Each agent's achievable value h: the weight of its goals that are not lost. */
export function achievableUtilities(problem: Problem, allocation: Allocation): Decimal[] {
  return weightsWhere(problem, allocation, (state) => state !== "lost");
}

/** For each item, whether it is spare: in no goal that is met, so that it adds nothing where it is. */
export function spareItems(problem: Problem, allocation: Allocation): boolean[] {
  const spare = problem.items.map(() => true);
  problem.agents.forEach(({ goals }, agent) => {
    for (const { cube } of goals) {
      if (goalState(cube, agent, allocation) === "met") for (const item of cube) spare[item] = false;
    }
  });
  return spare;
}

function weightsWhere(problem: Problem, allocation: Allocation, counts: (state: GoalState) => boolean): Decimal[] {
  return problem.agents.map(({ goals }, agent) => {
    let total = ZERO;
    for (const { cube, weight } of goals) if (counts(goalState(cube, agent, allocation))) total = add(total, weight);
    return total;
  });
}

export function ownersOf(problem: Problem, allocation: readonly (readonly number[])[]): Allocation {
  const owners = problem.items.map(() => NOBODY);
  allocation.forEach((bundle, agent) => bundle.forEach((item) => (owners[item] = agent)));
  return owners;
}
