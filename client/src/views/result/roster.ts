// "Roster": each item, how full it is, and who holds it.
import type { Explanation, RosterRow } from "../../../../server/src/protocol/explanation";
import { element } from "../shared/dom";
import { filteredItems } from "./navigation";
import { meter, nameList, section, sourceLink } from "./parts";

const HOLDERS_SHOWN = 12;

export function rosterSection(result: Explanation): HTMLElement {
  const list = filteredItems(result, (rows) =>
    element(
      "ul",
      "roster",
      rows.map((row) => entry(result, row)),
    ),
  );
  return section("roster", "Roster", list);
}

function entry({ agents }: Explanation, { item, range, holders, filled, seats, wantedBy }: RosterRow): HTMLElement {
  // "agent 1, agent 2" is only noise in a list of holders, but a number by itself would read as a count.
  const names = holders.map((agent) => agents[agent].name.replace(/^agent (?=\d+$)/, ""));
  const isNumbered = names.length > 0 && names.every((name) => /^\d+$/.test(name));
  const noun = isNumbered && element("span", "muted", names.length > 1 ? "agents " : "agent ");
  return element(
    "li",
    {},
    element(
      "div",
      "filling",
      sourceLink("name", item, range),
      element("span", "muted", `wanted by ${wantedBy.toLocaleString("en")}`),
      element("span", "filled", holders.length === seats ? element("strong", {}, filled) : filled),
      meter(holders.length, seats ?? agents.length),
    ),
    element(
      "p",
      "holders",
      noun,
      names.length > 0 ? nameList(names, HOLDERS_SHOWN) : element("span", "muted", "nobody"),
    ),
  );
}
