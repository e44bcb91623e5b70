// The best envy-free allocation so far. Every candidate is checked exactly, so the program's rounding decides nothing.
import { type Allocation, holdersOf } from "../../auction/allocation";
import { type Decimal, isZero, logarithm } from "../../auction/decimal";
import { FairnessJudge } from "../../auction/fairness";
import type { Problem } from "../../auction/problem";
import { obeysRules } from "../../auction/rules";
import { utilities } from "../../auction/valuation";
import { compareUtilities } from "../../auction/welfare";
import { mayTake } from "../spare-items";

export interface Valued {
  readonly allocation: Allocation;
  readonly utilities: readonly Decimal[];
  readonly served: number;
  /** The sum of entitlement times the logarithm of utility, over the served agents. */
  readonly value: number;
}

export function valued(problem: Problem, allocation: Allocation): Valued {
  const own = utilities(problem, allocation);
  const logs = own.flatMap((utility, agent) =>
    isZero(utility) ? [] : [problem.agents[agent].entitlement * logarithm(utility)],
  );
  return { allocation, utilities: own, served: logs.length, value: logs.reduce((sum, log) => sum + log, 0) };
}

export class Incumbent {
  best: Valued | undefined;

  constructor(private readonly problem: Problem) {}

  offer(allocation: Allocation): void {
    const { problem } = this;
    const candidate = valued(problem, allocation);
    if (!this.isBeatenBy(candidate.utilities) || !obeysRules(problem, allocation)) return;
    if (!withholdsItem(problem, allocation) && isEnvyFree(problem, allocation)) this.best = candidate;
  }

  isBeatenBy(utilities: readonly Decimal[]): boolean {
    return !this.best || compareUtilities(this.problem, utilities, this.best.utilities) > 0;
  }
}

export function isEnvyFree(problem: Problem, allocation: Allocation): boolean {
  const judge = new FairnessJudge(problem, allocation);
  return allocation.every((_, agent) => judge.fairnessFor(agent, 0).envyFree);
}

/** Envy may not be avoided by keeping back an item that has no seats rule and that somebody may take. */
function withholdsItem(problem: Problem, allocation: Allocation): boolean {
  return holdersOf(problem, allocation).some(
    (holders, item) =>
      holders.length === 0 &&
      !problem.seats[item] &&
      allocation.some((bundle, agent) => mayTake(problem.agents[agent], bundle, item)),
  );
}
