// A node of the textbook search, with its g and h.
import { type Allocation, NOBODY } from "../../auction/owners";
import { sum } from "../../auction/decimal";
import type { Problem } from "../../auction/problem";
import { welfare, type Welfare } from "../../auction/welfare";

/** In a node's allocation: the item is decided, and nobody gets it. Only the rules make this needed. */
export const WITHHELD = -2;

export interface Score {
  served: number;
  value: number;
}

export class Valuer {
  constructor(
    private readonly problem: Problem,
    private readonly weights: readonly (readonly number[])[],
    private readonly barred: readonly ReadonlySet<number>[],
  ) {}

  /** g and h of each child, by the agent who gets `item`; the last entry is for withholding it. */
  children(allocation: Allocation, item: number): { g: Score; h: Score; gains: boolean }[] {
    const { agents } = this.problem;
    const g = { served: 0, value: 0 };
    const h = { served: 0, value: 0 };
    const rows = agents.map(({ goals, entitlement }, agent) => {
      let [current, completed, without, needing] = [0, 0, 0, 0];
      for (let goal = 0; goal < goals.length; goal++) {
        const { cube } = goals[goal];
        const missing = this.missing(cube, agent, allocation);
        if (missing < 0) continue;
        const weight = this.weights[agent][goal];
        if (missing === 0) current += weight;
        if (!cube.includes(item)) without += weight;
        else needing += weight;
        if (missing === 1 && cube.includes(item)) completed += weight;
      }
      replace(g, entitlement, 0, current);
      replace(h, entitlement, 0, without);
      return { entitlement, current, completed, without, needing };
    });
    const taken = rows.map(({ entitlement, current, completed, without, needing }) => ({
      g: replace({ ...g }, entitlement, current, current + completed),
      h: replace({ ...h }, entitlement, without, without + needing),
      gains: completed > 0,
    }));
    return [...taken, { g, h, gains: false }];
  }

  exactG(allocation: Allocation): Welfare {
    return this.exact(allocation, (missing) => missing === 0);
  }

  exactH(allocation: Allocation): Welfare {
    return this.exact(allocation, (missing) => missing >= 0);
  }

  private exact(allocation: Allocation, counts: (missing: number) => boolean): Welfare {
    const values = this.problem.agents.map(({ goals }, agent) =>
      sum(goals.filter(({ cube }) => counts(this.missing(cube, agent, allocation))).map(({ weight }) => weight)),
    );
    return welfare(this.problem, values);
  }

  /** How many of the cube's items are still open, or -1 if the agent can never hold them all. */
  private missing(cube: readonly number[], agent: number, allocation: Allocation): number {
    let missing = 0;
    for (const item of cube) {
      if (allocation[item] === agent) continue;
      if (allocation[item] !== NOBODY || this.barred[item].has(agent)) return -1;
      missing++;
    }
    return missing;
  }
}

/** Replaces one agent's utility in the score. */
function replace(score: Score, entitlement: number, before: number, after: number): Score {
  if (before === after) return score;
  if (before === 0) score.served++;
  score.value += entitlement * Math.log(before === 0 ? after : after / before);
  return score;
}
