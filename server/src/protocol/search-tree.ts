// The start of the textbook search, made ready to draw. Every string is plain text, to be shown as it is.
import type { Solution } from "../auction/solution";

export interface SearchTree {
  status: Solution["status"];
  /** Such as "Explored 57 of the full tree's 488,281 nodes." */
  summary: string;
  /** Says that only the first nodes are drawn; null if all are. */
  truncation: string | null;
  /** In order of creation, the root first. All children of an expanded node are here, or none. */
  nodes: SearchNode[];
  /** The nodes taken from the frontier, in order. A step reveals its node's children. */
  steps: SearchStep[];
  /** The node that ends the search, if it is among `nodes`. */
  optimum: number | null;
}

export interface SearchNode {
  /** An index into `nodes`; null for the root, as is `assignment`. */
  parent: number | null;
  /** `agent` is null where the item is left without a taker. */
  assignment: { item: string; agent: string | null } | null;
  g: SearchValue;
  h: SearchValue;
  /** Dropped at once, since h was below the threshold. */
  pruned: boolean;
}

export interface SearchStep {
  /** An index into `nodes`. */
  node: number;
  /** The threshold after this node's children were looked at. Before the first step it is the root's g. */
  threshold: SearchValue;
}

export interface SearchValue {
  /** The product, short: "120". */
  text: string;
  /** What the search compares when the product is 0: "2 of 3 served, product 12". Otherwise null. */
  detail: string | null;
}
