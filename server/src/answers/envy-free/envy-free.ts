// "Can nobody envy?": the best allocation in which nobody envies anybody, or the proof that there is none.
import { emptyAllocation, has, union } from "../../auction/allocation";
import { isZero } from "../../auction/decimal";
import type { EnvyFreeAnswer } from "../../auction/answer";
import type { Problem } from "../../auction/problem";
import type { Solution } from "../../auction/solution";
import { utilities } from "../../auction/valuation";
import { geometricMean } from "../../auction/welfare";
import { BranchAndCut } from "../../milp/branch-and-cut";
import { TooLarge } from "../../milp/relaxation";
import type { SolveHost } from "../../solver/request";
import { Inquiry, type QuestionSettings } from "../inquiry";
import { closedItems } from "./closed-items";
import { EnvyModel } from "./envy-model";
import { Incumbent, isEnvyFree, valued, type Valued } from "./incumbent";
import { EnvyFreeStandard } from "./standard";

/** Steps of an inner loop that take about a millisecond. */
const WORK_BETWEEN_LOOKS = 500_000;
/** How long the plain solver may take for a start, in steps of about a millisecond. */
const FIRST_EFFORT = 1000;
/** The search is stuck after this many nodes with no more than this room left, in the sum of logarithms. */
const STUCK = { nodes: 500, room: 1e-5 };
/** With more pairs of an agent and an item than this, the tableau could not even hold a row for each item. */
const MOST_PAIRS = 200_000;

export interface EnvyFreeSettings extends QuestionSettings {
  /** Stop, as `good-enough`, once the gap is this small. */
  readonly gap?: number;
  /** When to call on the solver for help. The answer stays the same. */
  readonly stuck?: typeof STUCK;
}

class Stopped extends Error {
  constructor(readonly reason: Solution["status"]) {
    super(reason);
  }
}

export function findEnvyFree(problem: Problem, settings: EnvyFreeSettings, host: SolveHost): EnvyFreeAnswer {
  const inquiry = new Inquiry(settings.timeLimit, host);
  const optimum = settings.known ?? startingPoint(problem, inquiry, settings.gap);
  if (!optimum.obeysRules) return { optimum, envyFree: optimum };
  return { optimum, envyFree: new EnvyFreeSearch(problem, optimum, inquiry, settings.gap, settings.stuck).run() };
}

/** A hard proof of the optimum is worth waiting for only if the allocation that it would prove is envy-free. */
function startingPoint(problem: Problem, inquiry: Inquiry, gap: number | undefined): Solution {
  const first = inquiry.probe(problem, { explains: true, gap }, FIRST_EFFORT);
  if (first.status !== "cancelled" || inquiry.stopReason()) return first;
  if (first.obeysRules && !isEnvyFree(problem, first.allocation)) return first;
  return inquiry.firstSolve(problem, undefined, { gap, start: first.obeysRules ? first.allocation : undefined });
}

class EnvyFreeSearch {
  private readonly incumbent: Incumbent;
  /** No envy-free allocation is better than this by more than its gap. */
  private ceiling: (Valued & { readonly gap: number }) | undefined;
  /** How many agents the allocations that are being searched serve. None that serves more is envy-free. */
  private served: number;
  private search: BranchAndCut | undefined;
  private standard: EnvyFreeStandard | undefined;
  /** By how much the near ties that the search gave up might be better, as a part of the product. */
  private forgone = 0;
  private work = 0;
  /** What the search has spent itself, and what the solver has spent on its behalf in vain. */
  private effort = 0;
  private wasted = 0;

  constructor(
    private readonly problem: Problem,
    private readonly optimum: Solution,
    private readonly inquiry: Inquiry,
    private readonly enough = 0,
    private readonly stuck = STUCK,
  ) {
    this.incumbent = new Incumbent(problem);
    this.served = problem.agents.length;
  }

  run(): Solution {
    const { problem, incumbent } = this;
    let stop: Solution["status"] | undefined;
    try {
      this.learnFrom(this.optimum);
      if (this.mayHaveAny()) this.searchAll();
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
      gap: stop || !found ? this.gap() : this.isDone() ? (this.ceiling?.gap ?? 0) : this.forgone,
      stats: this.inquiry.stats(),
    };
  }

  /** The solution is of a problem that has every envy-free allocation among its own. */
  private learnFrom({ status, allocation, obeysRules, gap }: Solution): void {
    if (!obeysRules) return;
    this.incumbent.offer(allocation);
    if (status !== "optimal") return;
    this.ceiling = { ...valued(this.problem, allocation), gap: gap ?? 0 };
    this.served = this.ceiling.served;
  }

  /** Solves the problem without the items that must stay empty, which settles a plain class. */
  private mayHaveAny(): boolean {
    const { problem, inquiry } = this;
    const closed = this.isDone() ? [] : closedItems(problem, (work) => this.spend(work));
    if (closed.length === 0) return true;
    if (problem.agents.some(({ given }) => given.some((item) => has(closed, item)))) return false;
    const agents = problem.agents.map((agent) => ({ ...agent, forbidden: union(agent.forbidden, closed) }));
    const narrowed = inquiry.probe({ ...problem, agents }, {});
    this.learnFrom(narrowed);
    return narrowed.status !== "infeasible";
  }

  private isDone(): boolean {
    return this.ceiling !== undefined && !this.incumbent.isBeatenBy(this.ceiling.utilities);
  }

  private searchAll(): void {
    const { problem, incumbent } = this;
    for (; this.served >= (incumbent.best?.served ?? 0) && !this.isDone(); this.served--) {
      if (problem.agents.length * problem.items.length > MOST_PAIRS) throw new TooLarge();
      // What is left at a tiny gap is to split items of agreed value evenly, which the solver does far better. The search
      // starts again for that, since its tree is by then full of branches on those items.
      if (!this.explore(false)) this.explore(true);
    }
  }

  /** Whether it came to an end. Without the solver's help, it gives up once it is stuck at a tiny gap. */
  private explore(isHelped: boolean): boolean {
    const { problem, incumbent, inquiry, served, stuck } = this;
    const model = new EnvyModel(problem, served, this.optimum.allocation);
    const settles = (room: number) => isHelped && room < stuck.room && this.settles(model.pinned());
    const standard = (this.standard = new EnvyFreeStandard(incumbent, served));
    const search = (this.search = new BranchAndCut(model, standard, (work) => this.spend(work), settles));
    for (let closeNodes = 0, hasMore = true; hasMore; inquiry.nodes++) {
      const before = incumbent.best;
      hasMore = search.step() && (incumbent.best === before || !this.isDone());
      const room = before?.served === served ? search.bound - before.value : Infinity;
      if (hasMore && !isHelped && room < stuck.room && ++closeNodes > stuck.nodes) return false;
    }
    this.forgone = Math.max(this.forgone, standard.forgone);
    return true;
  }

  /** Whether even with envy allowed, the narrowed problem has nothing better than the incumbent, once that has had its best. */
  private settles(narrowed: Problem | undefined): boolean {
    const { inquiry, incumbent } = this;
    if (!narrowed) return true;
    if (this.wasted > FIRST_EFFORT + this.effort) return false;
    const before = inquiry.effort;
    const found = inquiry.probe(narrowed, { floor: incumbent.best?.allocation }, before + FIRST_EFFORT);
    if (found.obeysRules) incumbent.offer(found.allocation);
    const isSettled =
      found.status === "infeasible" ||
      (found.status === "optimal" && !incumbent.isBeatenBy(utilities(narrowed, found.allocation)));
    if (isSettled) this.forgone = Math.max(this.forgone, found.gap ?? 0);
    else this.wasted += inquiry.effort - before;
    return isSettled;
  }

  private spend(work: number): void {
    if ((this.work += work) < WORK_BETWEEN_LOOKS) return;
    this.work = 0;
    this.effort++;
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
    const bound = Math.min(
      this.search?.bound ?? Infinity,
      ceiling?.served === served ? ceiling.value + ceiling.gap : Infinity,
    );
    const shares = entitlements.reduce((sum, share, agent) => sum + (isZero(best.utilities[agent]) ? 0 : share), 0);
    return bound === Infinity
      ? null
      : Math.expm1(Math.max(this.standard?.forgone ?? 0, bound - best.value) / (shares || 1));
  }
}
