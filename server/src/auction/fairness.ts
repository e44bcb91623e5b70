// Whether an allocation is envy-free, envy-free up to one item or within the rules, and proportional.
// docs/fairness.md has the definitions.
import type { Allocation } from "./allocation";
import { BundleIndex } from "./bundle-index";
import { type Decimal, unitsAt } from "./decimal";
import { Envy, isRestricted, type Opinion } from "./envy";
import type { Problem } from "./problem";
import { totalWeight } from "./valuation";

export type { Opinion };

/** How an allocation looks to one agent. */
export interface Fairness {
  readonly envyFree: boolean;
  readonly envyFreeUpToOneItem: boolean;
  /** Null if the best part of some bundle was too hard to find, and no other is envied. */
  readonly envyFreeWithinRules: boolean | null;
  readonly proportional: boolean;
  /** How many agents it envies. */
  readonly enviedCount: number;
  /** By agent. If none is left out, any other bundle is worth `emptyBundle`. */
  readonly opinions: readonly Opinion[];
  /** How many opinions are left out, the lowest share for share. */
  readonly opinionsLeftOut: number;
  readonly emptyBundle: Decimal;
  /** What all items together are worth to the agent. */
  readonly everything: Decimal;
}

/** What the search for best parts may spend on all agents together, and on each at least. */
const WORK_IN_ALL = 4_000_000;
const LEAST_WORK = 5_000;

export class FairnessJudge {
  private readonly index: BundleIndex;
  private readonly leastEntitlement: number;

  constructor(
    private readonly problem: Problem,
    private readonly allocation: Allocation,
  ) {
    this.index = new BundleIndex(problem, allocation);
    this.leastEntitlement = problem.agents.reduce((least, { entitlement }) => Math.min(least, entitlement), Infinity);
  }

  /** The verdicts look at every bundle, however few opinions are asked for. */
  fairnessFor(agent: number, mostOpinions = Infinity, among: "all" | "envied" = "all"): Fairness {
    const { problem, index } = this;
    const work = Math.max(LEAST_WORK, WORK_IN_ALL / problem.agents.length);
    const envy = new Envy(problem.agents[agent], this.allocation[agent], index, { work });
    const { found } = envy.estimates;
    const envied = envy.envied();
    const withinRules = envy.enviesAnyWithinRules(envied, this.leastEntitlement);

    const opinions: Opinion[] = [];
    // The agent's own holding may take one of the places.
    for (const holding of envy.best(
      among === "envied" || envied.length >= mostOpinions ? envied : found,
      mostOpinions + 1,
    )) {
      const room = mostOpinions - opinions.length;
      if (room === 0) break;
      const others = index.holdings[holding].agents.slice(0, room + 1).filter((other) => other !== agent);
      const opinion = envy.opinionOf(holding, withinRules !== false);
      for (const other of others.slice(0, room)) opinions.push({ agent: other, ...opinion });
    }
    const everything = totalWeight(problem.agents[agent].goals);
    return {
      envyFree: envied.length === 0,
      envyFreeUpToOneItem: !envied.some((holding) => envy.enviesBeyondOneItem(holding)),
      envyFreeWithinRules: withinRules === null ? null : !withinRules,
      proportional: !envy.exceedsOwn(unitsAt(everything, envy.scale), totalEntitlement(problem)),
      enviedCount: index.agentsIn(envied),
      opinions: opinions.sort((a, b) => a.agent - b.agent),
      opinionsLeftOut: index.agentsIn(found) - Number(envy.utility > envy.empty) - opinions.length,
      emptyBundle: { units: envy.empty, scale: envy.scale },
      everything,
    };
  }
}

/** Whether envy within the rules can differ from plain envy. */
export function hasRulesOnEnvy({ agents }: Problem): boolean {
  return agents.some(isRestricted);
}

const totals = new WeakMap<Problem, number>();

/** Remembered, so that asking for every agent's fairness is not quadratic in the agents. */
export function totalEntitlement(problem: Problem): number {
  const total = totals.get(problem) ?? problem.agents.reduce((sum, { entitlement }) => sum + entitlement, 0);
  totals.set(problem, total);
  return total;
}
