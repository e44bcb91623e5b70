// The nodes that wait to be expanded, best first: by agents served, then by value, then the deepest.
import FlatQueue from "flatqueue";
import { Stopped } from "../../core/budget";

/** A node takes about 40 bytes, and as much again while the arrays grow. */
const MOST_NODES = 6_000_000;

export class Frontier {
  /** Values are ordered on a grid this fine, so that rounding does not hide a tie. */
  readonly grid: number;
  private readonly parents: number[] = [];
  private readonly agents: number[] = [];
  private readonly queues = new Map<number, FlatQueue<number>>();
  private mostServed = -1;

  constructor(
    private readonly depths: number,
    magnitude: number,
  ) {
    this.grid = Math.max(1e-11, (magnitude * depths) / 2 ** 50);
  }

  /** Adds the child of `parent` in which `agent` gets the next item. The root is node 0. */
  push(parent: number, agent: number, depth: number, served: number, value: number): number {
    if (this.parents.length >= MOST_NODES) throw new Stopped("memory-limit");
    const node = this.parents.push(parent) - 1;
    this.agents.push(agent);
    if (!this.queues.has(served)) this.queues.set(served, new FlatQueue());
    this.queues.get(served)?.push(node, -(Math.ceil(value / this.grid) * this.depths + depth));
    this.mostServed = Math.max(this.mostServed, served);
    return node;
  }

  /** The best node, with a value that no node left with as many served exceeds. */
  pop(): { node: number; served: number; value: number } | undefined {
    for (; this.mostServed >= 0; this.mostServed--) {
      const queue = this.queues.get(this.mostServed);
      const priority = queue?.peekValue();
      const node = queue?.pop();
      if (node === undefined || priority === undefined) continue;
      return { node, served: this.mostServed, value: Math.floor(-priority / this.depths) * this.grid };
    }
    return undefined;
  }

  /** Who gets each item on the way from the root to the node. */
  path(node: number): number[] {
    const agents: number[] = [];
    for (let step = node; step !== 0; step = this.parents[step]) agents.push(this.agents[step]);
    return agents.reverse();
  }
}
