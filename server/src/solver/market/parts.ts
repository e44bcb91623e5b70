// Folds `give` and `forbid` into the goals, then splits the problem into parts that share no wanted item.
// The number served adds up over parts and the product multiplies, so each part's optimum can be found alone.
import { type Allocation, NOBODY } from "../../auction/owners";
import { type Agent, type Goal, type Problem } from "../../auction/problem";
import { gifts } from "../rules";

export interface Part {
  /** Has no gifts and no bans. Every agent has a goal, cubes may repeat, and every item is wanted. */
  readonly problem: Problem;
  /** The whole problem's index of each of the part's agents and items. */
  readonly agents: readonly number[];
  readonly items: readonly number[];
}

export function splitIntoParts(problem: Problem): Part[] {
  const given = gifts(problem);
  const agents = problem.agents.map((agent, index) => foldRules(agent, index, given));
  const leader = agents.map((_, agent) => agent);
  const find = (agent: number): number => {
    while (leader[agent] !== agent) agent = leader[agent] = leader[leader[agent]];
    return agent;
  };
  const wanter = problem.items.map(() => NOBODY);
  agents.forEach(({ goals }, agent) => {
    for (const { cube } of goals) {
      for (const item of cube) {
        if (wanter[item] !== NOBODY && wanter[item] !== agent) leader[find(wanter[item])] = find(agent);
        wanter[item] = agent;
      }
    }
  });

  const members = agents.map(() => ({ agents: [] as number[], items: [] as number[] }));
  agents.forEach(({ goals }, agent) => goals.length > 0 && members[find(agent)].agents.push(agent));
  const place = wanter.map((agent, item) => (agent === NOBODY ? NOBODY : members[find(agent)].items.push(item) - 1));
  const renumber = (agent: Agent): Agent => ({
    ...agent,
    goals: agent.goals.map(({ cube, weight }) => ({ cube: cube.map((item) => place[item]), weight })),
  });
  return members
    .filter((part) => part.agents.length > 0)
    .map((part) => ({
      ...part,
      problem: {
        items: part.items.map((item) => problem.items[item]),
        seats: part.items.map(() => null),
        agents: part.agents.map((agent) =>
          part.items.length === place.length ? agents[agent] : renumber(agents[agent]),
        ),
      },
    }));
}

export function isAdditive({ agents }: Problem): boolean {
  return agents.every(({ goals }) => goals.every(({ cube }) => cube.length <= 1));
}

function foldRules(agent: Agent, index: number, given: Allocation): Agent {
  const forbidden = new Set(agent.forbidden);
  const limit = agent.limit === null ? null : agent.limit - agent.given.length;
  const isOpen = (item: number) => given[item] === NOBODY && !forbidden.has(item);
  const goals: Goal[] = [];
  for (const goal of agent.goals) {
    const cube = agent.given.length > 0 ? goal.cube.filter((item) => given[item] !== index) : goal.cube;
    if (cube.length <= (limit ?? Infinity) && cube.every(isOpen))
      goals.push(cube === goal.cube ? goal : { ...goal, cube });
  }
  return { ...agent, goals, limit, given: [], forbidden: [] };
}
