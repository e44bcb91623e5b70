// What the reading comes to, in words: the sentence that sums it up or what stands in the way, and the notices.
import type { Remark, TablePreview, TableSummary } from "../../../../server/src/protocol/table-preview";
import { button, type Child, element, setChildren } from "../shared/dom";
import { icon, type IconName } from "../shared/icons";

export interface RemarkActions {
  apply(remedy: NonNullable<Remark["remedy"]>): void;
  showCell(place: NonNullable<Remark["place"]>): void;
}

export function headline({ outcome, words }: TablePreview, actions: RemarkActions): Child {
  if ("error" in outcome) {
    const wantsWords = words.some(({ meaning }) => meaning === null);
    return [
      element("h1", {}, wantsWords ? "What should each answer count as?" : "This table cannot be imported yet"),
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

export class Notices {
  private readonly warnings = element("ul", "remarks");
  private readonly guesses = element("ul", "remarks");
  readonly root = element(
    "div",
    "notices",
    element("section", {}, element("h2", "question", "Worth a look"), this.warnings),
    element("details", {}, element("summary", "question", "Why these labels?"), this.guesses),
  );

  constructor(private readonly actions: RemarkActions) {}

  /** A guess about one row or column shows in the grid too, so it is folded away. */
  show({ notices }: TablePreview): void {
    const isFolded = ({ remedy }: Remark) => remedy?.options.roles !== undefined;
    const fill = (list: HTMLElement, remarks: Remark[], sign?: IconName) => {
      setChildren(
        list,
        remarks.map((each) => remark(each, sign && icon(sign), this.actions)),
      );
      list.parentElement!.hidden = remarks.length === 0;
    };
    fill(
      this.warnings,
      notices.filter((notice) => !isFolded(notice)),
      "warning",
    );
    fill(this.guesses, notices.filter(isFolded));
  }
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
