// Reads a table of choices: a row for each agent, whose cells name the items that it wants.
import { whole } from "../../../auction/decimal";
import { cellAt, cellNotice, type Label, placeOf, quoted, tidyName } from "../grid";
import { checkLimit } from "../limits";
import { isNoStatement } from "../number";
import { partsOf } from "../words";
import { checkNames, figuresOf } from "./matrix";
import type { Sheet } from "./sheet";
import { Register, type Statement, type Valuations } from "./valuations";

/** What people write where they have no further choice. */
const NO_CHOICE = /^(?:none|no (?:preference|choice)|nothing|keine?|aucun|ningun[ao])$/i;

export function readChoices(sheet: Sheet): Valuations {
  const { separator, cells } = sheet.reading;
  const columns = sheet
    .columns("choice")
    .map((column, index) => ({ ...column, rank: column.reading.rank ?? index + 1 }));
  const rows = sheet.namedEntries();
  const agents = rows.filter(({ name }) => name !== "");
  checkLimit("agents", agents.length);
  checkNames(rows, columns);
  const items = new Register();
  let goalCount = 0;
  const statements = agents.map(({ row, name }) => {
    const stated = new Map<number, Statement>();
    for (const { column, rank } of columns.toSorted((a, b) => a.rank - b.rank)) {
      const cell = String(cellAt(row, column));
      (separator ? partsOf(cell, separator) : [cell]).forEach((part, position) => {
        if (isNoStatement(part) || NO_CHOICE.test(part)) return;
        const label: Label = { name: tidyName(part), place: placeOf(row, column) };
        const bundle = items.indexOf(label);
        const value = { amount: whole(cells === "ranks" ? rank + position : 1), currency: "" };
        if (!stated.has(bundle)) stated.set(bundle, { ...label.place, bundle, value });
        else
          sheet.notices.push(
            cellNotice(label.place, `${quoted(name)} chose ${quoted(label.name)} again. Only the first time counts.`),
          );
      });
    }
    checkLimit("items", items.labels.length);
    checkLimit("goals", (goalCount += stated.size));
    return [...stated.values()];
  });
  return { agents, bundles: items.labels, statements, figures: figuresOf(sheet, agents, []) };
}
