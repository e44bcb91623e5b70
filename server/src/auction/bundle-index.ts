// Finds the bundles of an allocation that meet an agent's goals, without looking at the others.
import { type Allocation, type Bundle, hasAll } from "./allocation";
import { unitsAt } from "./decimal";
import type { Goal, Problem } from "./problem";
import { choicesOf } from "./valuation";

/** Agents with the same bundle and entitlement look alike to everyone, so they are valued once. */
export interface Holding {
  readonly bundle: Bundle;
  readonly entitlement: number;
  /** Ascending. */
  readonly agents: readonly number[];
}

/** Doubles, in whole units of the agent's finest weight. They are exact while the units are safe integers. */
export interface Estimates {
  /** Indexes into `holdings`, of those that are worth more than an empty bundle. */
  readonly found: Int32Array;
  /** By holding: how much more it is worth than an empty bundle. */
  readonly gain: Float64Array;
  /** By holding: the heaviest goal that it meets and that has no alternative. Taking one item away can lose it. */
  readonly heaviest: Float64Array;
}

export class BundleIndex {
  readonly holdings: readonly Holding[];
  /** By holding. Millions of pairs read these, which is slow through objects. */
  readonly entitlements: Int32Array;
  private readonly sizes: Int32Array;
  /** For each item, the holdings that have it. */
  private readonly byItem: number[][];
  private readonly found: Int32Array;
  private estimates: Estimates;
  /** By holding, the last choice of which it met a goal. Choices are numbered on from agent to agent. */
  private readonly lastChoice: Float64Array;
  private choicesSeen = 0;

  constructor({ items, agents }: Problem, allocation: Allocation) {
    const alike = new Map<string, Holding & { agents: number[] }>();
    allocation.forEach((bundle, agent) => {
      const { entitlement } = agents[agent];
      const key = `${entitlement}:${bundle.join()}`;
      if (!alike.has(key)) alike.set(key, { bundle, entitlement, agents: [] });
      alike.get(key)!.agents.push(agent);
    });
    this.holdings = [...alike.values()];
    this.entitlements = Int32Array.from(this.holdings, ({ entitlement }) => entitlement);
    this.sizes = Int32Array.from(this.holdings, ({ agents }) => agents.length);
    this.found = new Int32Array(alike.size);
    this.byItem = items.map(() => []);
    this.holdings.forEach(({ bundle }, holding) => bundle.forEach((item) => this.byItem[item].push(holding)));
    this.estimates = {
      found: new Int32Array(0),
      gain: new Float64Array(alike.size),
      heaviest: new Float64Array(alike.size),
    };
    this.lastChoice = new Float64Array(alike.size);
  }

  agentsIn(holdings: ArrayLike<number>): number {
    let count = 0;
    for (let at = 0; at < holdings.length; at++) count += this.sizes[holdings[at]];
    return count;
  }

  /**
   * The valuation of `valuation.ts` for all bundles at once, less the worth of an empty one.
   * It takes a step for each goal and each holding of the goal's rarest item. The answer lasts until the next call.
   */
  estimate(goals: readonly Goal[], scale: number): Estimates {
    const { holdings, byItem, lastChoice, found } = this;
    const { gain, heaviest } = this.estimates;
    for (let at = 0; at < this.estimates.found.length; at++) gain[found[at]] = heaviest[found[at]] = 0;
    let count = 0;
    const credit = (cube: Bundle, units: number, choice: number | undefined) => {
      const rarest = cube.reduce((a, b) => (byItem[b].length < byItem[a].length ? b : a));
      for (const holding of byItem[rarest]) {
        if (cube.length > 1 && !hasAll(holdings[holding].bundle, cube)) continue;
        if (choice === undefined) heaviest[holding] = Math.max(heaviest[holding], units);
        else if (lastChoice[holding] === choice) continue;
        else lastChoice[holding] = choice;
        if (gain[holding] === 0) found[count++] = holding;
        gain[holding] += units;
      }
    };

    for (const { cube, weight, choice } of goals) {
      if (choice === undefined && cube.length > 0) credit(cube, Number(unitsAt(weight, scale)), undefined);
    }
    for (const alternatives of rankedChoices(goals, scale)) {
      const always = alternatives.find(({ cube }) => cube.length === 0)?.units ?? 0n;
      const choice = ++this.choicesSeen;
      for (const { cube, units } of alternatives) if (units > always) credit(cube, Number(units - always), choice);
    }
    return (this.estimates = { found: found.subarray(0, count), gain, heaviest });
  }
}

/** The alternatives of each choice that has any, heaviest first. */
export function rankedChoices(goals: readonly Goal[], scale: number): { cube: Bundle; units: bigint }[][] {
  return choicesOf(goals.filter(({ choice }) => choice !== undefined)).map((alternatives) =>
    alternatives
      .map(({ cube, weight }) => ({ cube, units: unitsAt(weight, scale) }))
      .sort((a, b) => Number(b.units - a.units)),
  );
}
