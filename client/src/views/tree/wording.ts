// The tree view's sentences: what a step did, and what a node stands for.
import { valuesText } from "../../../../server/src/protocol/equation";
import type { SearchNode, SearchValue } from "../../../../server/src/protocol/search-tree";
import { count } from "../shared/dom";
import type { Search } from "./search";

export function assignmentText({ assignment }: SearchNode): string {
  return assignment ? `${assignment.item} → ${assignment.agent ?? "nobody"}` : "root";
}

export function valueText({ text, detail }: SearchValue): string {
  return detail ? `${text} (${detail})` : text;
}

export function describeStep(search: Search, step: number): string {
  const { nodes, optimum } = search.tree;
  if (step === 0) return "The frontier holds the root, which assigns nothing. The threshold starts at its g.";

  const node = search.nodeOf(step);
  const taken =
    step === 1 ? "Take the root" : `Take ${assignmentText(nodes[node])}, whose h is the highest on the frontier`;
  if (node === optimum) return `${taken}. It is complete, so it is optimal.`;

  const children = search.childrenOf(node, step).map((child) => nodes[child]);
  const item = children.at(0)?.assignment?.item;
  if (item === undefined) return `${taken}.`;
  const pruned = children.filter((child) => child.pruned).length;
  const outcome = `${count(children.length - pruned, "node")} kept, ${pruned} pruned`;
  return `${taken}, and give out ${item}: ${outcome}.${describeRise(search.threshold(step - 1), search.threshold(step))}`;
}

/** While some agent has nothing, every g is 0, and what rises is the number served or their product. */
function describeRise(before: SearchValue, after: SearchValue): string {
  if (valueText(before) === valueText(after)) return "";
  if (after.detail === null) return " A higher g raises the threshold.";
  return ` Every g is still 0, so those who are served decide: the threshold rises to ${after.detail}.`;
}

export function describeNode(search: Search, node: number, step: number): string {
  const { g, h } = search.tree.nodes[node];
  return `${valuesText(valueText(g), valueText(h))}. ${describeFate(search, node, step)}.`;
}

function describeFate(search: Search, node: number, step: number): string {
  switch (search.fate(node, step)) {
    case "frontier":
      return search.nodeOf(step) === search.tree.optimum
        ? "Never expanded: h is no higher than the optimum"
        : "On the frontier";
    case "expanded":
      return `Expanded at step ${search.order(node, step)}`;
    case "pruned":
      return "Pruned: h is below the threshold";
    case "optimum":
      return "The optimum";
  }
}

/** The node's partial allocation, as an allocation block would have it. */
export function describeAllocation(search: Search, node: number): string {
  const bundles = new Map<string | null, string[]>();
  for (const ancestor of search.pathTo(node)) {
    const { assignment } = search.tree.nodes[ancestor];
    if (assignment) bundles.set(assignment.agent, [...(bundles.get(assignment.agent) ?? []), assignment.item]);
  }
  const parts = [...bundles].map(([agent, items]) => `${agent ?? "nobody"} = {${items.join(", ")}}`);
  return parts.join(", ") || "Nothing is assigned";
}
