// How many agents get their first favourite, their second, and so on.
import type { Explanation } from "../../../../server/src/protocol/explanation";
import { element } from "../shared/dom";
import { meter, section } from "./parts";

export function favouritesSection({ favourites, agents }: Explanation): HTMLElement {
  const rows = favourites.map(({ label, count }) =>
    element(
      "li",
      {},
      element("span", {}, label),
      meter(count, agents.length),
      element("strong", {}, count.toLocaleString("en")),
    ),
  );
  return section(
    "favourites",
    "Favourites",
    element("p", "muted", "The agents, counted by the best goal that each gets."),
    element("ul", "favourites", rows),
  );
}
