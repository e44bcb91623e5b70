// Fills minimums as a circulation with lower bounds. Flow runs from a hub down each agent's tree of limits, to the items
// and back to the hub. An arc below its minimum is raised along an augmenting cycle, which lowers no other arc below its
// own; by Hoffman's theorem, if there is no such cycle then no circulation keeps all the bounds.
// The arcs from agents to items are never stored, since nearly every pair has one.
import { type Allocation, has, seatsOf } from "../../auction/allocation";
import type { Limit, Problem } from "../../auction/problem";
import type { Budget } from "../core/budget";
import { LimitTree, ROOT } from "./limit-tree";

export class Circulation {
  /** Items that may not be taken from their holders. */
  fixed: Allocation | undefined;
  private readonly held: Set<number>[];
  private readonly trees: LimitTree[];
  /** The vertices are the items, the hub, and from `first[agent]` on each agent's tree. */
  private readonly hub: number;
  private readonly first: number[] = [];
  private readonly agentAt: number[];
  /** By vertex: an item's holders, or the items that an agent has within a set. */
  private readonly flow: Int32Array;
  /** By vertex, for the search under way: whether it was reached, and from where. */
  private readonly stamps: Int32Array;
  private readonly onward: Int32Array;
  private stamp = 0;
  /** Searches start at ever other agents and items, which spreads the spare items and finds free places sooner. */
  private nextAgent = 0;
  private nextItem = 0;

  /** The bundles pass no upper limit. With `heedsCrossing`, a failure proves nothing, but a success is more often real. */
  constructor(
    private readonly problem: Problem,
    bundles: Allocation,
    private readonly heedsCrossing: boolean,
    private readonly budget: Budget,
  ) {
    const known = new Map<readonly Limit[], LimitTree>();
    this.hub = problem.items.length;
    this.agentAt = Array<number>(this.hub + 1).fill(-1);
    this.trees = problem.agents.map(({ limits }, agent) => {
      const tree = known.get(limits) ?? new LimitTree(limits);
      known.set(limits, tree);
      this.first.push(this.agentAt.length);
      tree.nodes.forEach(() => this.agentAt.push(agent));
      return tree;
    });
    this.flow = new Int32Array(this.agentAt.length);
    this.stamps = new Int32Array(this.agentAt.length);
    this.onward = new Int32Array(this.agentAt.length);
    this.held = problem.agents.map(() => new Set());
    bundles.forEach((bundle, agent) => bundle.forEach((item) => this.change(agent, item, 1)));
  }

  /** False if some minimum cannot be reached. */
  fill(): boolean {
    const { problem, trees, first, flow, hub } = this;
    for (let agent = 0; agent < trees.length; agent++) {
      const { nodes } = trees[agent];
      for (let node = nodes.length - 1; node >= 0; node--) {
        const vertex = first[agent] + node;
        const parent = node === ROOT ? hub : first[agent] + nodes[node].parent;
        if (nodes[node].least > nodes[node].most) return false;
        while (flow[vertex] < nodes[node].least) if (!this.augment(vertex, parent)) return false;
      }
    }
    for (let item = 0; item < hub; item++)
      while (flow[item] < seatsOf(problem, item).least) if (!this.augment(hub, item)) return false;
    return true;
  }

  bundles(): number[][] {
    return this.held.map((items) => [...items].sort((a, b) => a - b));
  }

  /** Sends a unit along a path with room from one vertex to another. The search goes backwards, breadth first. */
  private augment(from: number, to: number): boolean {
    const { stamps, onward, agentAt, hub } = this;
    const stamp = ++this.stamp;
    const queue = [to];
    stamps[to] = stamp;
    const reach = (vertex: number, next: number): boolean => {
      if (stamps[vertex] === stamp) return false;
      stamps[vertex] = stamp;
      onward[vertex] = next;
      queue.push(vertex);
      return vertex === from || this.nearArcsInto(vertex, agentAt[from], reach);
    };
    let isFound = this.nearArcsInto(to, agentAt[from], reach);
    for (let index = 0; index < queue.length && !isFound; index++) isFound = this.farArcsInto(queue[index], reach);
    if (!isFound) return false;
    for (let vertex = from; vertex !== to; vertex = onward[vertex]) {
      if (vertex > hub && onward[vertex] < hub) this.change(agentAt[vertex], onward[vertex], 1);
      else if (vertex < hub && onward[vertex] > hub) this.change(agentAt[onward[vertex]], vertex, -1);
    }
    return true;
  }

  /** The few arcs that may end the search at once: within a tree, to and from the hub, and from the agent in need. */
  private nearArcsInto(vertex: number, needy: number, reach: Reach): boolean {
    const { hub, flow } = this;
    if (vertex === hub) return false;
    if (vertex < hub) {
      if (needy >= 0 && this.mayTake(needy, vertex) && reach(this.leaf(needy, vertex), vertex)) return true;
      return flow[vertex] > seatsOf(this.problem, vertex).least && reach(hub, vertex);
    }
    const first = this.first[this.agentAt[vertex]];
    const { nodes } = this.trees[this.agentAt[vertex]];
    const { most, parent, children } = nodes[vertex - first];
    if (flow[vertex] < most && reach(parent < 0 ? hub : first + parent, vertex)) return true;
    return children.some((child) => flow[first + child] > nodes[child].least && reach(first + child, vertex));
  }

  private farArcsInto(vertex: number, reach: Reach): boolean {
    const { hub, flow, first, trees, problem, budget } = this;
    if (vertex > hub) {
      const agent = this.agentAt[vertex];
      budget.spend(10 + 10 * this.held[agent].size);
      for (const item of this.held[agent]) {
        const isFixed = this.fixed && has(this.fixed[agent], item);
        if (!isFixed && this.leaf(agent, item) === vertex && reach(item, vertex)) return true;
      }
      return false;
    }
    // Seats that must be filled anyway come before the others.
    for (const end of vertex === hub ? (["least", "most"] as const) : []) {
      for (let step = 0; step < hub; step++) {
        const item = (this.nextItem = (this.nextItem + 1) % hub);
        budget.spend(5);
        if (flow[item] < seatsOf(problem, item)[end] && reach(item, hub)) return true;
      }
    }
    for (let step = 0; step < trees.length; step++) {
      const agent = (this.nextAgent = (this.nextAgent + 1) % trees.length);
      budget.spend(10);
      if (vertex === hub) {
        if (flow[first[agent]] > trees[agent].nodes[ROOT].least && reach(first[agent], hub)) return true;
      } else if (this.mayTake(agent, vertex) && reach(this.leaf(agent, vertex), vertex)) return true;
    }
    return false;
  }

  private mayTake(agent: number, item: number): boolean {
    const held = this.held[agent];
    if (held.has(item) || has(this.problem.agents[agent].forbidden, item)) return false;
    const isFull = ({ items, most }: Limit) =>
      items !== null && has(items, item) && items.filter((other) => held.has(other)).length >= most;
    return !this.heedsCrossing || !this.trees[agent].crossing.some(isFull);
  }

  private leaf(agent: number, item: number): number {
    return this.first[agent] + this.trees[agent].leafOf(item);
  }

  private change(agent: number, item: number, by: 1 | -1): void {
    const tree = this.trees[agent];
    if (by > 0) this.held[agent].add(item);
    else this.held[agent].delete(item);
    this.flow[item] += by;
    for (let node = tree.leafOf(item); node >= 0; node = tree.nodes[node].parent)
      this.flow[this.first[agent] + node] += by;
  }
}

/** Reaches a vertex from which an arc with room leads to `next`. True once the search has found its path. */
type Reach = (vertex: number, next: number) => boolean;
