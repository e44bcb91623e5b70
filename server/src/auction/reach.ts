// What the rules leave within an agent's reach, whatever the other agents want.
import { add, compare, type Decimal, sum, toNumber, unitsAt, ZERO } from "./decimal";
import { finestScale, type Goal, type Problem } from "./problem";

/** A rule under which no allocation meets a goal. */
export type Obstacle =
  | { readonly rule: "forbid"; readonly item: number }
  | { readonly rule: "give"; readonly item: number; readonly to: number }
  | { readonly rule: "limit"; readonly limit: number; /** With the agent's given items. */ readonly needed: number };

export interface Most {
  readonly utility: Decimal;
  /** If not, `utility` is an upper bound. */
  readonly isExact: boolean;
}

/** Goals times bundles: how much `mostUtility` may try for one agent. */
const MOST_WORK = 100_000;

export class Reach {
  /** For each item that a rule gives away, who gets it. */
  readonly takers = new Map<number, number>();
  private readonly forbidden: Set<number>[] = [];

  constructor(private readonly problem: Problem) {
    problem.agents.forEach(({ given }, agent) => given.forEach((item) => this.takers.set(item, agent)));
  }

  isForbidden(agent: number, item: number): boolean {
    return (this.forbidden[agent] ??= new Set(this.problem.agents[agent].forbidden)).has(item);
  }

  obstacle(agent: number, cube: readonly number[]): Obstacle | undefined {
    const { given, limit } = this.problem.agents[agent];
    let needed = given.length;
    for (const item of cube) {
      if (this.isForbidden(agent, item)) return { rule: "forbid", item };
      const to = this.takers.get(item);
      if (to === undefined) needed++;
      else if (to !== agent) return { rule: "give", item, to };
    }
    return limit !== null && needed > limit ? { rule: "limit", limit, needed } : undefined;
  }

  /** The most that the agent could get. */
  mostUtility(agent: number): Most {
    const { goals, given, limit } = this.problem.agents[agent];
    const possible = goals.filter(({ cube }) => !this.obstacle(agent, cube));
    const total = sum(possible.map(({ weight }) => weight));
    if (limit === null) return { utility: total, isExact: true };

    const missing = possible.map(({ cube, weight }) => ({
      cube: cube.filter((item) => !this.takers.has(item)),
      weight,
    }));
    const wanted = [...new Set(missing.flatMap(({ cube }) => cube))];
    const room = limit - given.length;
    if (wanted.length <= room) return { utility: total, isExact: true };
    const isAdditive = missing.every(({ cube }) => cube.length <= 1);
    if (!isAdditive && wanted.length < 32 && binomial(wanted.length, room) * missing.length <= MOST_WORK) {
      return { utility: bestOfAllBundles(missing, wanted, room), isExact: true };
    }
    const bound = bestShares(missing, room);
    return { utility: compare(bound, total) < 0 ? bound : total, isExact: isAdditive };
  }
}

/** Tries each bundle of `size` items as a bit set. */
function bestOfAllBundles(goals: readonly Goal[], items: readonly number[], size: number): Decimal {
  const masks = goals.map(({ cube }) => cube.reduce((mask, item) => mask | (1 << items.indexOf(item)), 0));
  const weights = goals.map(({ weight }) => toNumber(weight));
  const meets = (bundle: number, goal: number) => (masks[goal] & ~bundle) === 0;
  let best = { utility: ZERO, roughly: 0 };
  const extend = (bundle: number, from: number, left: number) => {
    for (let bit = from; left > 0 && bit <= items.length - left; bit++) extend(bundle | (1 << bit), bit + 1, left - 1);
    if (left > 0) return;
    // Doubles rule out most bundles, and exact sums decide among the rest.
    const roughly = weights.reduce((total, weight, goal) => (meets(bundle, goal) ? total + weight : total), 0);
    if (roughly < best.roughly * (1 - 1e-9)) return;
    const utility = sum(goals.filter((_, goal) => meets(bundle, goal)).map(({ weight }) => weight));
    if (compare(utility, best.utility) > 0) best = { utility, roughly };
  };
  extend(0, 0, size);
  return best.utility;
}

/** Shares each weight among its cube's items, rounding up. A bundle is worth at most the sum of its items' shares. */
function bestShares(goals: readonly Goal[], size: number): Decimal {
  const scale = finestScale(goals);
  const shares = new Map<number, bigint>();
  let certain = ZERO;
  for (const { cube, weight } of goals) {
    if (cube.length === 0) certain = add(certain, weight);
    const parts = BigInt(cube.length);
    for (const item of cube) shares.set(item, (shares.get(item) ?? 0n) + (unitsAt(weight, scale) + parts - 1n) / parts);
  }
  const best = [...shares.values()].sort((a, b) => Number(b - a)).slice(0, size);
  return add(certain, { units: best.reduce((total, share) => total + share, 0n), scale });
}

function binomial(n: number, k: number): number {
  return k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k;
}
