// The result view: who gets what, how fair that is, and how the file's own allocations compare.
import type { Explanation } from "../../../../server/src/protocol/explanation";
import { element, setChildren } from "../shared/dom";
import { startView } from "../shared/frame";
import { icon } from "../shared/icons";
import { allocationsSection } from "./allocations";
import { bundlesSection } from "./bundles";
import { fairnessSection } from "./fairness";
import { applyFilter, clearFilter, navigation } from "./navigation";
import { forgetOpened, isCrowd } from "./parts";
import "./result.css";

startView<Explanation>((main, result, file, isNewFile) => {
  if (isNewFile) forgetOpened();
  if (isNewFile || !isCrowd(result)) clearFilter();
  const sections = [bundlesSection(result), fairnessSection(result)];
  if (result.allocations.length > 0) sections.push(allocationsSection(result));
  setChildren(main, header(result, file), isCrowd(result) && navigation(result, sections), sections);
  applyFilter(result);
});

function header({ status, headline, verdict, details }: Explanation, file: string): HTMLElement {
  const isOptimal = status === "optimal";
  return element(
    "header",
    {},
    element("p", "file", file),
    element(
      "div",
      "headline",
      element("h1", {}, headline),
      element("p", `verdict ${isOptimal ? "optimal" : "unproven"}`, icon(isOptimal ? "yes" : "warning"), verdict),
    ),
    element("p", "muted", details.join(" ")),
  );
}
