// Draws how one allocation differs from another: only what changes.
import type { ChangedAgent, Difference } from "../../../../server/src/protocol/difference";
import { button, type Child, count, element } from "../shared/dom";
import { icon } from "../shared/icons";
import { shortList, table } from "./parts";
import "./difference.css";

const ITEMS_SHOWN = 12;
const ROWS_SHOWN = 10;

export function differenceView({ overall, moves, agents, unchanged }: Difference): HTMLElement {
  if (moves.length === 0) return element("div", "difference");
  const others =
    unchanged === 1
      ? "The other agent keeps its bundle."
      : `The other ${count(unchanged, "agent")} keep their bundles.`;
  return element(
    "div",
    "difference",
    element(
      "ul",
      "moves",
      firstRows(moves, moveEntry, (more) => element("li", "rest", more)),
    ),
    table(
      "changes",
      ["Agent", "Before", "After", "Change"],
      firstRows(agents, agentRow, (more) => element("tr", "rest", element("td", { colspan: 4 }, more))),
    ),
    element("p", {}, overall, unchanged > 0 && element("span", "muted", ` ${others}`)),
  );
}

function moveEntry({ from, to, items }: Difference["moves"][number]): HTMLElement {
  const hand = (name: string | null) => element("span", name === null ? "muted" : "hand", name ?? "nobody");
  const chips = shortList(items, ITEMS_SHOWN, (item) => [element("span", "chip", item), " "]);
  return element("li", {}, element("span", {}, chips), element("span", {}, "from ", hand(from), " to ", hand(to)));
}

function agentRow({ name, before, after, change, direction }: ChangedAgent): HTMLElement {
  return element(
    "tr",
    {},
    element("th", { scope: "row" }, name),
    element("td", "muted", before),
    element("td", {}, after),
    element("td", direction, direction !== "same" && icon(direction), change),
  );
}

/** The first few, then a row with a button that puts the others in its place. */
function firstRows<Entry>(
  entries: readonly Entry[],
  draw: (entry: Entry) => HTMLElement,
  wrap: (more: HTMLElement) => HTMLElement,
): Child {
  if (entries.length <= ROWS_SHOWN + 1) return entries.map(draw);
  const showRest = () => {
    const rows = entries.slice(ROWS_SHOWN).map(draw);
    rest.replaceWith(...rows);
    rows[0].tabIndex = -1;
    rows[0].focus();
  };
  const rest = wrap(button("link", showRest, `and ${(entries.length - ROWS_SHOWN).toLocaleString("en")} more`));
  return [entries.slice(0, ROWS_SHOWN).map(draw), rest];
}
