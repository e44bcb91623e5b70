// The best allocation found so far. Doubles settle the clear comparisons, and exact numbers the close ones.
import { type Allocation, goalState, utilities } from "../auction/owners";
import { toNumber } from "../auction/decimal";
import type { Problem } from "../auction/problem";
import { compareUtilities, welfare, type Welfare } from "../auction/welfare";
import { roundingError } from "./numbers";

export class Incumbent {
  served = -1;
  value = 0;
  shares = 0;
  /** Covers the rounding in the value of any allocation, computed in any order. */
  readonly margin: number;
  /** No allocation's value, nor any part of one, is further from 0. */
  readonly magnitude: number;
  /** The work of one offer. */
  readonly size: number;
  /** Each goal's weight as a double, by agent. */
  readonly weights: readonly (readonly number[])[];
  private exact: Welfare | undefined;

  constructor(
    private readonly problem: Problem,
    public allocation: Allocation,
  ) {
    this.weights = problem.agents.map(({ goals }) => goals.map(({ weight }) => toNumber(weight)));
    let [magnitude, size, sumErrors] = [0, problem.items.length, 0];
    problem.agents.forEach(({ goals, entitlement }, agent) => {
      if (goals.length === 0) return;
      let [least, total] = [Infinity, 0];
      for (const weight of this.weights[agent]) {
        least = Math.min(least, weight);
        total += weight;
      }
      magnitude += entitlement * (1 + Math.max(Math.abs(Math.log(least)), Math.abs(Math.log(total))));
      sumErrors += roundingError(goals.length, entitlement);
      size += goals.length;
    });
    this.magnitude = magnitude;
    this.size = size;
    this.margin = sumErrors + roundingError(problem.agents.length, magnitude);
    this.offer(allocation);
  }

  /** Keeps a copy of the allocation, which must obey the rules, if it is strictly better. */
  offer(allocation: Allocation): boolean {
    let [served, value, shares] = [0, 0, 0];
    const { agents } = this.problem;
    for (let agent = 0; agent < agents.length; agent++) {
      const { goals, entitlement } = agents[agent];
      let utility = 0;
      for (let goal = 0; goal < goals.length; goal++) {
        if (goalState(goals[goal].cube, agent, allocation) === "met") utility += this.weights[agent][goal];
      }
      if (utility === 0) continue;
      served++;
      value += entitlement * Math.log(utility);
      shares += entitlement;
    }
    if (this.isClearlyAbove(served, value)) return false;
    if (served === this.served && value <= this.value + 2 * this.margin) {
      if (allocation.every((owner, item) => owner === this.allocation[item])) return false;
      if (this.compareExactly(allocation) <= 0) return false;
    }
    this.allocation = [...allocation];
    [this.served, this.value, this.shares, this.exact] = [served, value, shares, undefined];
    return true;
  }

  /** Among equally good allocations, makes this one the answer. */
  adoptIfEqual(allocation: Allocation): void {
    if (this.compareExactly(allocation) === 0) this.allocation = [...allocation];
  }

  /** Whether the incumbent is better than this, however the doubles were rounded. */
  isClearlyAbove(served: number, value: number): boolean {
    return served < this.served || (served === this.served && value < this.value - 2 * this.margin);
  }

  welfare(): Welfare {
    return (this.exact ??= welfare(this.problem, utilities(this.problem, this.allocation)));
  }

  private compareExactly(allocation: Allocation): number {
    const { problem } = this;
    return compareUtilities(problem, utilities(problem, allocation), utilities(problem, this.allocation));
  }
}
