// The search tree view: the textbook search drawn, with controls to step through it.
import type { SearchTree } from "../../../../server/src/protocol/search-tree";
import { button, element, setChildren } from "../shared/dom";
import { startView } from "../shared/frame";
import { icon, type IconName } from "../shared/icons";
import { legend } from "./card";
import { Drawing } from "./drawing";
import { Search } from "./search";
import { describeAllocation, describeNode, describeStep, valueText } from "./wording";
import "./tree.css";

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
    const facts = describeNode(search, node, shown.step);
    setChildren(selection, element("strong", {}, describeAllocation(search, node)), element("span", {}, facts));
  });

  const { viewport } = drawing;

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
      element("p", "muted", tree.status !== "optimal" && [icon("warning"), " "], tree.summary, " ", tree.truncation),
      element(
        "div",
        "controls",
        tool("first", "Start", () => goTo(0)),
        tool("back", "Previous step", () => goTo(shown.step - 1)),
        tool("forward", "Next step", () => goTo(shown.step + 1)),
        tool("last", "Last step", () => goTo(last)),
        slider,
        counter,
      ),
      element("p", "threshold", "Threshold ", threshold),
      narration,
    ),
    viewport.root,
    element(
      "footer",
      {},
      selection,
      element(
        "div",
        "controls",
        legend(),
        tool("minus", "Zoom out", () => viewport.zoomBy(1 / ZOOM_STEP)),
        tool("plus", "Zoom in", () => viewport.zoomBy(ZOOM_STEP)),
        overviewToggle(drawing),
      ),
    ),
  );

  const previous = shown.tree;
  shown.tree = JSON.stringify([tree.nodes, tree.steps]);
  goTo(shown.tree === previous ? shown.step : last);
  viewport.fitIfReadable();
});

function tool(name: IconName, label: string, onClick: () => void): HTMLElement {
  return button({ class: "tool", title: label, "aria-label": label }, onClick, icon(name));
}

function overviewToggle(drawing: Drawing): HTMLElement {
  const attributes = { class: "tool labelled", title: "Show the whole tree as dots", "aria-pressed": "false" };
  const flip = () => {
    const isOverview = toggle.ariaPressed !== "true";
    toggle.ariaPressed = String(isOverview);
    drawing.setOverview(isOverview);
  };
  const toggle = button(attributes, flip, "Overview");
  return toggle;
}
