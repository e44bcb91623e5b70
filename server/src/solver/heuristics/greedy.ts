// A first allocation: the agents take turns, each completing the goal that gives it the most for each open item.
import { NOBODY } from "../../auction/owners";
import type { Goal, Problem } from "../../auction/problem";
import type { Incumbent } from "../incumbent";
import type { Watch } from "../watch";

/** A turn looks at all of an agent's goals, so with long bundles the local search is the quicker way to finish. */
const MOST_ROUNDS = 10;

/** Offers the result to the incumbent, also when the search is stopped on the way. */
export function takeTurns(problem: Problem, incumbent: Incumbent, watch: Watch): void {
  const owners = problem.items.map(() => NOBODY);
  const places = problem.agents.map(({ limit }) => limit ?? Infinity);
  try {
    for (let round = 0, moved = true; moved && round < MOST_ROUNDS; round++) {
      moved = false;
      for (let agent = 0; agent < places.length; agent++) {
        const cube = bestCube(problem.agents[agent].goals, incumbent.weights[agent], agent, places[agent], owners);
        places[agent] -= lackingItems(cube, agent, owners);
        for (const item of cube) owners[item] = agent;
        moved ||= cube.length > 0;
      }
      watch.spend(3 * incumbent.size);
    }
  } finally {
    incumbent.offer(owners);
  }
}

/** Empty if no further goal can be met. */
function bestCube(
  goals: readonly Goal[],
  weights: readonly number[],
  agent: number,
  places: number,
  owners: readonly number[],
): readonly number[] {
  let best: readonly number[] = [];
  let bestRate = 0;
  for (let goal = 0; goal < goals.length; goal++) {
    const lacking = lackingItems(goals[goal].cube, agent, owners);
    const rate = weights[goal] / (lacking * lacking);
    if (lacking === 0 || lacking > places || rate <= bestRate) continue;
    best = goals[goal].cube;
    bestRate = rate;
  }
  return best;
}

/** Infinite if someone else holds one. */
function lackingItems(cube: readonly number[], agent: number, owners: readonly number[]): number {
  let lacking = 0;
  for (let index = 0; index < cube.length; index++) {
    if (owners[cube[index]] === NOBODY) lacking++;
    else if (owners[cube[index]] !== agent) return Infinity;
  }
  return lacking;
}
