// Folds `give` and `forbid` into the goals, the limits and the seats, and drops what the rules make impossible or idle.
import { has, seatsOf } from "../../auction/allocation";
import type { Agent, Goal, Limit, Problem, Range } from "../../auction/problem";
import { countedBy, fitsLimits, hasMinimums } from "../../auction/rules";

/**
 * What is left to decide once the given items are handed out, or undefined if they break a rule already. Nothing is
 * given in it, every goal can be met by itself, and cubes may repeat. Bans matter only to fill minimums, and then an
 * agent is also banned from what it was given.
 */
export function foldRules(problem: Problem): Problem | undefined {
  const taken = problem.items.map(() => 0);
  for (const { given } of problem.agents) for (const item of given) taken[item]++;
  const seats = taken.map((count, item) => (count === 0 ? problem.seats[item] : less(seatsOf(problem, item), count)));
  const isFull = seats.map((range) => range?.most === 0);
  const agents = problem.agents.map((agent) => foldAgent(agent, isFull));

  const isEmpty = (range: Range | null) => range !== null && range.least > range.most;
  const contradicts = ({ given, forbidden }: Agent) => given.some((item) => has(forbidden, item));
  if (seats.some(isEmpty) || problem.agents.some(contradicts) || agents.some(({ limits }) => limits.some(isEmpty)))
    return undefined;
  const folded = { items: problem.items, seats, agents };
  if (hasMinimums(folded)) return folded;
  return { ...folded, agents: agents.map((agent) => ({ ...agent, forbidden: [], limits: bindingLimits(agent) })) };
}

function foldAgent(agent: Agent, isFull: readonly boolean[]): Agent {
  const { given } = agent;
  const isNew = (item: number) => !has(given, item);
  const forbidden = given.length === 0 ? agent.forbidden : [...agent.forbidden, ...given].sort((a, b) => a - b);
  const limits =
    given.length === 0
      ? agent.limits
      : agent.limits.map((limit) => ({ ...less(limit, countedBy(limit, given)), items: limit.items }));
  const isOpen = (item: number) => !isFull[item] && !has(forbidden, item);
  const tightest = limits.reduce((fewest, { most }) => Math.min(fewest, most), Infinity);
  const goals: Goal[] = [];
  for (const goal of agent.goals) {
    const cube = given.length === 0 ? goal.cube : goal.cube.filter(isNew);
    if (cube.every(isOpen) && (cube.length <= tightest || fitsLimits(limits, cube)))
      goals.push(cube === goal.cube ? goal : { ...goal, cube });
  }
  return { ...agent, goals: withoutLoneChoices(goals), limits, given: [], forbidden };
}

/** Without minimums an agent takes only what it wants, so a limit counts only those items, if they can pass it. */
function bindingLimits({ goals, limits }: Agent): Limit[] {
  if (limits.length === 0) return [];
  const wanted = wantedItems(goals);
  const binding: Limit[] = [];
  for (const { items: all, most } of limits) {
    const items = all?.filter((item) => wanted.has(item));
    if ((items?.length ?? wanted.size) > most)
      binding.push({ least: 0, most, items: items && items.length < wanted.size ? items : null });
  }
  return binding;
}

function withoutLoneChoices(goals: Goal[]): Goal[] {
  const sizes = new Map<number, number>();
  for (const { choice } of goals) if (choice !== undefined) sizes.set(choice, (sizes.get(choice) ?? 0) + 1);
  if (sizes.size === 0) return goals;
  return goals.map(({ choice, ...alone }, goal) => (sizes.get(choice ?? -1) === 1 ? alone : goals[goal]));
}

function less({ least, most }: Range, count: number): Range {
  return { least: Math.max(0, least - count), most: most - count };
}

export function wantedItems(goals: readonly Pick<Goal, "cube">[]): Set<number> {
  const items = new Set<number>();
  for (const { cube } of goals) for (let index = 0; index < cube.length; index++) items.add(cube[index]);
  return items;
}
