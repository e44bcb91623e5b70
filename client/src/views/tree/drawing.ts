// The nodes and links that exist at a step, laid out from left to right. A node can be selected by pointer or arrow keys.
import { hierarchy, type HierarchyPointNode, tree } from "d3-hierarchy";
import { type Child, element, svgElement } from "../shared/dom";
import { icon } from "../shared/icons";
import type { Fate, Search } from "./search";
import { assignmentText, describeFate, valueText } from "./wording";

/** In pixels. */
const GAP = { across: 30, down: 7, margin: 18 };
const WIDEST_NODE = 260;
const ZOOM = { least: 0.1, most: 2 };

type Placed = HierarchyPointNode<number>;

export class Drawing {
  private readonly canvas = element("div", { class: "canvas", role: "tree", "aria-label": "Search tree" });
  readonly root = element("div", "viewport", this.canvas);
  private readonly cards = new Map<number, HTMLElement>();
  private placed = new Map<number, Placed>();
  private selected = 0;
  private zoom = 1;
  private cardSize: { width: number; height: number } | undefined;

  constructor(
    private readonly search: Search,
    private readonly onSelect: (node: number) => void,
  ) {
    this.canvas.addEventListener("keydown", (event) => this.move(event));
  }

  /** Lays out only what exists at `step`, so that the first steps of a large tree stay close together. */
  show(step: number): void {
    const { width, height } = (this.cardSize ??= this.measureCards());
    const top = tree<number>()
      .nodeSize([height + GAP.down, width + GAP.across])
      .separation((a, b) => (a.parent === b.parent ? 1 : 1.25))(
      hierarchy(0, (node) => this.search.childrenOf(node, step)),
    );
    // In d3's layout x runs along the siblings and y along the depth.
    const nodes: Placed[] = [];
    top.eachBefore((node) => nodes.push(node));
    const highest = Math.min(...nodes.map(({ x }) => x));
    for (const node of nodes) [node.x, node.y] = [node.y + GAP.margin, node.x - highest + GAP.margin];
    this.placed = new Map(nodes.map((node) => [node.data, node]));

    const taken = new Set(this.search.pathTo(this.search.nodeOf(step)));
    const links = top.links().map(({ source, target }) => {
      const [from, to, middle] = [source.y + height / 2, target.y + height / 2, target.x - GAP.across / 2];
      return svgElement("path", {
        class: taken.has(target.data) ? "taken" : this.search.fate(target.data, step),
        d: `M${source.x + width} ${from}H${middle}V${to}H${target.x}`,
      });
    });
    // The way to the current node goes on top of the links that it shares a stretch with.
    links.sort((a, b) => Number(a.matches(".taken")) - Number(b.matches(".taken")));

    this.cards.clear();
    for (const { data: node, x, y } of nodes) {
      const card = this.card(node, step);
      Object.assign(card.style, { left: `${x}px`, top: `${y}px`, width: `${width}px` });
      this.cards.set(node, card);
    }
    this.canvas.style.width = `${Math.max(...nodes.map(({ x }) => x)) + width + GAP.margin}px`;
    this.canvas.style.height = `${Math.max(...nodes.map(({ y }) => y)) + height + GAP.margin}px`;
    this.canvas.replaceChildren(
      svgElement("svg", { class: "links", "aria-hidden": "true" }, links),
      ...this.cards.values(),
    );

    const current = this.search.nodeOf(step);
    for (const child of this.search.childrenOf(current, step)) this.bringIntoView(child);
    this.select(current);
  }

  zoomBy(factor: number): void {
    this.zoom = Math.min(Math.max(this.zoom * factor, ZOOM.least), ZOOM.most);
    this.canvas.style.zoom = String(this.zoom);
    this.cards.get(this.selected)?.scrollIntoView({ block: "center", inline: "center" });
  }

  /** Shrinks the tree until it is all in sight, but not below `least`. */
  fit(least = ZOOM.least): void {
    const [width, height] = [parseFloat(this.canvas.style.width), parseFloat(this.canvas.style.height)];
    const fitting = Math.min(1, (this.root.offsetWidth - 2) / width, (this.root.offsetHeight - 2) / height);
    this.zoomBy((fitting < least ? 1 : fitting) / this.zoom);
  }

  /** All cards get the size of the largest, which depends on the font and the names. */
  private measureCards() {
    const { nodes, steps } = this.search.tree;
    const cards = nodes.map((_, node) => this.card(node, steps.length));
    this.canvas.replaceChildren(...cards);
    const widest = Math.max(...cards.map((card) => card.offsetWidth)) + 1;
    return { width: Math.min(widest, WIDEST_NODE), height: cards[0].offsetHeight };
  }

  private card(node: number, step: number): HTMLElement {
    const { search } = this;
    const data = search.tree.nodes[node];
    const fate = search.fate(node, step);
    const values = `g = ${valueText(data.g)}, h = ${valueText(data.h)}`;
    const label = `${assignmentText(data)}, ${values}. ${describeFate(search, node, step)}`;
    // If even the root's h is 0, every product is, and only what the search compares in its place tells nodes apart.
    const isAllZero = search.tree.nodes[0].h.detail !== null;
    const value = (name: "g" | "h") =>
      element("span", {}, `${name} = `, element("b", {}, isAllZero ? valueText(data[name]) : data[name].text), " ");
    const card = element(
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
      element("div", isAllZero ? "values stacked" : "values", value("g"), value("h")),
    );
    card.addEventListener("click", () => this.select(node));
    return card;
  }

  private select(node: number): void {
    Object.assign(this.cards.get(this.selected) ?? {}, { tabIndex: -1, ariaSelected: "false" });
    Object.assign(this.cards.get(node) ?? {}, { tabIndex: 0, ariaSelected: "true" });
    this.selected = node;
    this.onSelect(node);
    this.bringIntoView(node);
  }

  private bringIntoView(node: number): void {
    this.cards.get(node)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** The arrow keys go the way the tree is drawn: left to the parent, right to a child, up and down in a column. */
  private move(event: KeyboardEvent): void {
    const here = this.placed.get(this.selected);
    if (!here || event.altKey || event.ctrlKey || event.metaKey) return;
    const column = [...this.placed.values()].filter(({ depth }) => depth === here.depth);
    const targets: Record<string, Placed | null | undefined> = {
      ArrowLeft: here.parent,
      ArrowRight: here.children?.[0],
      ArrowUp: column[column.indexOf(here) - 1],
      ArrowDown: column[column.indexOf(here) + 1],
      Home: this.placed.get(0),
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    const node = (targets[event.key] ?? here).data;
    this.select(node);
    this.cards.get(node)?.focus({ preventScroll: true });
  }
}

/** What tells the fates apart without colour. */
export function mark(fate: Fate, order?: number): Child {
  return [
    fate === "pruned" && icon("no"),
    fate === "optimum" && icon("star"),
    order !== undefined && element("span", "order", String(order)),
  ];
}
