// The search as it stood after a number of steps: which nodes existed, and what had become of each.
import type { SearchTree, SearchValue } from "../../../../server/src/protocol/search-tree";

export type Fate = "frontier" | "expanded" | "pruned" | "optimum";

/** In characters: a g and an h that are any longer make a card too wide on one line. */
const LONGEST_PAIR = 18;

export class Search {
  /** For each node that was taken from the frontier, the step at which it was, counted from 1. */
  private readonly takenAt = new Map<number, number>();
  private readonly children: number[][];
  /** The search expands nodes whose h is 0, so the products alone do not show what it compares. */
  readonly ranksZeros: boolean;
  readonly hasLongValues: boolean;

  constructor(readonly tree: SearchTree) {
    tree.steps.forEach(({ node }, index) => this.takenAt.set(node, index + 1));
    this.ranksZeros = tree.steps.some(({ node }) => tree.nodes[node].h.detail !== null);
    this.hasLongValues = tree.nodes.some(({ g, h }) => g.text.length + h.text.length > LONGEST_PAIR);
    this.children = tree.nodes.map(() => []);
    tree.nodes.forEach(({ parent }, node) => parent !== null && this.children[parent].push(node));
  }

  /** The node that `step` takes; before the first, the root. */
  nodeOf(step: number): number {
    return step === 0 ? 0 : this.tree.steps[step - 1].node;
  }

  threshold(step: number): SearchValue {
    return step === 0 ? this.tree.nodes[0].g : this.tree.steps[step - 1].threshold;
  }

  /** The node's place in the order of expansion, if its turn has come by `step`. */
  order(node: number, step: number): number | undefined {
    const taken = this.takenAt.get(node);
    return taken !== undefined && taken <= step ? taken : undefined;
  }

  childrenOf(node: number, step: number): number[] {
    return this.order(node, step) ? this.children[node] : [];
  }

  fate(node: number, step: number): Fate {
    if (this.tree.nodes[node].pruned) return "pruned";
    if (!this.order(node, step)) return "frontier";
    return node === this.tree.optimum ? "optimum" : "expanded";
  }

  /** From the root down to `node`. */
  pathTo(node: number): number[] {
    const { parent } = this.tree.nodes[node];
    return parent === null ? [node] : [...this.pathTo(parent), node];
  }
}
