// Finds a few rules that cannot hold together, by a deletion filter: it lifts some rules, and leaves them out for good if
// the others still allow no allocation. Rules that read the same go first and together, as they mostly share a line.
import type { Problem } from "../auction/problem";
import type { Rule } from "../auction/rules";
import { Budget, Stopped } from "./core/budget";
import { Techniques } from "./core/techniques";
import { groupBy } from "./presolve/symmetry";
import { AutoSearch } from "./strategy";

/** A test that takes more work than this keeps its rules, and the filter ends after this much for groups or single rules. */
const WORK_A_TEST = 2e7;
const WORK_FOR_GROUPS = 5e8;
const WORK_FOR_RULES = 3e7;

/** The problem has no allocation. A stop only leaves the list longer. */
export function findConflict(problem: Problem, budget: Budget): Rule[] {
  let kept = rulesOf(problem);
  const filter = (groups: Rule[][], work: number) => {
    const end = budget.work + work;
    for (let size = Math.ceil(groups.length / 2); budget.work < end; size = Math.ceil(size / 2)) {
      for (let at = 0; at < groups.length && budget.work < end;) {
        const rest = groups.toSpliced(at, size);
        if (isInfeasible(withOnly(problem, rest.flat()), budget)) kept = (groups = rest).flat();
        else at += size;
      }
      if (size <= 1) break;
    }
  };
  try {
    const all = kept;
    const groups = groupBy([...all.keys()], (index) => wording(problem, all[index]));
    filter(
      groups.map((group) => group.map((index) => all[index])),
      WORK_FOR_GROUPS,
    );
    filter(
      kept.map((rule) => [rule]),
      WORK_FOR_RULES,
    );
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  }
  return kept;
}

function rulesOf({ seats, agents }: Problem): Rule[] {
  return [
    ...agents.flatMap(({ given, forbidden, limits }, agent): Rule[] => [
      ...forbidden.map((item): Rule => ({ kind: "forbid", agent, item })),
      ...given.map((item): Rule => ({ kind: "give", agent, item })),
      ...limits.map((_, limit): Rule => ({ kind: "limit", agent, limit })),
    ]),
    ...seats.flatMap((range, item): Rule[] => (range ? [{ kind: "seats", item }] : [])),
  ];
}

function wording({ seats, agents }: Problem, rule: Rule): string {
  if (rule.kind === "seats") return JSON.stringify(seats[rule.item]);
  return rule.kind === "limit" ? JSON.stringify(agents[rule.agent].limits[rule.limit]) : `${rule.kind} ${rule.agent}`;
}

/** Without goals, and with only these rules. An item whose seats rule is lifted has room for everyone. */
function withOnly(problem: Problem, rules: readonly Rule[]): Problem {
  const seats = problem.seats.map((range) => range && { least: 0, most: Infinity });
  const agents = problem.agents.map((agent) => ({
    ...agent,
    goals: [],
    given: agent.given.slice(0, 0),
    forbidden: agent.forbidden.slice(0, 0),
    limits: agent.limits.slice(0, 0),
  }));
  for (const rule of rules) {
    if (rule.kind === "seats") seats[rule.item] = problem.seats[rule.item];
    else if (rule.kind === "limit") agents[rule.agent].limits.push(problem.agents[rule.agent].limits[rule.limit]);
    else agents[rule.agent][rule.kind === "give" ? "given" : "forbidden"].push(rule.item);
  }
  return { items: problem.items, seats, agents };
}

function isInfeasible(problem: Problem, outer: Budget): boolean {
  let charged = 0;
  const charge = () => {
    const work = budget.work - charged;
    charged = budget.work;
    outer.spend(work);
  };
  const isCancelled = () => (charge(), budget.work > WORK_A_TEST);
  const budget: Budget = new Budget({ timeLimit: 0 }, { now: () => 0, isCancelled }, () => undefined);
  outer.spend(200 * (problem.agents.length + problem.items.length));
  const search = new AutoSearch(problem, budget, new Techniques(new Set(), [], budget));
  try {
    search.run();
  } catch (error) {
    if (budget.work > WORK_A_TEST && error instanceof Stopped) return false;
    throw error;
  }
  charge();
  return search.standing().served < 0;
}
