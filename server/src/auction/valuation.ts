// What a bundle is worth to an agent: the sum, over its choices, of the heaviest goal that is met.
import { type Allocation, type Bundle, goalState, hasAll, holdersOf } from "./allocation";
import { compare, type Decimal, sum } from "./decimal";
import type { Goal, Problem } from "./problem";

export function worth(goals: readonly Goal[], bundle: Bundle): Decimal {
  return totalWeight(goals.filter(({ cube }) => hasAll(bundle, cube)));
}

/** What the goals are worth if all of them are met. */
export function totalWeight(goals: readonly Goal[]): Decimal {
  return sum(bestOfEachChoice(goals).map(({ weight }) => weight));
}

/** The goals that make up the bundle's worth, in order. */
export function countingGoals(goals: readonly Goal[], bundle: Bundle): readonly Goal[] {
  return bestOfEachChoice(goals.filter(({ cube }) => hasAll(bundle, cube)));
}

/** Leaves out each goal that has a heavier alternative in the list, or an earlier one as heavy. */
export function bestOfEachChoice(goals: readonly Goal[]): readonly Goal[] {
  if (!hasAlternatives(goals)) return goals;
  const best = new Map<number, Goal>();
  for (const goal of goals) {
    if (goal.choice === undefined) continue;
    const rival = best.get(goal.choice);
    if (!rival || compare(goal.weight, rival.weight) > 0) best.set(goal.choice, goal);
  }
  return goals.filter((goal) => goal.choice === undefined || best.get(goal.choice) === goal);
}

/** The goals by choice, in order. One that stands alone is a choice of one. */
export function choicesOf<Each extends Pick<Goal, "choice">>(goals: readonly Each[]): Each[][] {
  const choices = new Map<number, Each[]>();
  goals.forEach((goal, index) => {
    if (!choices.get(goal.choice ?? -1 - index)?.push(goal)) choices.set(goal.choice ?? -1 - index, [goal]);
  });
  return [...choices.values()];
}

export function hasAlternatives(goals: readonly Goal[]): boolean {
  return goals.some(({ choice }) => choice !== undefined);
}

/** Each agent's current value g. */
export function utilities({ agents }: Problem, allocation: Allocation): Decimal[] {
  return agents.map(({ goals }, agent) => worth(goals, allocation[agent]));
}

/** Each agent's achievable value h: the worth of its goals that are not lost. */
export function achievableUtilities(problem: Problem, allocation: Allocation): Decimal[] {
  const holders = holdersOf(problem, allocation);
  return problem.agents.map(({ goals }, agent) =>
    totalWeight(goals.filter(({ cube }) => goalState(problem, cube, allocation[agent], holders) !== "lost")),
  );
}

/** The bundle's items that are in no goal that counts, so that they add nothing where they are. */
export function spareItems(goals: readonly Goal[], bundle: Bundle): number[] {
  const used = new Set(countingGoals(goals, bundle).flatMap(({ cube }) => cube));
  return bundle.filter((item) => !used.has(item));
}
