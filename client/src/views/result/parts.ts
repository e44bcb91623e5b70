// The pieces that the result view's sections are made of.
import type { SourceRange } from "../../../../server/src/protocol/source-range";
import type { Explanation } from "../../../../server/src/protocol/explanation";
import { button, type Child, element, setChildren } from "../shared/dom";
import { request } from "../shared/frame";

/** The most agents for which a matrix of all against all can be read, and a filter is not needed. */
const FEW_AGENTS = 8;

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

/** A table that scrolls sideways by itself where the view is too narrow for it. */
export function table(className: string, head: Child[], rows: Child): HTMLElement {
  const headers = head.map((label) => element("th", { scope: "col" }, label));
  const whole = element(
    "table",
    className,
    element("thead", {}, element("tr", {}, headers)),
    element("tbody", {}, rows),
  );
  return element("div", "scroller", whole);
}

/** A table's row about one agent. The filter finds it by `data-agent`. */
export function agentRow({ agents }: Explanation, agent: number, ...cells: Child[]): HTMLElement {
  const { name, range } = agents[agent];
  const header = element("th", { scope: "row" }, sourceLink("name", name, range));
  return element("tr", { "data-agent": agent }, header, cells);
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
    `and ${entries.length - shown} more`,
  );
  return [entries.slice(0, shown).map(draw), more];
}

/** The keys of the open disclosures, which stay open from one result to the next. */
const opened = new Set<string>();

export function forgetOpened(): void {
  opened.clear();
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

/** Sets the width as a share of the parent's. The content security policy allows this, but no style attribute. */
export function scaled(bar: HTMLElement, part: number, whole: number): HTMLElement {
  bar.style.width = `${whole > 0 ? (100 * part) / whole : 0}%`;
  return bar;
}
