// The preview of a table. It keeps only what the user has decided, and asks the server what follows from that.
import { type TableOptions, withOptions } from "../../../../server/src/protocol/table-preview";
import { button, count, element, setChildren } from "../shared/dom";
import "../shared/frame.css";
import { Controls } from "./controls";
import { Grid } from "./grid";
import "./grid.css";
import type { PreviewRequest, PreviewScreen } from "./messages";
import { headline, Notices, type RemarkActions, roll } from "./summary";
import "./table.css";

declare function acquireVsCodeApi(): { postMessage(request: PreviewRequest): void };

const panel = acquireVsCodeApi();
let options: TableOptions = {};

const grid = new Grid(({ key }, role) => change(withOptions(options, { roles: { [key]: role } })));
const controls = new Controls({
  set: (more) => change({ ...(more.transpose === undefined ? options : withoutRuleRoles(options)), ...more }),
  setWord(word, meaning) {
    const others = Object.entries(options.words ?? {}).filter(([other]) => other !== word);
    change({ ...options, words: Object.fromEntries(meaning === undefined ? others : [...others, [word, meaning]]) });
  },
  startOver: (kept) => change({ sheet: options.sheet, ...kept }),
});
const actions: RemarkActions = {
  apply: (remedy) => change(withOptions(options, remedy.options)),
  showCell(place) {
    grid.goTo(place);
    grid.root.focus();
  },
};

const source = element("span");
const reread = button("link", () => panel.postMessage({ type: "reread" }), "Corrected it? Read it again");
const outcome = element("div", { class: "outcome", role: "status" });
const names = element("dl", "roll");
const notices = new Notices(actions);
const extent = element("span");
const importButton = button("primary", accept, "Import", element("kbd", { "aria-hidden": "true" }, "Enter"));
const cancelButton = button("secondary", () => panel.postMessage({ type: "cancel" }), "Cancel");
const keys = "To change what a row or column is, click its label, or go there with the arrow keys and press Space.";
const page = element(
  "main",
  { hidden: true },
  element(
    "header",
    {},
    element("div", {}, element("p", "file", source, reread), outcome),
    element("div", "buttons", importButton, cancelButton),
  ),
  element("aside", {}, controls.root, notices.root),
  element("div", "sheet", names, grid.root, element("p", "help muted", element("span", { id: "keys" }, keys), extent)),
);
document.body.append(page);

window.addEventListener("message", ({ data }: MessageEvent<PreviewScreen>) => show(data));
window.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.repeat || event.target instanceof HTMLButtonElement) return;
  event.preventDefault();
  accept();
});
panel.postMessage({ type: "ready" });

function show(screen: PreviewScreen): void {
  const { preview } = screen;
  const isFirst = page.hidden;
  if (isFirst) options = screen.options;
  // An answer to an earlier change would set the controls back.
  else if (JSON.stringify(screen.options) !== JSON.stringify(options)) return;
  page.hidden = false;
  page.ariaBusy = "false";
  source.textContent = screen.source;
  reread.hidden = !screen.canReread || "summary" in preview.outcome;
  setChildren(outcome, headline(preview, actions));
  setChildren(names, "summary" in preview.outcome && roll(preview.outcome.summary));
  notices.show(preview);
  const isCut = preview.rows.length < preview.rowCount;
  extent.textContent = isCut ? ` All ${count(preview.rowCount, "row")} are read, but not all are shown.` : "";
  importButton.ariaDisabled = String("error" in preview.outcome);
  controls.show(preview, screen.options);
  grid.show(preview);
  if (isFirst && "error" in preview.outcome && preview.outcome.error.place) grid.goTo(preview.outcome.error.place);
  // The button of a remedy goes with its notice.
  const isFocusLost = document.activeElement === document.body || !document.activeElement?.checkVisibility();
  if (isFocusLost) (firstInvalid() ?? importButton).focus();
}

function change(changed: TableOptions): void {
  options = changed;
  page.ariaBusy = "true";
  panel.postMessage({ type: "change", options });
}

/** The panel waits for the answer to the last change, and imports nothing if that is an error. */
function accept(): void {
  const invalid = firstInvalid();
  if (invalid) invalid.reportValidity();
  else if (!page.hidden) panel.postMessage({ type: "accept" });
}

function firstInvalid(): HTMLInputElement | null {
  return page.querySelector("input:invalid");
}

/** A row of seats or a column of limits cannot stay one when the table is turned. */
function withoutRuleRoles({ roles = {}, ...rest }: TableOptions): TableOptions {
  const kept = Object.entries(roles).filter(([, role]) => ["name", "value", "ignore"].includes(role));
  return { ...rest, roles: Object.fromEntries(kept) };
}
