// The file's allocation blocks, a column each, beside the result.
import type { Amount, ComparedAllocation, Explanation } from "../../../../server/src/protocol/explanation";
import { type Child, element } from "../shared/dom";
import { icon } from "../shared/icons";
import { agentRow, section, shortList, sourceLink, table } from "./parts";

const ITEMS_SHOWN = 8;

export function allocationsSection(result: Explanation): HTMLElement {
  const { status, headline, agents, allocations } = result;
  const ours = status === "optimal" ? "Optimum" : "Best found";
  const rows = agents.map(({ utility, items }, agent) =>
    agentRow(
      result,
      agent,
      element("td", "ours", element("strong", {}, utility.text), itemList(items.map(({ name }) => name))),
      allocations.map((block) => blockCell(block, agent, utility)),
    ),
  );
  return section(
    "allocations",
    "The file's allocations",
    table("compared", ["Agent", [ours, element("small", {}, headline)], ...allocations.map(blockHeader)], rows),
    element(
      "ul",
      "comparisons",
      allocations.map(({ name, comparison }) => element("li", {}, element("strong", {}, name), ": ", comparison)),
      allocations.some(({ complete }) => !complete) &&
        element("li", "muted", "With items still open, g is the value now, and h the most that could be reached."),
    ),
  );
}

function blockHeader({ name, range, complete, current, achievable }: ComparedAllocation): Child {
  const value = complete ? `Nash welfare ${current}` : `g = ${current}, h = ${achievable}`;
  return [sourceLink("name", name, range), element("small", {}, value)];
}

function blockCell({ complete, agents }: ComparedAllocation, agent: number, utility: Amount): HTMLElement {
  const { items, current, achievable } = agents[agent];
  const value = complete
    ? [element("strong", {}, current.text), change(current, utility)]
    : ["g = ", element("strong", {}, current.text), ", h = ", element("strong", {}, achievable.text)];
  return element("td", {}, value, itemList(items));
}

function change(inBlock: Amount, inResult: Amount): Child {
  if (inBlock.value === inResult.value) return null;
  const isMore = inBlock.value > inResult.value;
  return element("span", "change muted", " ", icon(isMore ? "up" : "down"), isMore ? "more" : "less");
}

function itemList(items: string[]): HTMLElement {
  const separated = items.map((name, index) => (index < items.length - 1 ? `${name}, ` : name));
  return element("div", "muted", items.length > 0 ? shortList(separated, ITEMS_SHOWN, String) : "no items");
}
