// Gives out the items that add nothing: as many as the rules allow, and as evenly as they allow.
import { type Allocation, NOBODY, spareItems } from "../auction/owners";
import type { Problem } from "../auction/problem";
import { barredAgents, gifts } from "./rules";

/**
 * No goal that is met is touched, so no utility falls. Each item goes to the agent with the fewest spare items that it
 * can reach, directly or by passing other spare items on. These are augmenting paths, so the matching is maximum.
 */
export function giveOutSpareItems(problem: Problem, allocation: Allocation): Allocation {
  const spare = spareItems(problem, allocation);
  const owners = gifts(problem).map((receiver, item) => (spare[item] ? receiver : allocation[item]));
  const barred = barredAgents(problem);
  const room = problem.agents.map(({ limit }) => limit ?? Infinity);
  const held = problem.agents.map(() => 0);
  for (const owner of owners) if (owner !== NOBODY) held[owner]++;
  const extras = problem.agents.map((): number[] => []);
  const hasRoom = (agent: number) => held[agent] + extras[agent].length < room[agent];
  // Once a search finds no room, the agents that it reached can never be part of a path again.
  let candidates = problem.agents.map((_, agent) => agent);

  const isEmptier = (agent: number, other: number) =>
    hasRoom(agent) &&
    (other === NOBODY || (extras[agent].length - extras[other].length || held[agent] - held[other]) < 0);
  const emptiest = (agents: readonly number[], best: number) => {
    for (const agent of agents) if (isEmptier(agent, best)) best = agent;
    return best;
  };

  const place = (item: number) => {
    const ideal = emptiest(candidates, NOBODY);
    if (ideal === NOBODY) return;
    const receives = new Map([[ideal, item]]);
    let taker = barred[item].has(ideal) ? NOBODY : ideal;
    let unreached = candidates;
    for (const queue = [item]; queue.length > 0 && extras[taker]?.length !== extras[ideal].length;) {
      const next = queue.pop() as number;
      const reached = unreached.filter((agent) => !barred[next].has(agent));
      unreached = unreached.filter((agent) => barred[next].has(agent));
      taker = emptiest(reached, taker);
      for (const agent of reached) {
        receives.set(agent, next);
        for (const other of extras[agent]) queue.push(other);
      }
    }
    if (taker === NOBODY) candidates = unreached;
    while (taker !== NOBODY) {
      const passed = receives.get(taker) as number;
      const giver = owners[passed];
      if (giver !== NOBODY) extras[giver].splice(extras[giver].indexOf(passed), 1);
      extras[taker].push(passed);
      owners[passed] = taker;
      taker = giver;
    }
  };

  for (let item = 0; item < owners.length; item++) if (owners[item] === NOBODY) place(item);
  return owners;
}
