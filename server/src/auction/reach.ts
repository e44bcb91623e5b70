// What the rules leave within an agent's reach, whatever the other agents want.
import { type Bundle, has, holdersOf, seatsOf } from "./allocation";
import { bestBundle } from "./best-bundle";
import { compare, type Decimal } from "./decimal";
import type { Limit, Problem } from "./problem";
import { countedBy, hasMinimums } from "./rules";

/** A rule under which no allocation meets a goal. */
export type Obstacle =
  | { readonly rule: "forbid"; readonly item: number }
  /** Every seat is given to another agent. `to` is empty if the item has no seats at all. */
  | { readonly rule: "give"; readonly item: number; readonly to: readonly number[] }
  | { readonly rule: "limit"; readonly limit: Limit; /** With the agent's given items. */ readonly needed: number };

export interface Most {
  readonly utility: Decimal;
  /** If not, `utility` is an upper bound. */
  readonly isExact: boolean;
}

/** What `mostUtility` may spend on all agents together, and on each at least: a view waits for it. */
const WORK_IN_ALL = 400_000;
const LEAST_WORK = 100;

export class Reach {
  /** For each item, the agents to whom a rule gives it. */
  readonly takers: readonly (readonly number[])[];
  private readonly hasMinimums: boolean;
  private readonly mosts: Most[] = [];

  constructor(private readonly problem: Problem) {
    const gifts = problem.agents.map(({ given }) => given);
    this.takers = holdersOf(problem, gifts);
    this.hasMinimums = hasMinimums(problem);
  }

  /** Minimums are not looked at, so a goal without an obstacle may still be out of reach. */
  obstacle(agent: number, cube: Bundle): Obstacle | undefined {
    const { given, forbidden, limits } = this.problem.agents[agent];
    const lacking = cube.filter((item) => !has(given, item));
    for (const item of lacking) {
      if (has(forbidden, item)) return { rule: "forbid", item };
      const to = this.takers[item];
      if (to.length >= seatsOf(this.problem, item).most) return { rule: "give", item, to };
    }
    for (const limit of limits) {
      if (given.length + lacking.length <= limit.most) continue;
      const needed = countedBy(limit, given) + countedBy(limit, lacking);
      if (needed > limit.most) return { rule: "limit", limit, needed };
    }
    return undefined;
  }

  /** The most that the agent could get. */
  mostUtility(agent: number): Most {
    return (this.mosts[agent] ??= this.search(agent));
  }

  private search(agent: number): Most {
    const { agents } = this.problem;
    const { given, limits } = agents[agent];
    const goals = agents[agent].goals.filter(({ cube }) => !this.obstacle(agent, cube));
    const work = Math.max(LEAST_WORK, WORK_IN_ALL / agents.length);
    const { atLeast, atMost } = bestBundle({ goals, limits, kept: given }, { work });
    return { utility: atMost, isExact: !this.hasMinimums && compare(atLeast, atMost) === 0 };
  }
}
