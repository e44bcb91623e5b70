// One node of the search as it is drawn: its assignment, g and h, and a mark for what became of it.
import { relation } from "../../../../server/src/protocol/equation";
import { type Child, element } from "../shared/dom";
import { icon } from "../shared/icons";
import type { Fate, Search } from "./search";
import { assignmentText, describeNode, valueText } from "./wording";

export function card(search: Search, node: number, step: number): HTMLElement {
  const data = search.tree.nodes[node];
  const fate = search.fate(node, step);
  const label = `${assignmentText(data)}: ${describeNode(search, node, step)}`;
  const value = (name: "g" | "h") => {
    const [sign, number] = relation(search.ranksZeros ? valueText(data[name]) : data[name].text);
    return element("span", {}, `${name} ${sign} `, element("b", {}, number), " ");
  };
  return element(
    "div",
    {
      class: `node ${fate}`,
      role: "treeitem",
      tabindex: -1,
      title: label,
      "aria-label": label,
      "aria-level": search.pathTo(node).length,
      "aria-selected": "false",
    },
    element("div", "assignment", element("span", {}, assignmentText(data)), mark(fate, search.order(node, step))),
    element("div", search.ranksZeros || search.hasLongValues ? "values two-lines" : "values", value("g"), value("h")),
  );
}

export function legend(): HTMLElement {
  return element(
    "ul",
    "legend",
    element("li", {}, mark("expanded", 1), "order of expansion"),
    element("li", {}, element("span", "swatch"), "frontier"),
    element("li", {}, mark("pruned"), "pruned"),
    element("li", {}, mark("optimum"), "optimum"),
  );
}

/** What tells the fates apart without colour. */
function mark(fate: Fate, order?: number): Child {
  return [
    fate === "pruned" && icon("no"),
    fate === "optimum" && icon("star"),
    order !== undefined && element("span", "order", String(order)),
  ];
}
