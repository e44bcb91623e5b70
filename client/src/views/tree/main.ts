// The search tree view: the textbook search drawn, with controls to step through it.
import type { SearchTree } from "../../../../server/src/protocol/search-tree";
import { button, element, setChildren } from "../shared/dom";
import { startView } from "../shared/frame";
import { icon, type IconName } from "../shared/icons";
import { Drawing, mark } from "./drawing";
import { Search } from "./search";
import { describeAllocation, describeFate, describeStep, valueText } from "./wording";
import "./tree.css";

/** A tree is shrunk to fit when it opens, if its text can still be read then. */
const LEAST_READABLE_ZOOM = 0.7;
const ZOOM_STEP = 1.25;

/** An edit that leaves the tree as it was leaves the step too. */
const shown = { tree: "", step: 0 };

startView<SearchTree>((main, tree, file) => {
  const search = new Search(tree);
  const last = tree.steps.length;
  const slider = element("input", { type: "range", min: 0, max: last, "aria-label": "Step" });
  const counter = element("span", "counter");
  const threshold = element("strong");
  const narration = element("p", { class: "narration", role: "status" });
  const selection = element("p", "selection");

  const drawing = new Drawing(search, (node) => {
    const { g, h } = tree.nodes[node];
    const facts = `g = ${valueText(g)}, h = ${valueText(h)}. ${describeFate(search, node, shown.step)}.`;
    setChildren(selection, element("strong", {}, describeAllocation(search, node)), element("span", {}, facts));
  });

  const goTo = (wanted: number) => {
    const step = (shown.step = Math.min(Math.max(wanted, 0), last));
    slider.valueAsNumber = step;
    counter.textContent = `Step ${step} of ${last}`;
    threshold.textContent = valueText(search.threshold(step));
    narration.textContent = describeStep(search, step);
    drawing.show(step);
  };
  slider.addEventListener("input", () => goTo(slider.valueAsNumber));

  setChildren(
    main,
    element(
      "header",
      {},
      element("p", "file", file),
      element("h1", {}, "The textbook search"),
      element("p", {}, tree.status !== "optimal" && [icon("warning"), " "], tree.summary),
      tree.truncation && element("p", "truncation", tree.truncation),
      element(
        "div",
        "controls",
        tool("first", "Start", () => goTo(0)),
        tool("back", "Previous step", () => goTo(shown.step - 1)),
        tool("forward", "Next step", () => goTo(shown.step + 1)),
        tool("last", "Last step", () => goTo(last)),
        slider,
        counter,
        element("span", "threshold", "Threshold ", threshold),
      ),
      narration,
    ),
    drawing.root,
    element(
      "footer",
      {},
      selection,
      element(
        "div",
        "controls",
        legend(),
        tool("minus", "Zoom out", () => drawing.zoomBy(1 / ZOOM_STEP)),
        tool("plus", "Zoom in", () => drawing.zoomBy(ZOOM_STEP)),
        tool("fit", "Fit the whole tree", () => drawing.fit()),
      ),
    ),
  );

  const previous = shown.tree;
  shown.tree = JSON.stringify([tree.nodes, tree.steps]);
  goTo(shown.tree === previous ? shown.step : last);
  drawing.fit(LEAST_READABLE_ZOOM);
});

function tool(name: IconName, label: string, onClick: () => void): HTMLElement {
  return button({ class: "tool", title: label, "aria-label": label }, onClick, icon(name));
}

function legend(): HTMLElement {
  return element(
    "ul",
    "legend",
    element("li", {}, mark("expanded", 1), "order of expansion"),
    element("li", {}, element("span", "swatch"), "frontier"),
    element("li", {}, mark("pruned"), "pruned"),
    element("li", {}, mark("optimum"), "optimum"),
  );
}
