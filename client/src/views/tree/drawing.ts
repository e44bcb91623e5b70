// The nodes and links that exist at a step, as cards or as an overview of dots. Pointer and arrow keys select a node.
import { element, svgElement } from "../shared/dom";
import { card } from "./card";
import { cardLayout, type Layout, overviewLayout, type Placed, type Size } from "./layout";
import type { Search } from "./search";
import { Viewport } from "./viewport";

export class Drawing {
  private readonly canvas = element("div", { class: "canvas", role: "tree", "aria-label": "Search tree" });
  readonly viewport = new Viewport(this.canvas);
  private cards = new Map<number, HTMLElement>();
  private placed: Placed[] = [];
  private step = 0;
  private isOverview = false;
  private selected = 0;
  private cardSize: Size | undefined;

  constructor(
    private readonly search: Search,
    private readonly onSelect: (node: number) => void,
  ) {
    this.canvas.addEventListener("keydown", (event) => this.move(event));
    new ResizeObserver(() => {
      if (this.isOverview) this.setOverview(true);
    }).observe(this.viewport.root, { box: "border-box" });
  }

  show(step: number): void {
    this.step = step;
    this.draw();
    const current = this.search.nodeOf(step);
    for (const child of this.search.childrenOf(current, step)) this.viewport.bringIntoView(this.cards.get(child));
    this.select(current);
  }

  /** Keeps the selection, so that a dot chosen in the overview is where the cards open. */
  setOverview(isOverview: boolean): void {
    this.isOverview = isOverview;
    this.canvas.classList.toggle("overview", isOverview);
    this.draw();
    this.select(this.selected);
    this.viewport.fitIfReadable();
  }

  private draw(): void {
    const { search, step, canvas, viewport, isOverview } = this;
    const cardSize = (this.cardSize ??= this.measureCards());
    const layout = isOverview ? overviewLayout(search, step, viewport.room) : cardLayout(search, step, cardSize);
    this.placed = layout.nodes;
    this.cards = new Map(
      layout.nodes.map(({ data: node, x, y }) => {
        const drawn = card(search, node, step);
        Object.assign(drawn.style, { left: `${x}px`, top: `${y}px`, width: isOverview ? "" : `${cardSize.width}px` });
        drawn.addEventListener("click", () => this.select(node));
        return [node, drawn];
      }),
    );
    canvas.replaceChildren(links(search, step, layout), ...this.cards.values());
    viewport.resize(layout.size);
  }

  /** All cards get the size of the largest, which depends on the font and the names. */
  private measureCards(): Size {
    const { nodes, steps } = this.search.tree;
    const cards = nodes.map((_, node) => card(this.search, node, steps.length));
    this.canvas.replaceChildren(...cards);
    const widest = Math.max(...cards.map(({ offsetWidth }) => offsetWidth)) + 1;
    return { width: widest, height: cards[0].offsetHeight };
  }

  private select(node: number): void {
    Object.assign(this.cards.get(this.selected) ?? {}, { tabIndex: -1, ariaSelected: "false" });
    Object.assign(this.cards.get(node) ?? {}, { tabIndex: 0, ariaSelected: "true" });
    this.selected = node;
    this.onSelect(node);
    this.viewport.bringIntoView(this.cards.get(node));
  }

  /** The arrow keys go the way the tree is drawn: left to the parent, right to a child, up and down in a column. */
  private move(event: KeyboardEvent): void {
    const here = this.placed.find(({ data }) => data === this.selected);
    if (!here || event.altKey || event.ctrlKey || event.metaKey) return;
    const column = this.placed.filter(({ depth }) => depth === here.depth);
    const targets: Record<string, Placed | null | undefined> = {
      ArrowLeft: here.parent,
      ArrowRight: here.children?.[0],
      ArrowUp: column[column.indexOf(here) - 1],
      ArrowDown: column[column.indexOf(here) + 1],
      Home: this.placed[0],
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    const node = (targets[event.key] ?? here).data;
    this.select(node);
    this.cards.get(node)?.focus({ preventScroll: true });
  }
}

function links(search: Search, step: number, layout: Layout): SVGElement {
  const taken = new Set(search.pathTo(search.nodeOf(step)));
  const paths = layout.nodes[0]
    .links()
    // The way to the current node goes on top of the links that it shares a stretch with.
    .sort((a, b) => Number(taken.has(a.target.data)) - Number(taken.has(b.target.data)))
    .map(({ source, target }) =>
      svgElement("path", {
        class: taken.has(target.data) ? "taken" : search.fate(target.data, step),
        d: layout.line(source, target),
      }),
    );
  return svgElement("svg", { class: "links", "aria-hidden": "true" }, paths);
}
