// "Can nobody envy?": the best allocation in which nobody envies anybody, or the proof that there is none.
import { emptyAllocation } from "../../auction/allocation";
import { isZero } from "../../auction/decimal";
import type { EnvyFreeAnswer } from "../../auction/answer";
import type { Problem } from "../../auction/problem";
import type { Solution } from "../../auction/solution";
import { geometricMean } from "../../auction/welfare";
import type { SolveHost } from "../../solver/request";
import { Inquiry, type QuestionSettings } from "../inquiry";

import { BranchAndCut } from "./branch-and-cut";
import { Incumbent, valued, type Valued } from "./incumbent";
import { Model } from "./model";
import { TooLarge } from "./relaxation";

/** Steps of an inner loop that take about a millisecond. */
const WORK_BETWEEN_LOOKS = 500_000;
/** With more pairs of an agent and an item than this, the tableau could not even hold a row for each item. */
const MOST_PAIRS = 200_000;

export interface EnvyFreeSettings extends QuestionSettings {
  /** Stop, as `good-enough`, once the gap is this small. */
  readonly gap?: number;
}

class Stopped extends Error {
  constructor(readonly reason: Solution["status"]) {
    super(reason);
  }
}

export function findEnvyFree(problem: Problem, settings: EnvyFreeSettings, host: SolveHost): EnvyFreeAnswer {
  const inquiry = new Inquiry(settings.timeLimit, host);
  const optimum = inquiry.firstSolve(problem, settings.known);
  if (!optimum.obeysRules) return { optimum, envyFree: optimum };
  return { optimum, envyFree: new EnvyFreeSearch(problem, optimum, inquiry, settings.gap).run() };
}

class EnvyFreeSearch {
  private readonly incumbent: Incumbent;
  /** Nothing is better than this, if the optimum is proven. */
  private readonly ceiling: Valued | undefined;
  /** How many agents the allocations that are being searched serve. None that serves more is envy-free. */
  private served: number;
  private search: BranchAndCut | undefined;
  private work = 0;

  constructor(
    private readonly problem: Problem,
    private readonly optimum: Solution,
    private readonly inquiry: Inquiry,
    private readonly enough = 0,
  ) {
    this.incumbent = new Incumbent(problem);
    this.ceiling = optimum.status === "optimal" && !optimum.gap ? valued(problem, optimum.allocation) : undefined;
    this.served = this.ceiling?.served ?? problem.agents.length;
  }

  run(): Solution {
    const { problem, incumbent } = this;
    let stop: Solution["status"] | undefined;
    try {
      incumbent.offer(this.optimum.allocation);
      this.searchAll();
    } catch (error) {
      if (error instanceof Stopped) stop = error.reason;
      else if (error instanceof TooLarge) stop = "memory-limit";
      else throw error;
    }
    const found = incumbent.best?.allocation;
    return {
      amongEnvyFree: true,
      status: stop ?? (found ? "optimal" : "infeasible"),
      allocation: found ?? emptyAllocation(problem),
      obeysRules: found !== undefined,
      gap: stop || !found ? this.gap() : 0,
      stats: this.inquiry.stats(),
    };
  }

  private searchAll(): void {
    const { problem, incumbent, ceiling, inquiry } = this;
    const isDone = () => ceiling !== undefined && !incumbent.isBeatenBy(ceiling.utilities);
    for (; this.served >= (incumbent.best?.served ?? 0) && !isDone(); this.served--) {
      if (problem.agents.length * problem.items.length > MOST_PAIRS) throw new TooLarge();
      const model = new Model(problem, this.served, this.optimum.allocation);
      const search = (this.search = new BranchAndCut(model, this.served, incumbent, (work) => this.spend(work)));
      for (let hasMore = true; hasMore; inquiry.nodes++) {
        const before = incumbent.best;
        hasMore = search.step() && (incumbent.best === before || !isDone());
      }
    }
  }

  private spend(work: number): void {
    if ((this.work += work) < WORK_BETWEEN_LOOKS) return;
    this.work = 0;
    const { best } = this.incumbent;
    if (best) {
      const gap = this.gap();
      if (gap && gap <= this.enough) throw new Stopped("good-enough");
      this.inquiry.standing = { served: best.served, geometricMean: geometricMean(this.problem, best.utilities), gap };
    }
    const reason = this.inquiry.stopReason();
    if (reason) throw new Stopped(reason);
  }

  private gap(): number | null {
    const { problem, ceiling, served } = this;
    const { best } = this.incumbent;
    if (best?.served !== served) return null;
    const entitlements = problem.agents.map(({ entitlement }) => entitlement);
    // If a better allocation may serve others, its mean is over other entitlements.
    if (best.utilities.some(isZero) && new Set(entitlements).size > 1) return null;
    const bound = Math.min(this.search?.bound ?? Infinity, ceiling?.served === served ? ceiling.value : Infinity);
    const shares = entitlements.reduce((sum, share, agent) => sum + (isZero(best.utilities[agent]) ? 0 : share), 0);
    return bound === Infinity ? null : Math.expm1(Math.max(0, bound - best.value) / (shares || 1));
  }
}
