// Draws the textbook search as an indented tree.
import { valuesText } from "../protocol/equation";
import type { SearchNode, SearchTree, SearchValue } from "../protocol/search-tree";
import { columnLines } from "./columns";
import type { Paint } from "./output";

const LEGEND = "g is a node's current value and h its achievable value. Steps take the node with the highest h.";

export function traceLines(tree: SearchTree, paint: Paint): string[] {
  const rows = inTreeOrder(tree.nodes);
  const stepOf = new Map(tree.steps.map(({ node }, step) => [node, step]));
  const fate = (index: number) => {
    const step = stepOf.get(index);
    if (tree.nodes[index].pruned) return paint("dim", "pruned");
    if (step === undefined) return paint("dim", "waiting");
    if (index === tree.optimum) return paint("green", `step ${step + 1}, optimum`);
    return `step ${step + 1}, threshold ${valueText(tree.steps[step].threshold)}`;
  };
  const table = columnLines(
    [
      { title: "Node", cells: rows.map(({ index, branch }) => branch + assignmentText(tree.nodes[index])) },
      { title: "Values", cells: rows.map(({ index }) => nodeValues(tree.nodes[index])) },
      { title: "Fate", cells: rows.map(({ index }) => fate(index)) },
    ],
    paint,
    Infinity,
  );
  return [LEGEND, "", ...table, "", tree.summary, ...(tree.truncation ? [tree.truncation] : [])];
}

/** Depth first, each node with the lines that lead to it. */
function inTreeOrder(nodes: readonly SearchNode[]): { index: number; branch: string }[] {
  const children = nodes.map((): number[] => []);
  nodes.forEach(({ parent }, index) => parent !== null && children[parent].push(index));
  const below = (parent: number, indent: string): { index: number; branch: string }[] =>
    children[parent].flatMap((index, position, siblings) => {
      const [branch, trunk] = position === siblings.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
      return [{ index, branch: indent + branch }, ...below(index, indent + trunk)];
    });
  return nodes.length > 0 ? [{ index: 0, branch: "" }, ...below(0, "")] : [];
}

function assignmentText({ assignment }: SearchNode): string {
  return assignment ? `${assignment.item} → ${assignment.agent ?? "(nobody)"}` : "root";
}

/** Where h is 0 the search compares how many are served, so that is shown too. */
function nodeValues({ g, h }: SearchNode): string {
  return valuesText(g.text, valueText(h));
}

function valueText({ text, detail }: SearchValue): string {
  return detail ? `${text} (${detail})` : text;
}
