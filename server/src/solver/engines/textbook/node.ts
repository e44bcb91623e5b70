// A node of the textbook search, with its g and h.
import { has, NOBODY } from "../../../auction/allocation";
import type { Decimal } from "../../../auction/decimal";
import type { Problem } from "../../../auction/problem";
import { totalWeight } from "../../../auction/valuation";
import type { Owners } from "../../core/incumbent";

/** In a node's owners: the item is decided, and nobody gets it. Only the rules make this needed. */
export const WITHHELD = -2;

export interface Score {
  served: number;
  value: number;
}

export class Valuer {
  constructor(
    private readonly problem: Problem,
    private readonly weights: readonly (readonly number[])[],
  ) {}

  /** g and h of each child, by the agent who gets `item`; the last entry is for withholding it. */
  children(owners: Owners, item: number): { g: Score; h: Score; gains: boolean }[] {
    const g = { served: 0, value: 0 };
    const h = { served: 0, value: 0 };
    const rows = this.problem.agents.map(({ entitlement }, agent) => {
      const { totals, gains } = this.utilities(owners, agent, item);
      const [gWithout, gWith, hWithout, hWith] = totals;
      replace(g, entitlement, 0, gWithout);
      replace(h, entitlement, 0, hWithout);
      return { entitlement, gWithout, gWith, hWithout, hWith, gains };
    });
    const taken = rows.map(({ entitlement, gWithout, gWith, hWithout, hWith, gains }) => ({
      g: replace({ ...g }, entitlement, gWithout, gWith),
      h: replace({ ...h }, entitlement, hWithout, hWith),
      gains,
    }));
    return [...taken, { g, h, gains: false }];
  }

  exactG(owners: Owners): Decimal[] {
    return this.exact(owners, (missing) => missing === 0);
  }

  exactH(owners: Owners): Decimal[] {
    return this.exact(owners, (missing) => missing >= 0);
  }

  /** The agent's current and its achievable utility, each without the item and with it; and whether it meets a goal. */
  private utilities(owners: Owners, agent: number, item: number): { totals: number[]; gains: boolean } {
    const { goals } = this.problem.agents[agent];
    const alone = [0, 0, 0, 0];
    const choices: number[][] = [];
    let gains = false;
    for (let goal = 0; goal < goals.length; goal++) {
      const { cube, choice } = goals[goal];
      const missing = this.missing(cube, agent, owners);
      if (missing < 0) continue;
      const weight = this.weights[agent][goal];
      const needs = cube.includes(item) ? 1 : 0;
      gains ||= needs === 1 && missing === 1;
      const counts = [missing === 0, missing === needs, !needs, true];
      const totals = choice === undefined ? alone : (choices[choice] ??= [0, 0, 0, 0]);
      for (let kind = 0; kind < 4; kind++)
        if (counts[kind]) totals[kind] = totals === alone ? totals[kind] + weight : Math.max(totals[kind], weight);
    }
    choices.forEach((best) => best.forEach((weight, kind) => (alone[kind] += weight)));
    return { totals: alone, gains };
  }

  private exact(owners: Owners, counts: (missing: number) => boolean): Decimal[] {
    return this.problem.agents.map(({ goals }, agent) =>
      totalWeight(goals.filter(({ cube }) => counts(this.missing(cube, agent, owners)))),
    );
  }

  /** How many of the cube's items are still open, or -1 if the agent can never hold them all. */
  private missing(cube: readonly number[], agent: number, owners: Owners): number {
    const { forbidden } = this.problem.agents[agent];
    let missing = 0;
    for (const item of cube) {
      if (owners[item] === agent) continue;
      if (owners[item] !== NOBODY || (forbidden.length > 0 && has(forbidden, item))) return -1;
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
