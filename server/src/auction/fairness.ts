// Whether an allocation is envy-free, envy-free up to one item, and proportional. docs/fairness.md has the definitions.
import { type Allocation, NOBODY } from "./owners";
import { type Decimal, unitsAt } from "./decimal";
import { finestScale, type Goal, type Problem } from "./problem";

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
  // Every solve's answer waits for this, so it counts in whole units of the agent's finest weight.
  const scale = finestScale(goals);
  let emptyBundle = 0n;
  let everything = 0n;
  /** For each bundle, the goals that it meets and their weight. */
  const held = new Map<number, { met: Goal[]; gain: bigint }>();
  for (const goal of goals) {
    const weight = unitsAt(goal.weight, scale);
    everything += weight;
    if (goal.cube.length === 0) emptyBundle = weight;
    const holder = soleHolder(goal.cube, allocation);
    if (holder === NOBODY) continue;
    let bundle = held.get(holder);
    if (!bundle) held.set(holder, (bundle = { met: [], gain: 0n }));
    bundle.met.push(goal);
    bundle.gain += weight;
  }

  const utility = emptyBundle + (held.get(agent)?.gain ?? 0n);
  /** Whether `worth` spread over `shares` is more than the agent has for each share of its own. */
  const exceeds = (worth: bigint, shares: number) =>
    shares === entitlement ? worth > utility : worth * BigInt(entitlement) > utility * BigInt(shares);
  const envies = (other: number, gain: bigint) =>
    gain > 0n && exceeds(emptyBundle + gain, problem.agents[other].entitlement);

  const opinions: Opinion[] = [];
  held.forEach(({ met, gain }, other) => {
    if (other === agent) return;
    let envy: Opinion["envy"] = "none";
    if (envies(other, gain))
      envy = envies(other, gain - largestLoss(met, scale)) ? "beyond-one-item" : "up-to-one-item";
    opinions.push({ agent: other, worth: { units: emptyBundle + gain, scale }, envy });
  });
  return {
    envyFree: opinions.every(({ envy }) => envy === "none"),
    envyFreeUpToOneItem: opinions.every(({ envy }) => envy !== "beyond-one-item"),
    proportional: !exceeds(everything, totalEntitlement(problem)),
    opinions: opinions.sort((a, b) => a.agent - b.agent),
    emptyBundle: { units: emptyBundle, scale },
    everything: { units: everything, scale },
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
function largestLoss(goals: readonly Goal[], scale: number): bigint {
  const losses = new Map<number, bigint>();
  let largest = 0n;
  for (const { cube, weight } of goals) {
    for (const item of cube) {
      const loss = (losses.get(item) ?? 0n) + unitsAt(weight, scale);
      losses.set(item, loss);
      if (loss > largest) largest = loss;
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
