// Where the nodes that exist at a step go, from left to right, and the lines between them. All lengths are pixels.
import { hierarchy, type HierarchyPointNode, tree } from "d3-hierarchy";
import type { Search } from "./search";

export interface Size {
  width: number;
  height: number;
}

/** `x` and `y` are the node's centre. */
export type Placed = HierarchyPointNode<number>;

export interface Layout {
  /** Each node before its children, from top to bottom. */
  nodes: Placed[];
  size: Size;
  /** An SVG path. */
  line(parent: Placed, child: Placed): string;
}

const GAP = { across: 30, down: 7 };
const MARGIN = 18;

/** Every node has room for a card. Only what exists at `step` takes space, so that the first steps stay close. */
export function cardLayout(search: Search, step: number, card: Size): Layout {
  const nodes = tidyTree(search, step);
  for (const node of nodes) {
    node.x = MARGIN + card.width / 2 + node.x * (card.width + GAP.across);
    node.y = MARGIN + card.height / 2 + node.y * (card.height + GAP.down);
  }
  const { width, height } = extent(nodes);
  const left = (node: Placed) => node.x - card.width / 2;
  return {
    nodes,
    size: { width: width + card.width / 2 + MARGIN, height: height + card.height / 2 + MARGIN },
    line: (parent, child) => `M${parent.x} ${parent.y}H${left(child) - GAP.across / 2}V${child.y}H${left(child)}`,
  };
}

/** The whole tree stretched over `size`, for nodes that are only dots. */
export function overviewLayout(search: Search, step: number, size: Size): Layout {
  const nodes = tidyTree(search, step);
  const { width, height } = extent(nodes);
  for (const node of nodes) {
    node.x = MARGIN + (size.width - 2 * MARGIN) * (width > 0 ? node.x / width : 0);
    node.y = MARGIN + (size.height - 2 * MARGIN) * (height > 0 ? node.y / height : 0.5);
  }
  const line = (parent: Placed, child: Placed) => {
    const middle = (parent.x + child.x) / 2;
    return `M${parent.x} ${parent.y}C${middle} ${parent.y} ${middle} ${child.y} ${child.x} ${child.y}`;
  };
  return { nodes, size, line };
}

/** In columns and rows, counted from 0. */
function tidyTree(search: Search, step: number): Placed[] {
  const layOut = tree<number>()
    .nodeSize([1, 1])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1.25));
  const nodes: Placed[] = [];
  layOut(hierarchy(0, (node) => search.childrenOf(node, step))).eachBefore((node) => nodes.push(node));
  // d3 has x along the siblings, with the root at 0, and y along the depth.
  const highest = Math.min(...nodes.map(({ x }) => x));
  for (const node of nodes) [node.x, node.y] = [node.y, node.x - highest];
  return nodes;
}

function extent(nodes: Placed[]): Size {
  return { width: Math.max(...nodes.map(({ x }) => x)), height: Math.max(...nodes.map(({ y }) => y)) };
}
