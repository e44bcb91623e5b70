// Who holds what.
import type { Problem, Range } from "./problem";

/** A bundle for each agent. */
export type Allocation = readonly Bundle[];

/** Distinct items, ascending. */
export type Bundle = readonly number[];

/** Stands in for an agent where there is none. */
export const NOBODY = -1;

/** A goal is lost once one of its items is full and not the agent's, and open while it is neither met nor lost. */
export type GoalState = "met" | "open" | "lost";

const ONE_SEAT: Range = { least: 0, most: 1 };

export function seatsOf({ seats }: Problem, item: number): Range {
  return seats[item] ?? ONE_SEAT;
}

export function emptyAllocation({ agents }: Problem): number[][] {
  return agents.map(() => []);
}

/** For each item, the agents who hold it, ascending. */
export function holdersOf({ items }: Problem, allocation: Allocation): number[][] {
  const holders = items.map((): number[] => []);
  allocation.forEach((bundle, agent) => {
    for (const item of bundle) holders[item].push(agent);
  });
  return holders;
}

/** Whether an ascending list, such as a bundle or a cube, has the item. */
export function has(items: readonly number[], item: number): boolean {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle] < item) low = middle + 1;
    else high = middle;
  }
  return items[low] === item;
}

/** The items that are in either of two ascending lists, ascending. */
export function union(a: Bundle, b: Bundle): Bundle {
  return a.length === 0 ? b : [...a, ...b.filter((item) => !has(a, item))].sort((x, y) => x - y);
}

export function hasAll(bundle: Bundle, cube: readonly number[]): boolean {
  return cube.length <= bundle.length && cube.every((item) => has(bundle, item));
}

/** `holders` is that of the allocation which the bundle is part of. */
export function goalState(
  problem: Problem,
  cube: readonly number[],
  bundle: Bundle,
  holders: readonly (readonly number[])[],
): GoalState {
  let state: GoalState = "met";
  for (const item of cube) {
    if (has(bundle, item)) continue;
    if (holders[item].length >= seatsOf(problem, item).most) return "lost";
    state = "open";
  }
  return state;
}
