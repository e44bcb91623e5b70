// Whether a solution of one problem is, index for index and name for name, a solution of another.
import { compare } from "./decimal";
import type { Agent, Goal, Problem } from "./problem";

export function sameProblem(a: Problem, b: Problem): boolean {
  return a === b || (sameList(a.items, b.items) && sameList(a.agents, b.agents, sameAgent));
}

function sameAgent(a: Agent, b: Agent): boolean {
  return (
    a.name === b.name &&
    a.limit === b.limit &&
    a.entitlement === b.entitlement &&
    sameList(a.given, b.given) &&
    sameList(a.forbidden, b.forbidden) &&
    sameList(a.goals, b.goals, sameGoal)
  );
}

function sameGoal(a: Goal, b: Goal): boolean {
  return (a.weight === b.weight || compare(a.weight, b.weight) === 0) && sameList(a.cube, b.cube);
}

function sameList<T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean = Object.is): boolean {
  return a.length === b.length && a.every((value, index) => same(value, b[index]));
}
