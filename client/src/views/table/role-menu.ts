// The menu in which a row or a column is given another role.
import type { PreviewLine, Role, TablePreview } from "../../../../server/src/protocol/table-preview";
import { button, element } from "../shared/dom";
import { icon } from "../shared/icons";
import { addressOf, type Axis, partsFor } from "./roles";

export interface MenuSubject {
  readonly axis: Axis;
  readonly line: PreviewLine;
}

/** Keeps the menu off the window's edges, in pixels. */
const MARGIN = 6;

/** Opens under or above `anchor`, or as near as there is room. The focus goes back to where it was. */
export function openRoleMenu(
  preview: TablePreview,
  subjects: readonly MenuSubject[],
  anchor: DOMRect,
  choose: (line: PreviewLine, role: Role) => void,
): void {
  const opener = document.activeElement as HTMLElement;
  const groups = subjects.map(({ axis, line }) => {
    const title = `${axis === "row" ? "Row" : "Column"} ${addressOf(line)}`;
    const entries = partsFor(preview, axis).map(({ role, mark, label, detail }) =>
      button(
        { role: "menuitemradio", "aria-checked": String(role === line.role), tabindex: -1 },
        () => {
          opener.focus();
          if (role !== line.role) choose(line, role);
        },
        icon("yes"),
        element("span", `chip ${mark}`, label),
        element("span", "detail", detail),
      ),
    );
    return element(
      "div",
      { role: "group", "aria-label": title },
      element("p", { "aria-hidden": "true" }, title),
      entries,
    );
  });
  const menu = element("div", { role: "menu", tabindex: -1 }, groups);
  const entries = [...menu.querySelectorAll("button")];
  menu.addEventListener("focusout", ({ relatedTarget }) => menu.contains(relatedTarget as Node) || menu.remove());
  menu.addEventListener("mousemove", ({ target }) => (target as Element).closest("button")?.focus());
  menu.addEventListener("keydown", (event) => {
    const next = entryFor(event, entries);
    if (!next && event.key !== "Escape" && event.key !== "Tab") return;
    event.preventDefault();
    (next ?? opener).focus();
  });

  document.body.append(menu);
  const within = (wanted: number, room: number) => `${Math.max(MARGIN, Math.min(wanted, room - MARGIN))}px`;
  menu.style.left = within(anchor.left, document.documentElement.clientWidth - menu.offsetWidth);
  const lowest = innerHeight - menu.offsetHeight;
  const goesAbove = anchor.bottom > lowest && anchor.top > menu.offsetHeight;
  menu.style.top = within(goesAbove ? anchor.top - menu.offsetHeight : anchor.bottom, lowest);
  (entries.find(({ ariaChecked }) => ariaChecked === "true") ?? entries[0]).focus();
}

/** Where a key moves the focus. A letter goes to the next entry that starts with it. */
function entryFor({ key, ctrlKey, metaKey }: KeyboardEvent, entries: HTMLElement[]): HTMLElement | undefined {
  const at = entries.indexOf(document.activeElement as HTMLElement);
  const following = [...entries.slice(at + 1), ...entries.slice(0, at + 1)];
  if (key === "ArrowDown") return following[0];
  if (key === "ArrowUp") return following.at(-2);
  if (key === "Home" || key === "End") return entries.at(key === "Home" ? 0 : -1);
  if (key.length > 1 || ctrlKey || metaKey) return undefined;
  return following.find(({ textContent }) => textContent?.toLowerCase().startsWith(key.toLowerCase()));
}
