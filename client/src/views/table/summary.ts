// What the reading comes to, in words: the sentence that sums it up or what stands in the way, and the notices.
import type { Remark, TablePreview, TableSummary } from "../../../../server/src/protocol/table-preview";
import { button, type Child, element } from "../shared/dom";
import { icon } from "../shared/icons";

export interface RemarkActions {
  apply(remedy: NonNullable<Remark["remedy"]>): void;
  showCell(place: NonNullable<Remark["place"]>): void;
}

export function headline({ outcome }: TablePreview, actions: RemarkActions): Child {
  if ("error" in outcome) {
    return [
      element("h1", {}, "This table cannot be imported yet"),
      element("ul", "remarks", remark(outcome.error, "no", actions)),
    ];
  }
  const { sentence, rules, example } = outcome.summary;
  return [element("h1", {}, sentence), element("p", {}, `${rules} `, element("span", "muted", example))];
}

/** Doubles as the key to the grid's colours. */
export function roll({ people, items, leftOut }: TableSummary): Child {
  const entry = (mark: string, label: string, names: string) =>
    names && [element("dt", `chip ${mark}`, label), element("dd", { title: names }, names)];
  return [entry("person", "People", people), entry("item", "Items", items), entry("out", "Left out", leftOut)];
}

/** Those that ask for a decision come first. */
export function noticeList({ notices }: TablePreview, actions: RemarkActions): Child {
  if (notices.length === 0) return undefined;
  const sorted = notices.toSorted((a, b) => Number(!a.remedy) - Number(!b.remedy));
  const entries = sorted.map((notice) => remark(notice, "warning", actions));
  return [element("h2", "question", "Worth a look"), element("ul", "remarks", entries)];
}

function remark({ message, place, remedy }: Remark, kind: "no" | "warning", actions: RemarkActions): HTMLElement {
  const [address] = (place && /^Cell [A-Z]+\d+/.exec(message)) ?? [""];
  const link = place && address && button("link", () => actions.showCell(place), address);
  return element(
    "li",
    {},
    icon(kind),
    element(
      "div",
      {},
      element("p", {}, link, message.slice(address.length)),
      remedy && button("link", () => actions.apply(remedy), remedy.label),
    ),
  );
}
