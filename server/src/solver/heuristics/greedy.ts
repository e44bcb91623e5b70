// A first allocation: the agents take turns, each completing the goal that gives it the most for each open item.
import { NOBODY } from "../../auction/allocation";
import type { Problem } from "../../auction/problem";
import type { Incumbent } from "../incumbent";
import type { Watch } from "../watch";

/** A turn looks at all of an agent's goals, so with long bundles the local search is the quicker way to finish. */
const MOST_ROUNDS = 10;

export function takeTurns(problem: Problem, incumbent: Incumbent, watch: Watch): void {
  const owners = problem.items.map(() => NOBODY);
  const places = problem.agents.map(({ limit }) => limit ?? Infinity);
  for (let round = 0, moved = true; moved && round < MOST_ROUNDS; round++) {
    moved = false;
    for (let agent = 0; agent < places.length; agent++) {
      const { goals } = problem.agents[agent];
      let best: readonly number[] = [];
      let bestRate = 0;
      for (let goal = 0; goal < goals.length; goal++) {
        const lacking = lackingItems(goals[goal].cube, agent, owners);
        const rate = incumbent.weights[agent][goal] / (lacking * lacking);
        if (lacking === 0 || lacking > places[agent] || rate <= bestRate) continue;
        best = goals[goal].cube;
        bestRate = rate;
      }
      places[agent] -= lackingItems(best, agent, owners);
      for (const item of best) owners[item] = agent;
      moved ||= bestRate > 0;
    }
    if (moved) incumbent.offer(owners);
    watch.spend(5 * incumbent.size);
  }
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
