// Guesses what it means that a form has two rows with one name: a second response, or a second person.
import { cellAt, labelAt, quoted } from "../grid";
import { mention, placeKey, type RowLine } from "../lines";
import { listed, rowRemedy } from "../notices";
import { isNoStatement } from "../number";
import { nameKey } from "../words";
import type { Draft } from "./draft";
import { COUNTER_HEADING } from "./headings";
import { personalId } from "./own-columns";

/** Forms list responses in the order in which they came, unless their times say otherwise. */
export function leaveOutEarlierResponses(draft: Draft): void {
  const times = draft.columns.findLast(({ isStamp }) => isStamp);
  const id = draft.withRole("id").at(0);
  const item = draft.withRole("item").at(0);
  if (draft.agentsIn === "columns" || !(times ?? id) || (item && !times)) return;
  if (times && !item) leaveOutBlankResponses(draft);
  const timeOf = ({ row }: RowLine) => (times ? String(cellAt(row, times.column)) : "");
  const byItem = new Map<string, Map<string, RowLine>>();
  /** By id or, without one, by name. */
  const latestFor = (name: string) => {
    const latest = byItem.get(name) ?? new Map<string, RowLine>();
    byItem.set(name, latest);
    return latest;
  };
  for (const line of draft.nameRows().filter((line) => (draft.roleOf(line) ?? "value") === "value")) {
    const own = id ? labelAt(line.row, id.column).name.toLowerCase() : "";
    if (own === "" && (timeOf(line) === "" || (item && line.name === ""))) continue;
    // In a list, a person answers once for each item.
    const latest = latestFor(item ? labelAt(line.row, item.column).name : "");
    if (own === "" && line.name === "") {
      draft.namesakes.push(line.row.line);
      draft.note(
        line,
        "this response has no name, so it goes by its row.",
        draft.remedy("Leave it out", "ignore", line),
      );
      continue;
    }
    const holder = latest.get(own);
    // A parent may answer for two children from one address.
    const isAnother = holder && !mayBeOne(holder.name, line.name);
    const key = own === "" || isAnother ? `${own}\t${nameKey(line.name)}` : own;
    const other = latest.get(key);
    const [earlier, later] = other && isBefore(timeOf(line), timeOf(other)) ? [line, other] : [other, line];
    latest.set(key, later);
    if (earlier) leaveOut(draft, earlier, later, line.name || own);
    else if (isAnother && id && personalId([id])) {
      const fact = `${quoted(line.name)} and ${quoted(holder.name)} agree in ${mention(id)}, but count as two.`;
      draft.note(line, fact, rowRemedy("Leave out the first", holder.row, "ignore"));
    }
  }
}

/** A form that was opened and abandoned is no person, and does not replace one that was filled in. */
function leaveOutBlankResponses(draft: Draft): void {
  const answers = [...draft.withRole("value", "choice"), ...draft.open];
  const lines = draft.nameRows().filter((line) => !draft.roleOf(line));
  const blanks = new Set(lines.filter(({ row }) => answers.every(({ column }) => isNoStatement(cellAt(row, column)))));
  const answered = new Set(lines.filter((line) => !blanks.has(line)).map(({ name }) => nameKey(name)));
  const id = draft.withRole("id").at(0);
  const idOf = ({ row }: RowLine) => (id && !COUNTER_HEADING.test(id.folded) ? labelAt(row, id.column).name : "");
  const ids = new Set(lines.filter((line) => !blanks.has(line)).map(idOf));
  const isNameless = (line: RowLine) => line.name === "" || draft.withRole("name").length === 0;
  const spare = [...blanks].filter((line) =>
    idOf(line) ? ids.has(idOf(line)) : isNameless(line) || answered.has(nameKey(line.name)),
  );
  for (const line of spare) draft.assign(line, "ignore");
  if (spare.length === 0) return;
  const rows = listed(spare.map(placeKey), String);
  const fact =
    spare.length === 1 ? `${rows} has no answers, and is left out.` : `${rows} have no answers, and are left out.`;
  draft.note(spare[0], fact, rowRemedy("Keep it", spare[0].row, "value"));
}

function leaveOut(draft: Draft, earlier: RowLine, later: RowLine, who: string): void {
  if (draft.roleOf(earlier)) return void draft.namesakes.push(earlier.row.line);
  draft.assign(earlier, "ignore");
  const fact = `${quoted(who)} answered again in row ${later.row.line}, so row ${earlier.row.line} is left out.`;
  const isList = draft.withRole("item").length > 0;
  const remedy = isList
    ? rowRemedy("Leave out the later answer instead", later.row, "ignore")
    : rowRemedy("Count them as two people", earlier.row, "value");
  draft.note(earlier, fact, remedy);
}

/** As `Ida` and `ida berg` may be. */
function mayBeOne(a: string, b: string): boolean {
  const [shorter, longer] = [a, b]
    .map((name) => name.split(" ").map(nameKey).filter(Boolean))
    .sort((x, y) => x.length - y.length);
  return shorter.every((part) => longer.includes(part));
}

/** Only where that is so whether days or months come first. */
function isBefore(a: string, b: string): boolean {
  const [first, second] = [a, b].map(instants);
  const orders = [0, 1].map((reading) => first[reading] - second[reading]).filter((order) => !Number.isNaN(order));
  return orders.length > 0 && orders.every((order) => order < 0);
}

/** The time with the month first and with the day first, each NaN if the text cannot be read so. */
function instants(text: string): number[] {
  const [a, b, c, hour, minute, second = 0] = (text.replace(/(?:GMT|UTC).*/, "").match(/\d+/g) ?? []).map(Number);
  const hours = /[ap]m/i.test(text) ? (hour % 12) + (/pm/i.test(text) ? 12 : 0) : hour;
  const at = (year: number, month: number, day: number) =>
    month > 12 ? NaN : Date.UTC(year, month - 1, day, hours, minute, second);
  return a > 31 ? [at(a, b, c), at(a, b, c)] : [at(c, a, b), at(c, b, a)];
}
