// Guesses what it means that a form has two rows with one name: a second response, or a second person.
import { cellAt, cellName, labelAt, quoted, rowKey } from "../grid";
import type { RowLine } from "../lines";
import type { Draft } from "./draft";
import { fold } from "./headings";

/** Forms list responses in the order in which they came, unless someone sorted them. */
export function leaveOutEarlierResponses(draft: Draft): void {
  const times = draft.columns.findLast(({ isStamp }) => isStamp);
  const [id] = draft.withRole("id");
  if (draft.agentsIn === "columns" || !(times ?? id)) return;
  const idOf = ({ row }: RowLine) => (id ? labelAt(row, id.column).name.toLowerCase() : "");
  const timeOf = ({ row }: RowLine) => (times ? String(cellAt(row, times.column)) : "");
  const responses = new Map<string, RowLine>();
  const owners = new Map<string, RowLine>();
  for (const line of draft.nameRows()) {
    if ((draft.roleOf(line) ?? "value") !== "value" || (!times && idOf(line) === "")) continue;
    if (line.name + idOf(line) === "") {
      if (timeOf(line) === "") continue;
      draft.namesakes.push(line.row.line);
      draft.note(
        line,
        "this response has no name, so it goes by its row.",
        draft.remedy("Leave it out", "ignore", line),
      );
      continue;
    }
    const key = `${fold(line.name.toLowerCase())}\t${idOf(line)}`;
    const other = responses.get(key);
    const [earlier, later] = other && isBefore(timeOf(line), timeOf(other)) ? [line, other] : [other, line];
    responses.set(key, later);
    const owner = owners.get(idOf(line));
    if (idOf(line) !== "") owners.set(idOf(line), later);
    if (earlier && draft.roleOf(earlier)) draft.namesakes.push(earlier.row.line);
    else if (earlier) {
      draft.assign(earlier, "ignore");
      const fact = `${quoted(line.name || idOf(line))} answered again in row ${later.row.line}, so row ${earlier.row.line} is left out.`;
      draft.note(earlier, fact, {
        label: "Count them as two people",
        options: { roles: { [rowKey(earlier.row.line)]: "value" } },
      });
    } else if (owner) {
      const fact = `${quoted(line.name)} and ${quoted(owner.name)} in ${cellName(owner.place)} have one ${quoted(id.name)}, but count as two.`;
      draft.note(line, fact, {
        label: "Leave out the first",
        options: { roles: { [rowKey(owner.row.line)]: "ignore" } },
      });
    }
  }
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
