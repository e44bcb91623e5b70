// A problem as the search over lots sees it: a table of whole weights, a few cubes, and the goals on tangled items.
import { has, seatsOf } from "../../../auction/allocation";
import { unitsAt } from "../../../auction/decimal";
import { finestScale, type Goal, type Problem } from "../../../auction/problem";
import { leastItems, mostItems } from "../../../auction/rules";

/** Sums of whole weights are exact up to this total, and so is the test whether one divides another. */
const MOST_UNITS = 2 ** 50;

/** Each list of numbers has one for each agent, unless it says otherwise. */
export interface Estate {
  readonly problem: Problem;
  readonly agents: number;
  /** The most lots that a division of it has. */
  readonly size: number;
  /** Weights are whole units of this scale. */
  readonly scale: number;
  readonly entitlements: readonly number[];
  /** The fewest and the most items that each may hold. */
  readonly needs: readonly number[];
  readonly places: readonly number[];
  /** The utility of each agent's entitled part of everything. */
  readonly shares: readonly number[];
  /** Ascending, and each agent's goals that hold these or no item. */
  readonly tangled: readonly number[];
  readonly tangledGoals: readonly (readonly Goal[])[];
  /** The other goals, by item. */
  readonly singles: readonly (readonly number[])[];
  /** Each set of several items once, the heaviest first. */
  readonly cubes: readonly Lot[];
  /** What to add to a value in these units. */
  readonly offset: number;
}

export interface Lot {
  readonly items: number[];
  readonly weights: number[];
}

/** The problem is a part. Undefined if its weights have too many digits. */
export function estateOf(problem: Problem, tangled: readonly number[]): Estate | undefined {
  const { agents, items } = problem;
  const scale = Math.max(...agents.map(({ goals }) => finestScale(goals)));
  const entitlements = agents.map(({ entitlement }) => entitlement);
  const money = entitlements.reduce((sum, each) => sum + each, 0);
  const zeros = () => agents.map(() => 0);
  const totals = zeros();
  const singles = items.map(zeros);
  const tangledGoals = agents.map((): Goal[] => []);
  const cubes = new Map<string, Lot>();
  const weightsOf = (cube: readonly number[]): number[] => {
    if (cube.length === 1) return singles[cube[0]];
    const lot = cubes.get(cube.join()) ?? { items: [...cube], weights: zeros() };
    cubes.set(cube.join(), lot);
    return lot.weights;
  };
  agents.forEach(({ goals }, agent) => {
    for (const goal of goals) {
      const units = Number(unitsAt(goal.weight, scale));
      totals[agent] += units;
      if (goal.cube.length === 0 || has(tangled, goal.cube[0])) tangledGoals[agent].push(goal);
      else weightsOf(goal.cube)[agent] += units;
    }
  });
  if (totals.some((total) => total * (tangled.length > 0 ? agents.length : 1) > MOST_UNITS)) return undefined;
  const heft = ({ weights }: Lot) => Math.max(...weights.map((weight, agent) => weight / totals[agent]));
  return {
    problem,
    agents: agents.length,
    size: items.reduce((sum, _, item) => sum + Math.max(1, mostHolders(problem, item)), 0),
    scale,
    entitlements,
    needs: agents.map(leastItems),
    places: agents.map(mostItems),
    shares: totals.map((total, agent) => (total * entitlements[agent]) / money),
    tangled,
    tangledGoals,
    singles,
    cubes: [...cubes.values()].sort((a, b) => heft(b) - heft(a)),
    offset: -money * scale * Math.LN10,
  };
}

export function mostHolders(problem: Problem, item: number): number {
  return Math.min(problem.agents.length, seatsOf(problem, item).most);
}
