// The best allocation found so far. Every candidate is checked against the rules before it gets here.
// Doubles settle the clear comparisons, and exact numbers the close ones.
import { type Allocation, emptyAllocation, NOBODY, seatsOf } from "../../auction/allocation";
import { toNumber } from "../../auction/decimal";
import type { Problem } from "../../auction/problem";
import { obeysRules } from "../../auction/rules";
import { utilities } from "../../auction/valuation";
import { compareUtilities } from "../../auction/welfare";
import { roundingError } from "../kernel/numbers";
import type { Score } from "./standing";

/** Each item's holder or `NOBODY`: the form of an allocation that the hot loops use where every item has one seat. */
export type Owners = readonly number[];

export class Incumbent implements Score {
  /** Its bundles are empty while `served` is -1. */
  allocation: Allocation;
  served = -1;
  value = 0;
  /** The sum of the served agents' entitlements. */
  entitlements = 0;
  /** No better allocation serves more agents. The searches lower it. */
  servable: number;
  /** Allocations that score less than this need not be found. */
  floor: Score = { served: -1, value: -Infinity };
  /** Covers the rounding in the value of any allocation, computed in any order. */
  readonly rounding: number;
  /** No allocation's value, nor any part of one, is further from 0. */
  readonly magnitude: number;
  /** The work of one offer. */
  readonly size: number;
  /** Each goal's weight as a double, by agent. */
  readonly weights: readonly (readonly number[])[];
  private readonly isHeld: Uint8Array;

  /** Starts with nothing but the given items, if the rules allow that. */
  constructor(private readonly problem: Problem) {
    this.weights = problem.agents.map(({ goals }) => goals.map(({ weight }) => toNumber(weight)));
    this.isHeld = new Uint8Array(problem.items.length);
    let magnitude = 0;
    let size = problem.items.length;
    let sumErrors = 0;
    problem.agents.forEach(({ goals, entitlement }, agent) => {
      size += goals.length;
      if (goals.length === 0) return;
      let least = Infinity;
      let total = 0;
      for (const weight of this.weights[agent]) {
        least = Math.min(least, weight);
        total += weight;
      }
      magnitude += entitlement * (1 + Math.max(Math.abs(Math.log(least)), Math.abs(Math.log(total))));
      sumErrors += roundingError(goals.length, entitlement);
    });
    this.servable = problem.agents.filter(({ goals }) => goals.length > 0).length;
    this.magnitude = magnitude;
    this.size = size;
    this.rounding = sumErrors + roundingError(Math.min(problem.agents.length, places(problem)), magnitude);
    this.allocation = emptyAllocation(problem);
    this.offer(problem.agents.map(({ given }) => given));
  }

  /** Keeps a copy of the bundles, whose items may be in any order, if they obey the rules and are strictly better. */
  offer(bundles: readonly (readonly number[])[]): boolean {
    const { served, value, entitlements } = this.score(bundles);
    if (this.isClearlyAbove(served, value)) return false;
    const allocation = bundles.map((bundle) => bundle.toSorted((a, b) => a - b));
    const isClose = served === this.served && value <= this.value + 2 * this.rounding;
    if ((isClose && this.compareExactly(allocation) <= 0) || !obeysRules(this.problem, allocation)) return false;
    this.allocation = allocation;
    [this.served, this.value, this.entitlements] = [served, value, entitlements];
    return true;
  }

  offerOwners(owners: Owners): boolean {
    return this.offer(bundlesOf(this.problem, owners));
  }

  /** Among equally good allocations, makes this one the answer. */
  adoptIfEqual(allocation: Allocation): void {
    if (this.compareExactly(allocation) === 0 && obeysRules(this.problem, allocation)) this.allocation = allocation;
  }

  /** Whether the incumbent is better than this, however the doubles were rounded. */
  isClearlyAbove(served: number, value: number): boolean {
    return served < this.served || (served === this.served && value < this.value - 2 * this.rounding);
  }

  owners(): number[] {
    return ownersOf(this.problem, this.allocation);
  }

  private score(bundles: readonly (readonly number[])[]): Score & { entitlements: number } {
    let served = 0;
    let value = 0;
    let entitlements = 0;
    const { agents } = this.problem;
    for (let agent = 0; agent < agents.length; agent++) {
      const utility = this.utility(agent, bundles[agent]);
      if (utility === 0) continue;
      served++;
      value += agents[agent].entitlement * Math.log(utility);
      entitlements += agents[agent].entitlement;
    }
    return { served, value, entitlements };
  }

  /** `worth` as a double. */
  private utility(agent: number, bundle: readonly number[]): number {
    const { goals } = this.problem.agents[agent];
    const { isHeld } = this;
    for (let index = 0; index < bundle.length; index++) isHeld[bundle[index]] = 1;
    let utility = 0;
    // By choice, the heaviest goal that is met.
    const counting: number[] = [];
    for (let goal = 0; goal < goals.length; goal++) {
      const { cube, choice } = goals[goal];
      let held = 0;
      while (held < cube.length && isHeld[cube[held]]) held++;
      if (held < cube.length) continue;
      if (choice === undefined) utility += this.weights[agent][goal];
      else counting[choice] = Math.max(counting[choice] ?? 0, this.weights[agent][goal]);
    }
    counting.forEach((weight) => (utility += weight));
    for (let index = 0; index < bundle.length; index++) isHeld[bundle[index]] = 0;
    return utility;
  }

  private compareExactly(allocation: Allocation): number {
    const { problem, allocation: own } = this;
    const isSame = (bundle: readonly number[], agent: number) =>
      bundle.length === own[agent].length && bundle.every((item, index) => item === own[agent][index]);
    if (allocation.every(isSame)) return 0;
    return compareUtilities(problem, utilities(problem, allocation), utilities(problem, own));
  }
}

/** No more agents than this are served, since each needs a seat or a goal without items. */
function places(problem: Problem): number {
  const seats = problem.items.reduce((sum, _, item) => sum + seatsOf(problem, item).most, 0);
  return seats + problem.agents.filter(({ goals }) => goals.some(({ cube }) => cube.length === 0)).length;
}

function ownersOf({ items }: Problem, allocation: Allocation): number[] {
  const owners = items.map(() => NOBODY);
  allocation.forEach((bundle, agent) => bundle.forEach((item) => (owners[item] = agent)));
  return owners;
}

/** An owner below 0 is nobody. */
export function bundlesOf(problem: Problem, owners: Owners): number[][] {
  const bundles = emptyAllocation(problem);
  for (let item = 0; item < owners.length; item++) if (owners[item] >= 0) bundles[owners[item]].push(item);
  return bundles;
}
