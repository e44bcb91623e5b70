// Why a goal is not met: a rule that stands in its way, or else who got the items that it needs.
import { NOBODY } from "../auction/owners";
import type { Problem } from "../auction/problem";
import { type Obstacle, Reach } from "../auction/reach";
import { counted } from "../text/numbers";
import type { Result } from "./result";
import { agentName, itemList, itemName, shortList } from "./wording";

const reaches = new WeakMap<Problem, Reach>();

export function reachOf(problem: Problem): Reach {
  const reach = reaches.get(problem) ?? new Reach(problem);
  reaches.set(problem, reach);
  return reach;
}

/** A phrase of plain text, such as "piano went to Ann". */
export function unmetReason(result: Result, agent: number, cube: readonly number[]): string {
  const { problem, solution } = result;
  const obstacle = reachOf(problem).obstacle(agent, cube);
  if (obstacle) return obstacleText(problem, agent, obstacle);

  const lost = new Map<number, number[]>();
  for (const item of cube) {
    const owner = solution.owners[item];
    if (owner !== agent) lost.get(owner)?.push(item);
    if (owner !== agent && !lost.has(owner)) lost.set(owner, [item]);
  }
  const went = ([owner, items]: [number, number[]]) =>
    `${itemList(problem, items, 4)} went to ${owner === NOBODY ? "nobody" : agentName(problem, owner)}`;
  const whereabouts = shortList([...lost], went, 4, "; ");
  const limit = limitInTheWay(result, agent, cube);
  return limit === null ? whereabouts : `${whereabouts}; the limit of ${counted(limit, "item")} leaves no room`;
}

export function obstacleText(problem: Problem, agent: number, obstacle: Obstacle): string {
  switch (obstacle.rule) {
    case "forbid":
      return `a rule forbids ${agentName(problem, agent)} to get ${itemName(problem, obstacle.item)}`;
    case "give":
      return `a rule gives ${itemName(problem, obstacle.item)} to ${agentName(problem, obstacle.to)}`;
    case "limit": {
      const gifts = problem.agents[agent].given.length > 0 ? " with those given by rule" : "";
      const needed = counted(obstacle.needed, "item");
      return `it takes ${needed}${gifts}, and a rule sets ${agentName(problem, agent)} a limit of ${obstacle.limit}`;
    }
  }
}

/** The agent's limit, if the cube does not fit beside the items that it must keep or has a use for. */
export function limitInTheWay({ problem, bundles, spare, solution }: Result, agent: number, cube: readonly number[]) {
  const { limit } = problem.agents[agent];
  if (limit === null) return null;
  const { takers } = reachOf(problem);
  const isKept = (item: number) => solution.owners[item] === agent && (!spare[item] || takers.has(item));
  return bundles[agent].filter(isKept).length + cube.filter((item) => !isKept(item)).length > limit ? limit : null;
}
