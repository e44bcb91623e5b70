// The best-first branch and bound of the thesis. h never underestimates, because utilities only grow with the bundle.
import { type Allocation, NOBODY } from "../../auction/owners";
import type { Problem } from "../../auction/problem";
import type { Trace } from "../../auction/solution";
import { compareWelfare } from "../../auction/welfare";
import { Guess } from "../heuristics/guess";
import { Incumbent } from "../incumbent";
import { barredAgents, gifts } from "../rules";
import type { Search, Standing } from "../search";
import type { Watch } from "../watch";
import { Frontier } from "./frontier";
import { type Score, Valuer, WITHHELD } from "./node";
import { TraceRecorder } from "./trace";

export class TextbookSearch implements Search {
  private readonly root: Allocation;
  /** The node with the highest g so far. */
  private readonly threshold: Incumbent;
  /** A quick guess, for a search that is stopped while its threshold is still low. It never steers the search. */
  private readonly guess: Guess;
  private readonly barred: ReadonlySet<number>[];
  private readonly valuer: Valuer;
  private readonly order: number[];
  private readonly frontier: Frontier;
  private readonly recorder: TraceRecorder | undefined;
  /** The highest h on the frontier, or undefined once the threshold is proven optimal. */
  private top: Score | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly watch: Watch,
    traceNodes: number | undefined,
  ) {
    this.root = gifts(problem);
    this.threshold = new Incumbent(problem, this.root);
    this.guess = new Guess(problem);
    this.barred = barredAgents(problem);
    this.valuer = new Valuer(problem, this.threshold.weights, this.barred);
    this.order = itemOrder(problem, this.threshold.weights).filter((item) => this.root[item] === NOBODY);
    this.frontier = new Frontier(this.order.length + 1, this.threshold.magnitude);
    if (traceNodes !== undefined) this.recorder = new TraceRecorder(problem, this.valuer, traceNodes, this.root);
    const { h } = this.valuer.children(this.root, NOBODY)[problem.agents.length];
    this.frontier.push(0, NOBODY, 0, h.served, h.value);
    this.top = h;
    watch.nodes = 1;
  }

  run(): void {
    this.guess.takeTurns(this.watch);
    this.watch.report();
    let reachedLeaf = false;
    for (let next; (next = this.frontier.pop());) {
      if (this.threshold.isClearlyAbove(next.served, next.value)) break;
      this.top = next;
      const path = this.frontier.path(next.node);
      const allocation = [...this.root];
      path.forEach((agent, depth) => (allocation[this.order[depth]] = agent));
      this.watch.spend(4 * this.threshold.size);
      // The first complete node is optimal as far as doubles can tell; exact numbers settle the nodes that tie with it.
      if (reachedLeaf && compareWelfare(this.valuer.exactH(allocation), this.threshold.welfare()) <= 0) continue;
      if (path.length < this.order.length) this.expand(next.node, allocation, path.length);
      else {
        reachedLeaf = true;
        this.recorder?.take(next.node, 0);
        this.threshold.adoptIfEqual(allocation);
      }
      this.recorder?.endStep(() => this.threshold.welfare());
    }
    this.top = undefined;
  }

  allocation(): Allocation {
    if (this.prefersGuess()) return this.guess.allocation();
    return this.threshold.allocation.map((owner) => (owner === WITHHELD ? NOBODY : owner));
  }

  standing(): Standing {
    const { margin } = this.threshold;
    const { served, value, shares } = this.prefersGuess() ? this.guess.score() : this.threshold;
    if (!this.top) return { served, value, shares, room: 0 };
    return { served, value, shares, room: this.top.served > served ? null : this.top.value + 2 * margin - value };
  }

  trace(): Trace | undefined {
    return this.recorder?.finish(this.watch.nodes);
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
      this.watch.nodes++;
      this.recorder?.child(allocation, item, node);
      if (gains && !this.threshold.isClearlyAbove(g.served, g.value)) {
        this.threshold.offer(allocation);
        this.watch.spend(this.threshold.size);
      }
    }
  }

  /** An item costs an agent with a limit a place, so it may be withheld unless an agent without one can take it. */
  private takers(allocation: Allocation, item: number): number[] {
    const { agents } = this.problem;
    const room = agents.map(({ limit }) => limit ?? Infinity);
    for (const owner of allocation) if (owner >= 0) room[owner]--;
    const takers = [...agents.keys()].filter((agent) => room[agent] > 0 && !this.barred[item].has(agent));
    return takers.some((agent) => room[agent] === Infinity) ? takers : [...takers, WITHHELD];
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
