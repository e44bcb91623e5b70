// The pieces that the result view's sections are made of.
import type { SourceRange } from "../../../../server/src/protocol/source-range";
import { type Explanation, FEW_AGENTS } from "../../../../server/src/protocol/explanation";
import { button, type Child, count, element, setChildren } from "../shared/dom";
import { request } from "../shared/frame";

/** Rows drawn at first, and how many more for each press of the button. */
const FIRST_PAGE = 25;
const LATER_PAGE = 200;

export function isCrowd({ agents }: Explanation): boolean {
  return agents.length > FEW_AGENTS;
}

export function section(id: string, title: string, ...children: Child[]): HTMLElement {
  return element("section", { id, "aria-label": title }, element("h2", { tabindex: -1 }, title), children);
}

/** Text that goes to its place in the file. */
export function sourceLink(className: string, text: string, range: SourceRange): HTMLElement {
  const attributes = { class: `link ${className}`, title: `Go to line ${range.start.line + 1}` };
  return button(attributes, () => request({ type: "reveal", range }), text);
}

/** Where the view is too narrow for the table, each row is stacked instead, with its columns' names beside its cells. */
export function table(className: string, head: Child[], rows: Child): HTMLElement {
  const headers = head.map((label) => element("th", { scope: "col" }, label));
  const body = element("tbody", {}, rows);
  const labels = headers.map(({ childNodes }) => [...childNodes].find(({ nodeName }) => nodeName !== "SMALL"));
  for (const cell of body.querySelectorAll("td")) {
    if (cell.colSpan === 1) cell.dataset.label = labels[cell.cellIndex]?.textContent ?? "";
  }
  // It is as wide as the frame, but does not change in height when the rows are stacked.
  const ruler = element("div");
  const frame = element(
    "div",
    "table-frame",
    ruler,
    element("table", className, element("thead", {}, element("tr", {}, headers)), body),
  );
  new ResizeObserver(() => {
    frame.classList.remove("stacked");
    frame.classList.toggle("stacked", frame.scrollWidth > frame.clientWidth);
  }).observe(ruler);
  return frame;
}

/** A table's row about one agent. */
export function agentRow({ agents }: Explanation, agent: number, ...cells: Child[]): HTMLElement {
  const { name, range } = agents[agent];
  const header = element("th", { scope: "row" }, sourceLink("name", name, range));
  return element("tr", { "data-agent": agent }, header, cells);
}

/** How many entries each long list shows, from one result to the next. */
const lengths = new Map<string, number>();

/** The first page of `entries`, and a button for more. */
export function paged<Entry>(key: string, entries: Entry[], noun: string, draw: (page: Entry[]) => Child): HTMLElement {
  const place = element("div");
  const fill = () => {
    const length = lengths.get(key) ?? FIRST_PAGE;
    const rest = entries.length - length;
    const showMore = () => {
      lengths.set(key, length + LATER_PAGE);
      fill();
      place.querySelectorAll<HTMLElement>(".name")[length]?.focus({ preventScroll: true });
    };
    const label =
      rest > LATER_PAGE
        ? `Show ${LATER_PAGE} more of ${count(entries.length, noun)}`
        : `Show all ${count(entries.length, noun)}`;
    if (entries.length === 0) setChildren(place, element("p", "muted", `No ${noun} matches.`));
    else setChildren(place, draw(entries.slice(0, length)), rest > 0 && button("link more-rows", showMore, label));
  };
  fill();
  return place;
}

/** The first `shown` of `entries`, then a button for the rest. */
export function shortList<Entry>(entries: Entry[], shown: number, draw: (entry: Entry) => Child): Child {
  if (entries.length <= shown + 1) return entries.map(draw);
  const more = button(
    "link more",
    () => {
      const rest = element("span", { tabindex: -1 }, entries.slice(shown).map(draw));
      more.replaceWith(rest);
      rest.focus();
    },
    `and ${(entries.length - shown).toLocaleString("en")} more`,
  );
  return [entries.slice(0, shown).map(draw), more];
}

/** The same for names, with commas between them. */
export function nameList(names: string[], shown: number): Child {
  return shortList(
    names.map((name, index) => (index < names.length - 1 ? `${name}, ` : name)),
    shown,
    String,
  );
}

/** The keys of the open disclosures, which stay open from one result to the next. */
const opened = new Set<string>();

export function forgetOpened(): void {
  opened.clear();
  lengths.clear();
}

/** `content` is made when it is first opened, since most never are. It goes under the summary, or into `place`. */
export function disclosure(key: string, summary: Child, content: () => Child, place?: HTMLElement): HTMLElement {
  const details = element("details", { open: opened.has(key) }, element("summary", {}, element("span", {}, summary)));
  const body = place ?? details.appendChild(element("div"));
  const fill = () => {
    if (details.open && !body.hasChildNodes()) setChildren(body, content());
  };
  details.addEventListener("toggle", () => {
    if (details.open) opened.add(key);
    else opened.delete(key);
    fill();
  });
  fill();
  return details;
}

/** A thin bar beside a number that says the same. */
export function meter(part: number, whole: number): HTMLElement {
  return element("div", { class: "meter", "aria-hidden": "true" }, scaled(element("div"), part, whole));
}

/** Sets the width as a share of the parent's. The content security policy allows this, but no style attribute. */
export function scaled(bar: HTMLElement, part: number, whole: number): HTMLElement {
  bar.style.width = `${whole > 0 ? (100 * part) / whole : 0}%`;
  return bar;
}
