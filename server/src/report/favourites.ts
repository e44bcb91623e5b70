// How many agents got their first favourite, their second, and so on.
import type { Allocation } from "../auction/allocation";
import { compare, decimalText } from "../auction/decimal";
import type { Goal, Problem } from "../auction/problem";
import { countingGoals } from "../auction/valuation";

export interface Favourites {
  /** How many agents' best goal that is met is their first favourite, their second, and so on. */
  readonly counts: readonly number[];
  /** How many want something and get none of it. */
  readonly none: number;
}

export function favourites({ agents }: Problem, allocation: Allocation): Favourites {
  const counts: number[] = [];
  let none = 0;
  agents.forEach(({ goals }, agent) => {
    const rank = favouriteRank(goals, allocation[agent]);
    if (rank !== null) counts[rank - 1] = (counts[rank - 1] ?? 0) + 1;
    else if (goals.some(needsItems)) none++;
  });
  return { counts: Array.from(counts, (count) => count ?? 0), none };
}

/** 1 if the bundle meets the heaviest goal, and null if it meets none. Goals of one weight share a rank. */
export function favouriteRank(goals: readonly Goal[], bundle: readonly number[]): number | null {
  const met = countingGoals(goals, bundle).filter(needsItems);
  if (met.length === 0) return null;
  const best = met.reduce((a, b) => (compare(b.weight, a.weight) > 0 ? b : a));
  const heavier = goals.filter((goal) => needsItems(goal) && compare(goal.weight, best.weight) > 0);
  return new Set(heavier.map(({ weight }) => decimalText(weight))).size + 1;
}

function needsItems({ cube }: Goal): boolean {
  return cube.length > 0;
}
