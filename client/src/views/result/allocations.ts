// The file's allocation blocks: a complete one as its differences from the result, an open one with its g and h.
import type { ComparedAllocation, Explanation } from "../../../../server/src/protocol/explanation";
import { valuesText } from "../../../../server/src/protocol/equation";
import { element } from "../shared/dom";
import { differenceView } from "./difference";
import { agentRow, nameList, paged, section, sourceLink, table } from "./parts";

const ITEMS_SHOWN = 8;

export function allocationsSection(result: Explanation): HTMLElement {
  const { status, allocations } = result;
  const ours = status === "optimal" ? "the optimum" : "the best found";
  return section(
    "allocations",
    "The file's allocations",
    allocations.some(({ complete }) => complete) &&
      element("p", "muted", `What would change if each took the place of ${ours}.`),
    allocations.some(({ complete }) => !complete) &&
      element("p", "muted", "With items still open, g is the value now, and h the most that could be reached."),
    allocations.map((block) => blockEntry(result, block)),
  );
}

function blockEntry(result: Explanation, block: ComparedAllocation): HTMLElement {
  const { name, range, current, achievable, comparison, competes, difference } = block;
  // The differences end with what they cost, which a second percentage would only blur.
  const speaksForItself = competes && difference !== null && difference.moves.length > 0;
  return element(
    "div",
    "block",
    element(
      "h3",
      {},
      sourceLink("name", name, range),
      !difference && element("span", "muted", ` ${valuesText(current, achievable)}`),
    ),
    !speaksForItself && element("p", "comparison", comparison),
    difference ? differenceView(difference) : openBlock(result, block),
  );
}

function openBlock(result: Explanation, { name, agents }: ComparedAllocation): HTMLElement {
  const row = (agent: number) => {
    const { items, current, achievable } = agents[agent];
    const cells = [items.length > 0 ? nameList(items, ITEMS_SHOWN) : "–", current.text, achievable.text];
    return agentRow(
      result,
      agent,
      cells.map((cell) => element("td", {}, cell)),
    );
  };
  return paged(`block ${name}`, [...agents.keys()], "agent", (page) =>
    table("open", ["Agent", "Items", "g", "h"], page.map(row)),
  );
}
