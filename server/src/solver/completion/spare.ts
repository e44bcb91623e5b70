// Settles the items that add nothing. A seat stays filled only for a goal, a gift or a minimum. Items without a seats
// rule are given out: as many as the rules allow, and as evenly as they allow.
import { type Allocation, has, holdersOf, NOBODY, seatsOf } from "../../auction/allocation";
import type { Problem } from "../../auction/problem";
import { brokenBundleRule, fitsLimits, hasMinimums, mostItems } from "../../auction/rules";
import { spareItems } from "../../auction/valuation";

/** No goal that counts is touched, so no utility falls. */
export function settleSpareItems(problem: Problem, allocation: Allocation): Allocation {
  const given = giveOut(
    problem,
    withoutNeedless(problem, allocation, () => true),
  );
  // An item that was given out may now fill a minimum in place of a seat.
  return hasMinimums(problem) ? withoutNeedless(problem, given, (item) => problem.seats[item] !== null) : given;
}

function withoutNeedless(problem: Problem, allocation: Allocation, mayGo: (item: number) => boolean): number[][] {
  const filled = holdersOf(problem, allocation).map(({ length }) => length);
  return problem.agents.map(({ goals, given, limits }, agent) => {
    const spare = spareItems(goals, allocation[agent]).filter((item) => mayGo(item) && !has(given, item));
    const hasMinimum = limits.some(({ least }) => least > 0);
    const gone = new Set<number>();
    const rest = () => allocation[agent].filter((item) => !gone.has(item));
    for (const item of spare) {
      if (filled[item] <= seatsOf(problem, item).least) continue;
      gone.add(item);
      if (hasMinimum && brokenBundleRule(problem, agent, rest())) gone.delete(item);
      else filled[item]--;
    }
    return rest();
  });
}

/**
 * Each item goes to the agent with the fewest such items that it can reach, directly or by passing others of them on.
 * These are augmenting paths, so without limits on groups the matching is maximum.
 */
function giveOut(problem: Problem, kept: Allocation): Allocation {
  const { agents } = problem;
  const owners = new Map<number, number>();
  const room = agents.map(mostItems);
  const hasGroups = agents.map(({ limits }) => limits.some(({ items }) => items));
  const extras = agents.map((): number[] => []);
  const bundleOf = (agent: number, ...more: number[]) =>
    [...kept[agent], ...extras[agent], ...more].sort((a, b) => a - b);
  const isBarred = (agent: number, item: number) =>
    has(agents[agent].forbidden, item) ||
    (hasGroups[agent] && !fitsLimits(agents[agent].limits, bundleOf(agent, item)));
  // Once a search finds no room, the agents that it reached can never be part of a path again.
  let candidates = agents.map((_, agent) => agent);

  const isEmptier = (agent: number, other: number) =>
    kept[agent].length + extras[agent].length < room[agent] &&
    (other === NOBODY || (extras[agent].length - extras[other].length || kept[agent].length - kept[other].length) < 0);
  const emptiest = (some: readonly number[], best: number) => {
    for (const agent of some) if (isEmptier(agent, best)) best = agent;
    return best;
  };

  const place = (item: number) => {
    const ideal = emptiest(candidates, NOBODY);
    if (ideal === NOBODY) return;
    const receives = new Map([[ideal, item]]);
    let taker = isBarred(ideal, item) ? NOBODY : ideal;
    let unreached = candidates;
    for (const queue = [item]; queue.length > 0 && extras[taker]?.length !== extras[ideal].length;) {
      const next = queue.pop() as number;
      const reached = unreached.filter((agent) => !isBarred(agent, next));
      unreached = unreached.filter((agent) => isBarred(agent, next));
      taker = emptiest(reached, taker);
      for (const agent of reached) {
        receives.set(agent, next);
        for (const other of extras[agent]) queue.push(other);
      }
    }
    if (taker === NOBODY) candidates = unreached;
    while (taker !== NOBODY) {
      const passed = receives.get(taker) as number;
      const giver = owners.get(passed) ?? NOBODY;
      if (giver !== NOBODY) extras[giver].splice(extras[giver].indexOf(passed), 1);
      extras[taker].push(passed);
      owners.set(passed, taker);
      taker = giver;
    }
  };

  holdersOf(problem, kept).forEach(({ length }, item) => length === 0 && !problem.seats[item] && place(item));
  return agents.map((_, agent) => bundleOf(agent));
}
