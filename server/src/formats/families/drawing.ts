// What a family of random problems is, and the pieces that families share.
import type { Agent, Range } from "../../auction/problem";
import type { Random } from "../../auction/random";

/** Draws what the agents have in common. Agents are then drawn one by one, so that too large a problem is refused early. */
export type Maker = (random: Random, items: number, agents: number) => Drawing;

export interface Drawing {
  readonly seats?: readonly Range[];
  readonly agent: (agent: number) => { readonly goals: DrawnGoal[] } & Partial<Pick<Agent, "limits" | "forbidden">>;
}

export interface DrawnGoal {
  cube: number[];
  weight: number;
  choice?: number;
}

/** A goal for each item with a positive value. */
export function singleGoals(values: readonly number[]): DrawnGoal[] {
  return values.flatMap((weight, item) => (weight > 0 ? [{ cube: [item], weight }] : []));
}

/** Of the goals with one cube, the last. */
export function distinct(goals: DrawnGoal[]): DrawnGoal[] {
  const byCube = new Map<string, DrawnGoal>();
  for (const goal of goals) byCube.set(goal.cube.join(), goal);
  return [...byCube.values()];
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
