// What one agent thinks of the others' bundles. Thousands of agents with seats make millions of pairs, so estimates in
// doubles settle what is clear, and exact sums the rest.
import { type Bundle, has, hasAll } from "./allocation";
import { bestBundle, type Budget } from "./best-bundle";
import { type BundleIndex, rankedChoices, type Estimates, type Holding } from "./bundle-index";
import { type Decimal, unitsAt } from "./decimal";
import { type Agent, finestScale, type Goal, LIMITS } from "./problem";
import { fitsLimits, mostItems } from "./rules";
import { totalWeight, worth } from "./valuation";

/** What another agent's bundle is worth to the agent. */
export interface Opinion {
  readonly agent: number;
  readonly worth: Decimal;
  readonly envy: "none" | "up-to-one-item" | "beyond-one-item";
  /** Whether it envies a part of the bundle that its own bans and upper limits allow; null if that is too hard to tell. */
  readonly enviedWithinRules: boolean | null;
}

/** Far above the rounding error of a sum of a million doubles. */
const ROUNDING = 1e-9;

/** Counts in whole units of the agent's finest weight. Holdings are indexes into the index's. */
export class Envy {
  readonly scale: number;
  readonly utility: bigint;
  readonly empty: bigint;
  readonly estimates: Estimates;
  private readonly rough: { readonly utility: number; readonly empty: number; readonly error: number };
  /** Each goal under its first item, and those that need none under `undefined`. */
  private byItem?: Map<number | undefined, Goal[]>;
  private shares?: { readonly byItem: Map<number, number>; readonly room: number };

  constructor(
    private readonly agent: Agent,
    own: Bundle,
    private readonly index: BundleIndex,
    private readonly budget: Budget,
  ) {
    const { goals } = agent;
    this.scale = finestScale(goals);
    this.utility = this.units(worth(goals, own));
    this.empty = this.units(worth(goals, []));
    this.estimates = index.estimate(goals, this.scale);
    const everything = Number(this.units(totalWeight(goals)));
    const error = everything * LIMITS.entitlement <= Number.MAX_SAFE_INTEGER ? 0 : everything * ROUNDING;
    this.rough = { utility: Number(this.utility), empty: Number(this.empty), error };
  }

  /** Whether `worth` spread over `shares` is more than the agent has for each share of its own. */
  exceedsOwn(worth: bigint, shares: number): boolean {
    return worth * BigInt(this.agent.entitlement) > this.utility * BigInt(shares);
  }

  envied(): number[] {
    const { found } = this.estimates;
    const envied: number[] = [];
    for (let at = 0; at < found.length; at++) if (this.envies(found[at])) envied.push(found[at]);
    return envied;
  }

  private envies(holding: number): boolean {
    const entitlement = this.index.entitlements[holding];
    if (!this.mayEnvy(this.estimates.gain[holding], entitlement)) return false;
    return this.rough.error === 0 || this.isEnvied(this.worthOf(holding), entitlement);
  }

  enviesBeyondOneItem(holding: number): boolean {
    const entitlement = this.index.entitlements[holding];
    const { gain, heaviest } = this.estimates;
    if (!this.mayEnvy(gain[holding] - heaviest[holding], entitlement)) return false;
    const met = this.goalsMetBy(this.holding(holding).bundle);
    return this.isEnvied(this.units(totalWeight(met)) - largestLoss(met, this.scale), entitlement);
  }

  enviesAnyWithinRules(envied: readonly number[], leastEntitlement: number): boolean | null {
    if (envied.length === 0 || !isRestricted(this.agent)) return envied.length > 0;
    // An agent that has the best bundle that it may hold envies no part of any other. Its first bound may show that.
    if (this.enviesPartOf(this.agent.goals, leastEntitlement, { work: 0 }) === false) return false;
    let answer: boolean | null = false;
    for (const holding of envied) {
      const envies = this.enviesWithinRules(holding);
      if (envies) return true;
      if (envies === null) answer = null;
    }
    return answer;
  }

  /** The `count` holdings that are worth most, share for share, in that order. */
  best(holdings: ArrayLike<number>, count: number): readonly number[] {
    if (count === Infinity) return Array.from(holdings);
    const { gain } = this.estimates;
    const { entitlements } = this.index;
    const { empty } = this.rough;
    const height = (holding: number) => (empty + gain[holding]) / entitlements[holding];
    const best: number[] = [];
    let lowest = -Infinity;
    for (let at = 0; at < holdings.length; at++) {
      const holding = holdings[at];
      if (height(holding) <= lowest) continue;
      best.splice(best.findLastIndex((other) => height(other) >= height(holding)) + 1, 0, holding);
      if (best.length > count) best.pop();
      if (best.length === count) lowest = height(best[count - 1]);
    }
    // Doubles may rank a bundle that is envied by a hair behind one that is not.
    return best.sort((a, b) => Number(this.envies(b)) - Number(this.envies(a)));
  }

  opinionOf(holding: number, mayEnvyWithinRules: boolean): Omit<Opinion, "agent"> {
    const worth = { units: this.worthOf(holding), scale: this.scale };
    if (!this.envies(holding)) return { worth, envy: "none", enviedWithinRules: false };
    return {
      worth,
      envy: this.enviesBeyondOneItem(holding) ? "beyond-one-item" : "up-to-one-item",
      enviedWithinRules: mayEnvyWithinRules && (!isRestricted(this.agent) || this.enviesWithinRules(holding)),
    };
  }

  private worthOf(holding: number): bigint {
    if (this.rough.error === 0) return this.empty + BigInt(this.estimates.gain[holding]);
    return this.units(totalWeight(this.goalsMetBy(this.holding(holding).bundle)));
  }

  /** For a holding that is envied as a whole. */
  private enviesWithinRules(holding: number): boolean | null {
    const { bundle, entitlement } = this.holding(holding);
    if (!this.mayEnvy(this.mostOfAllowedPart(bundle), entitlement)) return false;
    const { forbidden, limits } = this.agent;
    if (fitsLimits(limits, bundle) && !bundle.some((item) => has(forbidden, item))) return true;
    return this.enviesPartOf(this.goalsMetBy(bundle), entitlement, this.budget);
  }

  private enviesPartOf(goals: readonly Goal[], shares: number, budget: Budget): boolean | null {
    const isEnough = (worth: Decimal) => this.isEnvied(this.units(worth), shares);
    const { atLeast, atMost } = bestBundle({ goals: this.allowed(goals), limits: this.agent.limits, isEnough }, budget);
    return isEnough(atLeast) || (isEnough(atMost) ? null : false);
  }

  /** A quick bound on the gain: a part is worth at most its items' shares of the goals' weights. */
  private mostOfAllowedPart(bundle: Bundle): number {
    if (!this.shares) {
      const byItem = new Map<number, number>();
      for (const { cube, weight } of this.allowed(this.agent.goals)) {
        const share = Math.ceil(Number(this.units(weight)) / cube.length);
        for (const item of cube) byItem.set(item, (byItem.get(item) ?? 0) + share);
      }
      this.shares = { byItem, room: mostItems(this.agent) };
    }
    const { byItem, room } = this.shares;
    const shares: number[] = [];
    for (const item of bundle) if (byItem.has(item)) shares.push(byItem.get(item)!);
    if (shares.length > room) shares.sort((a, b) => b - a).length = room;
    return shares.reduce((sum, share) => sum + share, 0);
  }

  private allowed(goals: readonly Goal[]): readonly Goal[] {
    const { forbidden } = this.agent;
    return forbidden.length === 0 ? goals : goals.filter(({ cube }) => !cube.some((item) => has(forbidden, item)));
  }

  /** A bundle that is worth no more than an empty one is never envied. */
  private isEnvied(worth: bigint, shares: number): boolean {
    return worth > this.empty && this.exceedsOwn(worth, shares);
  }

  /** `isEnvied` for an estimate of the gain over an empty bundle. It errs only towards yes. */
  private mayEnvy(gain: number, shares: number): boolean {
    const { utility, empty, error } = this.rough;
    return gain + error > 0 && (empty + gain + error) * this.agent.entitlement > utility * shares;
  }

  private goalsMetBy(bundle: Bundle): Goal[] {
    if (!this.byItem) {
      this.byItem = new Map();
      for (const goal of this.agent.goals) {
        if (!this.byItem.get(goal.cube[0])?.push(goal)) this.byItem.set(goal.cube[0], [goal]);
      }
    }
    const met = [...(this.byItem.get(undefined) ?? [])];
    for (const item of bundle)
      for (const goal of this.byItem.get(item) ?? []) if (hasAll(bundle, goal.cube)) met.push(goal);
    return met;
  }

  private holding(holding: number): Holding {
    return this.index.holdings[holding];
  }

  private units(amount: Decimal): bigint {
    return unitsAt(amount, this.scale);
  }
}

/** Whether a ban or an upper limit may keep the agent from holding another's bundle. */
export function isRestricted({ forbidden, limits }: Agent): boolean {
  return forbidden.length > 0 || limits.some(({ most }) => most < Infinity);
}

/** The most worth that hangs on a single item, given the goals that are met. A choice falls back on its next best. */
function largestLoss(met: readonly Goal[], scale: number): bigint {
  const losses = new Map<number, bigint>();
  const lose = (item: number, units: bigint) => losses.set(item, (losses.get(item) ?? 0n) + units);
  for (const { cube, weight, choice } of met) {
    if (choice === undefined) for (const item of cube) lose(item, unitsAt(weight, scale));
  }
  for (const alternatives of rankedChoices(met, scale)) {
    const [{ cube, units }] = alternatives;
    for (const item of cube) lose(item, units - (alternatives.find(({ cube }) => !has(cube, item))?.units ?? 0n));
  }
  return [...losses.values()].reduce((largest, loss) => (loss > largest ? loss : largest), 0n);
}
