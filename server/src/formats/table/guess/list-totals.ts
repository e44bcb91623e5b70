// Guesses which rows of a list are no entries: totals, and the header again where lists were joined.
import { cellAt, labelAt, placeOf, type Row } from "../grid";
import type { RowLine } from "../lines";
import { rowRemedy } from "../notices";
import { isNoStatement } from "../number";
import { ValueReader } from "../values";
import type { Column } from "./columns";
import type { Draft } from "./draft";
import * as words from "./headings";
import { Tally } from "./tally";

/** `Total` may stand for the item or, beside an empty item, for the agent or after its name. */
export function leaveOutTotals(draft: Draft, item: Column, value: Column | undefined): void {
  const { header, body } = draft.layout;
  const totalsAmong = ({ contents }: Column, isTotal: (folded: string) => boolean) =>
    new Set(contents.words.filter((word) => isTotal(words.fold(word))));
  const itemTotals = totalsAmong(item, (folded) => words.TOTAL_HEADING.test(folded));
  const [names] = draft.withRole("name");
  const agentTotals = totalsAmong(names, (folded) => words.TOTAL_HEADING.test(folded) || folded.endsWith(" total"));
  const isTidy = itemTotals.size + agentTotals.size === 0 && !item.contents.cells.has(item.name);
  if (isTidy && Object.keys(draft.options.roles ?? {}).length === 0) return;

  const values = new ValueReader(body, value ? [value.column] : [], draft.grid.isCommaSeparated, draft.options.decimal);
  const tallies = new Map<string, Tally>();
  const overall = new Tally(values);
  let current = overall;
  for (const line of draft.nameRows()) {
    const { row, name } = line;
    if (header.some((heading) => repeats(row, heading))) draft.assign(line, "ignore");
    const label = labelAt(row, item.column);
    const isOverall = agentTotals.has(name) && isNoStatement(label.name);
    const cell = value ? cellAt(row, value.column) : "";
    if ((isOverall || itemTotals.has(label.name)) && !draft.roleOf(line)) {
      const total: RowLine = isOverall ? line : { ...line, ...label };
      const ofAgent = tallies.get(name) ?? current;
      const leaving = rowRemedy("Leave the row out", row, "ignore");
      if (value && !ofAgent.mayAgreeWith(cell) && !overall.mayAgreeWith(cell)) {
        draft.refuse(
          { place: placeOf(row, value.column) },
          (isOverall ? overall : ofAgent).disagreement(total, cell),
          leaving,
        );
      }
      const keeping = rowRemedy("Keep it", row, "value");
      draft.assign(total, "ignore", "is the sum of others, and is left out.", keeping);
    } else if (draft.roleOf(line) !== "ignore") {
      if (name !== "") tallies.set(name, (current = tallies.get(name) ?? new Tally(values)));
      for (const tally of new Set([current, overall])) tally.add(cell);
    }
  }
}

export function repeats(row: Row, header: Row): boolean {
  return header.cells.every((cell, column) => cellAt(row, column) === cell);
}
