// Whether an allocation is envy-free, envy-free up to one item, and proportional. docs/fairness.md has the definitions.
import { type Allocation, NOBODY } from "./allocation";
import { add, compare, type Decimal, multiply, subtract, whole, ZERO } from "./decimal";
import type { Goal, Problem } from "./problem";

/** How an allocation looks to one agent. */
export interface Fairness {
  readonly envyFree: boolean;
  readonly envyFreeUpToOneItem: boolean;
  readonly proportional: boolean;
  /** By agent. Only bundles that meet one of its goals are here; any other is worth `emptyBundle`, and not envied. */
  readonly opinions: readonly Opinion[];
  readonly emptyBundle: Decimal;
  /** What all items together are worth to the agent. */
  readonly everything: Decimal;
}

/** What another agent's bundle is worth to the agent. */
export interface Opinion {
  readonly agent: number;
  readonly worth: Decimal;
  readonly envy: "none" | "up-to-one-item" | "beyond-one-item";
}

/** Linear in the agent's goals: a goal is met by one bundle at most, so no bundle is valued by itself. */
export function fairnessFor(problem: Problem, allocation: Allocation, agent: number): Fairness {
  const { goals, entitlement } = problem.agents[agent];
  let emptyBundle = ZERO;
  let everything = ZERO;
  /** For each bundle, the goals that it meets and their weight. */
  const held = new Map<number, { met: Goal[]; gain: Decimal }>();
  for (const goal of goals) {
    everything = add(everything, goal.weight);
    if (goal.cube.length === 0) emptyBundle = goal.weight;
    const holder = soleHolder(goal.cube, allocation);
    if (holder === NOBODY) continue;
    let bundle = held.get(holder);
    if (!bundle) held.set(holder, (bundle = { met: [], gain: ZERO }));
    bundle.met.push(goal);
    bundle.gain = add(bundle.gain, goal.weight);
  }

  const utility = add(emptyBundle, held.get(agent)?.gain ?? ZERO);
  /** Whether `worth` spread over `shares` is more than the agent has for each share of its own. */
  const exceeds = (worth: Decimal, shares: number) =>
    compare(multiply(worth, whole(entitlement)), multiply(utility, whole(shares))) > 0;
  const envies = (other: number, gain: Decimal) =>
    gain.units > 0n && exceeds(add(emptyBundle, gain), problem.agents[other].entitlement);

  const opinions: Opinion[] = [];
  for (const [other, { met, gain }] of held) {
    if (other === agent) continue;
    let envy: Opinion["envy"] = "none";
    if (envies(other, gain)) {
      envy = envies(other, subtract(gain, largestLoss(met))) ? "beyond-one-item" : "up-to-one-item";
    }
    opinions.push({ agent: other, worth: add(emptyBundle, gain), envy });
  }
  return {
    envyFree: opinions.every(({ envy }) => envy === "none"),
    envyFreeUpToOneItem: opinions.every(({ envy }) => envy !== "beyond-one-item"),
    proportional: !exceeds(everything, totalEntitlement(problem)),
    opinions: opinions.sort((a, b) => a.agent - b.agent),
    emptyBundle,
    everything,
  };
}

const totals = new WeakMap<Problem, number>();

/** Remembered, so that asking for every agent's fairness is not quadratic in the agents. */
export function totalEntitlement(problem: Problem): number {
  const total = totals.get(problem) ?? problem.agents.reduce((sum, { entitlement }) => sum + entitlement, 0);
  totals.set(problem, total);
  return total;
}

/** The most weight that hangs on a single item. */
function largestLoss(goals: readonly Goal[]): Decimal {
  const losses = new Map<number, Decimal>();
  let largest = ZERO;
  for (const { cube, weight } of goals) {
    for (const item of cube) {
      const loss = add(losses.get(item) ?? ZERO, weight);
      losses.set(item, loss);
      if (compare(loss, largest) > 0) largest = loss;
    }
  }
  return largest;
}

function soleHolder(cube: readonly number[], allocation: Allocation): number {
  if (cube.length === 0) return NOBODY;
  const holder = allocation[cube[0]];
  for (let at = 1; at < cube.length; at++) if (allocation[cube[at]] !== holder) return NOBODY;
  return holder;
}
