// What the reading comes to, in words: the sentence that sums it up or what stands in the way, and the notices.
import type { Remark, TablePreview, TableSummary } from "../../../../server/src/protocol/table-preview";
import { button, type Child, element } from "../shared/dom";
import { icon, type IconName } from "../shared/icons";

export interface RemarkActions {
  apply(remedy: NonNullable<Remark["remedy"]>): void;
  showCell(place: NonNullable<Remark["place"]>): void;
}

export function headline({ outcome }: TablePreview, actions: RemarkActions): Child {
  if ("error" in outcome) {
    return [
      element("h1", {}, "This table cannot be imported yet"),
      element("ul", "remarks", remark(outcome.error, icon("no"), actions)),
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

/** A guess about one row or column shows in the grid too, so it comes last and without a warning. */
export function noticeList({ notices }: TablePreview, actions: RemarkActions): Child {
  const group = (title: string, remarks: Remark[], sign?: IconName) =>
    remarks.length > 0 && [
      element("h2", "question", title),
      element(
        "ul",
        "remarks",
        remarks.map((each) => remark(each, sign && icon(sign), actions)),
      ),
    ];
  const isMinor = ({ remedy }: Remark) => remedy?.options.roles !== undefined;
  return [
    group(
      "Worth a look",
      notices.filter((notice) => !isMinor(notice)),
      "warning",
    ),
    group("Rows and columns", notices.filter(isMinor)),
  ];
}

/** The cell that a message starts with becomes a link at its end. */
function remark({ message, place, remedy }: Remark, sign: Child, actions: RemarkActions): HTMLElement {
  const [, address, first, rest] = /^Cell ([A-Z]+\d+): (.)(.*)/.exec(message) ?? [];
  const text = address && place ? `${first.toUpperCase()}${rest} ` : message;
  const link =
    address && place && button({ class: "link cell", title: "Show the cell" }, () => actions.showCell(place), address);
  const remedyButton = remedy && button("link", () => actions.apply(remedy), remedy.label);
  return element("li", {}, sign, element("div", {}, element("p", {}, text, link), remedyButton));
}
