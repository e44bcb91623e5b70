// The questions about the table as a whole. They are updated in place, so that the focus and what is being typed stay.
import type { Meaning, Role, TableOptions, TablePreview } from "../../../../server/src/protocol/table-preview";
import { button, type Child, element, setChildren } from "../shared/dom";

/** What the controls may do to the user's options. */
export interface Decisions {
  /** Undefined leaves a matter to be guessed again. */
  set(options: TableOptions): void;
  setWord(word: string, meaning: Meaning | undefined): void;
  startOver(options: TableOptions): void;
}

/** Past this many, the words are hardly answers, and the error says so. */
const MOST_WORDS = 40;

export class Controls {
  private readonly sheet = element("select");
  private readonly sheetField = element("label", "field", element("span", "question", "Sheet"), this.sheet);
  private readonly direction = new Alternatives(
    "Each person has",
    { rows: ["A row"], columns: ["A column"] },
    (agentsIn) => this.decide.set({ transpose: agentsIn === "columns" }),
  );
  private readonly cells = new Alternatives(
    "The answers are",
    { values: ["Points or money", "more is better"], ranks: ["Ranks", "1 is best"] },
    (cells) => this.decide.set({ cells }),
  );
  private readonly words = element("fieldset", "words");
  private wordFields: WordField[] = [];
  private readonly seats = numberBox({ min: 1, step: 1, placeholder: "1" }, (seats) => this.decide.set({ seats }));
  private readonly limit = numberBox({ min: 1, step: 1, placeholder: "any" }, (limit) => this.decide.set({ limit }));
  private readonly seatsLabel = element("span");
  private readonly limitLabel = element("span");
  private readonly startOver = button("link", () => this.decide.startOver({}), "Undo my changes");
  readonly root = element(
    "section",
    { class: "controls", "aria-label": "How to read the table" },
    this.sheetField,
    this.direction.root,
    this.cells.root,
    this.words,
    element(
      "fieldset",
      "amounts",
      element("legend", "question", "At most"),
      element("label", {}, this.seats, this.seatsLabel),
      element("label", {}, this.limit, this.limitLabel),
    ),
    this.startOver,
  );

  constructor(private readonly decide: Decisions) {
    this.sheet.addEventListener("change", () => decide.startOver({ sheet: this.sheet.value }));
  }

  show(preview: TablePreview, options: TableOptions): void {
    this.sheetField.hidden = preview.sheets.length < 2;
    this.sheet.replaceChildren(...preview.sheets.map((name) => new Option(name, name)));
    this.sheet.value = preview.sheet ?? "";
    this.direction.show(preview.agentsIn, preview.shape === "matrix" || preview.agentsIn === "columns");
    this.cells.show(preview.cells, preview.shape !== "choices");
    this.showWords(preview);
    const states = (role: Role) => [...preview.columns, ...preview.rows].some((line) => line.role === role);
    this.seatsLabel.textContent = states("seats") ? "seats where the table has none" : "seats for each item";
    this.limitLabel.textContent = states("limit") ? "items where the table has no limit" : "items for each person";
    fill(this.seats, options.seats);
    fill(this.limit, options.limit);
    this.startOver.hidden = Object.keys(options).every((key) => key === "sheet");
  }

  private showWords({ words: all, cells }: TablePreview): void {
    const words = all.slice(0, MOST_WORDS);
    const legend = element("legend", "question", `The ${cells === "ranks" ? "rank" : "points"} for each word`);
    if (words.length === this.wordFields.length && words.every(({ word }, at) => word === this.wordFields[at].word)) {
      this.words.firstElementChild?.replaceWith(legend);
    } else {
      this.wordFields = words.map(({ word }) => new WordField(word, (meaning) => this.decide.setWord(word, meaning)));
      setChildren(this.words, legend, ...this.wordFields.map(({ root }) => root));
    }
    this.words.hidden = words.length === 0;
    words.forEach(({ meaning }, at) => this.wordFields[at].show(meaning));
  }
}

/** A question with a few answers, each a label and perhaps a remark. */
class Alternatives<Value extends string> {
  readonly root: HTMLFieldSetElement;

  constructor(question: string, answers: Record<Value, [string, string?]>, choose: (value: Value) => void) {
    const labels = (Object.keys(answers) as Value[]).map((value): Child => {
      const [label, remark] = answers[value];
      const radio = element("input", { type: "radio", name: question, value });
      radio.addEventListener("change", () => choose(value));
      return element("label", {}, radio, label, remark && element("span", "muted", ` (${remark})`));
    });
    this.root = element("fieldset", {}, element("legend", "question", question), labels);
  }

  show(value: Value, isAsked: boolean): void {
    this.root.hidden = !isAsked;
    for (const radio of this.root.querySelectorAll("input")) radio.checked = radio.value === value;
  }
}

class WordField {
  private readonly number: HTMLInputElement;
  private readonly never: HTMLInputElement;
  readonly root: HTMLElement;

  constructor(
    readonly word: string,
    set: (meaning: Meaning | undefined) => void,
  ) {
    this.number = numberBox({ min: 0, step: "any" }, set);
    this.never = element("input", { type: "checkbox", "aria-label": `${word}: must never get the item` });
    this.never.addEventListener("change", () => set(this.never.checked ? "forbid" : 0));
    this.root = element(
      "div",
      "word",
      element("label", {}, this.number, element("span", {}, word)),
      element("label", { class: "muted", title: "Whoever answers this must never get the item" }, this.never, "never"),
    );
  }

  show(meaning: Meaning | null): void {
    this.never.checked = this.number.disabled = meaning === "forbid";
    this.number.required = meaning === null;
    fill(this.number, typeof meaning === "number" ? meaning : undefined);
  }
}

/** Tells `set` of each valid number as it is typed, and of undefined when the box is emptied. */
function numberBox(limits: Record<string, string | number>, set: (value: number | undefined) => void) {
  const box = element("input", { type: "number", ...limits });
  box.addEventListener("input", () => {
    if (box.value === "" && !box.validity.badInput) set(undefined);
    else if (box.validity.valid) set(box.valueAsNumber);
  });
  return box;
}

/** A box that is being typed in is left alone. */
function fill(box: HTMLInputElement, value: number | undefined): void {
  if (box !== document.activeElement) box.value = value?.toString() ?? "";
}
