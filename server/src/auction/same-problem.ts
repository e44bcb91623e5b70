// Whether a solution of one problem is, index for index and name for name, a solution of another.
import { compare } from "./decimal";
import type { Agent, Goal, Limit, Problem, Range } from "./problem";

type Same<T> = (a: T, b: T) => boolean;

export function sameProblem(a: Problem, b: Problem): boolean {
  const indexes = list<number>(Object.is);
  const ends = { least: Object.is, most: Object.is };
  const goal = fields<Goal>({ cube: indexes, weight: (a, b) => a === b || compare(a, b) === 0, choice: Object.is });
  const agent = fields<Agent>({
    name: Object.is,
    entitlement: Object.is,
    given: indexes,
    forbidden: indexes,
    limits: once(list(once(fields<Limit>({ ...ends, items: orNull(indexes) })))),
    goals: list(goal),
  });
  return fields<Problem>({ items: list(Object.is), seats: list(orNull(fields<Range>(ends))), agents: list(agent) })(
    a,
    b,
  );
}

/** A field that the model gains fails to compile until it has a comparison. */
function fields<T>(comparisons: { [Field in keyof Required<T>]: Same<T[Field]> }): Same<T> {
  const names = Object.keys(comparisons) as (keyof T)[];
  return (a, b) => a === b || names.every((name) => comparisons[name](a[name], b[name]));
}

function list<T>(same: Same<T>): Same<readonly T[]> {
  return (a, b) => a === b || (a.length === b.length && a.every((value, index) => same(value, b[index])));
}

function orNull<T>(same: Same<T>): Same<T | null> {
  return (a, b) => (a === null || b === null ? a === b : same(a, b));
}

/** For objects that many agents share: a pair that has matched is not compared again. */
function once<T>(same: Same<T>): Same<T> {
  const matches = new Map<T, T>();
  return (a, b) => {
    if (matches.get(a) === b) return true;
    if (!same(a, b)) return false;
    matches.set(a, b);
    return true;
  };
}
