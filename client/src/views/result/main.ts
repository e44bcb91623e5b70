// The result view: who gets what, how fair that is, and how the file's own allocations compare.
import type { Explanation } from "../../../../server/src/protocol/explanation";
import { type Child, element, setChildren } from "../shared/dom";
import { startView } from "../shared/frame";
import { icon } from "../shared/icons";
import { allocationsSection } from "./allocations";
import { answersSection } from "./answers";
import { bundlesSection } from "./bundles";
import { fairnessSection } from "./fairness";
import { favouritesSection } from "./favourites";
import { navigation, resetFilter } from "./navigation";
import { forgetOpened, isCrowd, section, sourceLink } from "./parts";
import { rosterSection } from "./roster";
import "./result.css";

const ICONS = { good: "yes", caution: "warning", bad: "no" } as const;

startView<Explanation>((main, result, file, isNewFile) => {
  if (isNewFile) forgetOpened();
  resetFilter(isNewFile || (result.hasAllocation && !isCrowd(result)));
  setChildren(main, header(result, file), result.hasAllocation ? body(result) : conflictSection(result));
});

function header({ tone, headline, verdict, details }: Explanation, file: string): HTMLElement {
  return element(
    "header",
    {},
    element("p", "file", file),
    element(
      "div",
      "headline",
      element("h1", {}, headline),
      element("p", `verdict ${tone}`, icon(ICONS[tone]), verdict),
    ),
    element("p", "muted", details.join(" ")),
  );
}

function body(result: Explanation): Child {
  const sections = [
    result.favourites.length > 0 && favouritesSection(result),
    bundlesSection(result),
    result.roster.length > 0 && rosterSection(result),
    fairnessSection(result),
    answersSection(result),
    result.allocations.length > 0 && allocationsSection(result),
  ].filter((section) => section !== false);
  return [isCrowd(result) && navigation(result, sections), sections];
}

function conflictSection({ conflict }: Explanation): Child {
  if (conflict.length === 0) return null;
  const entries = conflict.map(({ text, range }) =>
    element("li", {}, element("span", "muted", `Line ${range.start.line + 1}`), sourceLink("rule", text, range)),
  );
  return section(
    "conflict",
    "These rules cannot hold together",
    element("p", "muted", "Loosen or remove one of them. Minimums come before anyone's wishes, so no weight can help."),
    element("ul", "conflict", entries),
  );
}
