// A problem with its goals in flat arrays. Threads copy those at once, but a graph of small objects one by one.
import type { Agent, Goal, Problem } from "../auction/problem";

/** All but the goals crosses as it is, and the copy keeps a limit that agents share as one object. */
export interface PackedProblem extends Omit<Problem, "agents"> {
  readonly agents: readonly (Omit<Agent, "goals"> & { readonly goalCount: number })[];
  /** For each goal in turn: its weight's scale, its choice, its cube's size, then the cube. */
  readonly goals: Int32Array;
  /** Each goal's weight in units; a plain array if one of them needs more than 64 bits. */
  readonly units: BigUint64Array | bigint[];
}

const NO_CHOICE = -1;

export function packProblem({ agents, ...rest }: Problem): PackedProblem {
  let length = 0;
  let goalCount = 0;
  let fits = true;
  for (const agent of agents) {
    goalCount += agent.goals.length;
    for (const { cube, weight } of agent.goals) {
      length += 3 + cube.length;
      fits &&= weight.units <= 0xffff_ffff_ffff_ffffn;
    }
  }
  const goals = new Int32Array(length);
  const units = fits ? new BigUint64Array(goalCount) : new Array<bigint>(goalCount);
  let at = 0;
  let goal = 0;
  for (const agent of agents) {
    for (const { cube, weight, choice = NO_CHOICE } of agent.goals) {
      units[goal++] = weight.units;
      goals[at++] = weight.scale;
      goals[at++] = choice;
      goals[at++] = cube.length;
      for (const item of cube) goals[at++] = item;
    }
  }
  return {
    ...rest,
    agents: agents.map(({ goals, ...agent }) => ({ ...agent, goalCount: goals.length })),
    goals,
    units,
  };
}

export function unpackProblem({ agents, goals, units, ...rest }: PackedProblem): Problem {
  let at = 0;
  let goal = 0;
  const readGoals = (count: number) => {
    const result: Goal[] = [];
    while (result.length < count) {
      const weight = { units: units[goal++], scale: goals[at++] };
      const choice = goals[at++];
      const cube: number[] = [];
      for (let size = goals[at++]; size > 0; size--) cube.push(goals[at++]);
      // A field that a goal gains fails to compile here until it is packed.
      result.push(choice === NO_CHOICE ? { cube, weight } : ({ cube, weight, choice } satisfies Required<Goal>));
    }
    return result;
  };
  return { ...rest, agents: agents.map(({ goalCount, ...agent }) => ({ ...agent, goals: readGoals(goalCount) })) };
}
