// The best-first branch and bound of the thesis. h never underestimates, because utilities only grow with the bundle.
import { type Allocation, has, NOBODY } from "../../../auction/allocation";
import type { Problem } from "../../../auction/problem";
import { fitsLimits, hasMinimums, hasSeats } from "../../../auction/rules";
import type { Trace } from "../../../auction/solution";
import { utilities } from "../../../auction/valuation";
import { compareUtilities } from "../../../auction/welfare";
import type { Budget } from "../../core/budget";
import { bundlesOf, Incumbent, type Owners } from "../../core/incumbent";
import type { Search, Standing } from "../../core/standing";
import type { Techniques } from "../../core/techniques";
import { Schedule } from "../../heuristics/schedule";
import { Decomposition } from "../../presolve/decomposition";
import { UnsupportedProblem } from "../../request";
import { Frontier } from "./frontier";
import { type Score, Valuer, WITHHELD } from "./node";
import { TraceRecorder } from "./trace";

/** An exact comparison takes about this much work for each agent. */
const EXACT_WORK = 2000;

export class TextbookSearch implements Search {
  private readonly root: Owners;
  /** The node with the highest g so far. */
  private readonly threshold: Incumbent;
  /** A quick guess, for a search that is stopped while its threshold is still low. It never steers the search. */
  private readonly guess: Decomposition;
  private readonly valuer: Valuer;
  private readonly order: number[];
  private readonly frontier: Frontier;
  private readonly recorder: TraceRecorder | undefined;
  /** The highest h on the frontier, or undefined once the threshold is proven optimal. */
  private top: Score | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly budget: Budget,
    techniques: Techniques,
    traceNodes: number | undefined,
  ) {
    if (hasSeats(problem) || hasMinimums(problem)) {
      throw new UnsupportedProblem(
        "The textbook search gives each item to one agent, so it cannot solve a problem with seats or minimums. Use the auto algorithm.",
      );
    }
    this.threshold = new Incumbent(problem);
    this.root = this.threshold.owners();
    this.guess = new Decomposition(problem, budget, techniques);
    this.valuer = new Valuer(problem, this.threshold.weights);
    this.order = itemOrder(problem, this.threshold.weights).filter((item) => this.root[item] === NOBODY);
    this.frontier = new Frontier(this.order.length + 1, this.threshold.magnitude);
    if (traceNodes !== undefined)
      this.recorder = new TraceRecorder(problem, this.valuer, traceNodes, this.root, budget);
    const { h } = this.valuer.children(this.root, NOBODY)[problem.agents.length];
    this.frontier.push(0, NOBODY, 0, h.served, h.value);
    this.top = h;
    budget.nodes = 1;
  }

  run(): void {
    if (this.guess.isContradictory) return;
    for (const part of this.guess.parts) new Schedule(part).run("start", undefined);
    this.budget.report();
    let reachedLeaf = false;
    for (let next; (next = this.frontier.pop());) {
      if (this.threshold.isClearlyAbove(next.served, next.value)) break;
      this.top = next;
      const path = this.frontier.path(next.node);
      const allocation = [...this.root];
      path.forEach((agent, depth) => (allocation[this.order[depth]] = agent));
      this.budget.spend(4 * this.threshold.size);
      // The first complete node is optimal as far as doubles can tell; exact numbers settle the nodes that tie with it.
      if (reachedLeaf && !this.mayBeat(allocation)) continue;
      if (path.length < this.order.length) this.expand(next.node, allocation, path.length);
      else {
        reachedLeaf = true;
        this.recorder?.take(next.node, 0);
        this.threshold.adoptIfEqual(bundlesOf(this.problem, allocation));
      }
      this.recorder?.endStep(() => utilities(this.problem, this.threshold.allocation));
    }
    this.top = undefined;
  }

  allocation(): Allocation | undefined {
    return this.prefersGuess() ? this.guess.allocation() : this.threshold.allocation;
  }

  standing(): Standing {
    const { rounding } = this.threshold;
    const { served, value, entitlements } = this.prefersGuess() ? this.guess.score() : this.threshold;
    if (!this.top || served < 0) return { served, value, entitlements, room: 0 };
    return {
      served,
      value,
      entitlements,
      room: this.top.served > served ? null : this.top.value + 2 * rounding - value,
    };
  }

  trace(): Trace | undefined {
    return this.recorder?.finish(this.budget.nodes);
  }

  private mayBeat(owners: Owners): boolean {
    const { problem, threshold } = this;
    this.budget.spend(EXACT_WORK * problem.agents.length);
    return compareUtilities(problem, this.valuer.exactH(owners), utilities(problem, threshold.allocation)) > 0;
  }

  private prefersGuess(): boolean {
    const { served, value } = this.guess.score();
    return this.top !== undefined && !this.threshold.isClearlyAbove(served, value);
  }

  private expand(parent: number, allocation: number[], depth: number): void {
    const item = this.order[depth];
    const children = this.valuer.children(allocation, item);
    const takers = this.takers(allocation, item);
    this.recorder?.take(parent, takers.length);
    for (const agent of takers) {
      const { g, h, gains } = children[agent === WITHHELD ? this.problem.agents.length : agent];
      allocation[item] = agent;
      const pruned = this.threshold.isClearlyAbove(h.served, h.value);
      const node = pruned ? undefined : this.frontier.push(parent, agent, depth + 1, h.served, h.value);
      this.budget.nodes++;
      this.recorder?.child(allocation, item, node);
      if (gains && !this.threshold.isClearlyAbove(g.served, g.value)) {
        this.threshold.offerOwners(allocation);
        this.budget.spend(this.threshold.size + EXACT_WORK);
      }
    }
  }

  /** An item costs an agent with a limit a place, so it may be withheld unless an agent without one can take it. */
  private takers(allocation: Owners, item: number): number[] {
    const { agents } = this.problem;
    const mayTake = (agent: number) => {
      const { forbidden, limits } = agents[agent];
      if (has(forbidden, item)) return false;
      return (
        limits.length === 0 ||
        fitsLimits(
          limits,
          [...allocation.keys()].filter((each) => each === item || allocation[each] === agent),
        )
      );
    };
    const takers = [...agents.keys()].filter(mayTake);
    return takers.some((agent) => agents[agent].limits.length === 0) ? takers : [...takers, WITHHELD];
  }
}

/** The wanted items, those first on which the largest parts of the agents' total weights depend, so that h falls fast. */
function itemOrder(problem: Problem, weights: readonly (readonly number[])[]): number[] {
  const stakes = problem.items.map(() => 0);
  problem.agents.forEach(({ goals, entitlement }, agent) => {
    const total = weights[agent].reduce((sum, weight) => sum + weight, 0);
    goals.forEach(({ cube }, goal) => {
      for (const item of cube) stakes[item] += (entitlement * weights[agent][goal]) / total;
    });
  });
  return [...stakes.keys()].filter((item) => stakes[item] > 0).sort((a, b) => stakes[b] - stakes[a]);
}
