// Reads a list: an agent, a bundle and its value in each row.
import { isZero, ONE } from "../../../auction/decimal";
import { cellAt, cellError, cellNotice } from "../grid";
import { checkLimit } from "../limits";
import { mention, rowLine } from "../lines";
import { isNoStatement } from "../number";
import { isNoChoice } from "../words";
import { CONJUNCTION } from "./bundles";
import { CellReader } from "./cells";
import type { Sheet } from "./sheet";
import { type Figure, Register, type Statement, type Valuations } from "./valuations";

const NO_CONFLICT = /^(?:0|no?|false|none)$/i;

export function readList(sheet: Sheet): Valuations {
  const [valued, second] = sheet.columns("value");
  if (second)
    throw cellError(second.place, `a list has one column of values, so leave out this one or ${mention(valued)}.`);
  const [items, conflicts] = (["item", "conflict"] as const).map((role) =>
    sheet.columns(role).map(({ column }) => column),
  );
  const figureColumns = sheet.columns("seats", "limit", "entitlement");
  const column = valued?.column ?? items[0];
  const cells = new CellReader(sheet);
  const [agents, bundles] = [new Register(), new Register()];
  const statements: Statement[][] = [];
  const figures: Figure[] = [];
  let [itemCount, goalCount] = [0, 0];
  let agent = -1;
  let hasInherited = false;

  for (const { row, name, place } of sheet.namedEntries()) {
    const label = rowLine(row, items);
    if (name !== "") agent = agents.indexOf({ name, place });
    else if (isNoStatement(label.name) && isNoStatement(cellAt(row, column))) continue;
    else if (agent < 0) throw cellError(place, "the person's name is missing.");
    else if (!hasInherited) {
      hasInherited = true;
      sheet.notices.push(cellNotice(place, "a row without a name belongs to the person above it."));
    }
    checkLimit("agents", agents.labels.length);
    statements[agent] ??= [];
    const isConflict = conflicts.some(
      (at) => !isNoStatement(cellAt(row, at)) && !NO_CONFLICT.test(String(cellAt(row, at))),
    );
    const value = isConflict ? "forbid" : valued ? cells.read(row, column) : { amount: ONE, currency: "" };
    if (label.name === "" || (!valued && isNoChoice(label.name))) {
      if (value && valued) throw cellError(label.place, "the name of the item or bundle is missing.");
      continue;
    }
    if (!bundles.indexes.has(label.name) && !CONJUNCTION.test(label.name)) checkLimit("items", ++itemCount);
    const bundle = bundles.indexOf(label);
    for (const line of figureColumns) {
      figures.push({ line, subject: line.reading.role === "seats" ? bundle : agent, row, column: line.column });
    }
    if (!value) continue;
    statements[agent].push({ line: row.line, column: column + 1, bundle, value });
    if (value !== "forbid" && !isZero(value.amount)) checkLimit("goals", ++goalCount);
  }
  return { agents: agents.labels, bundles: bundles.labels, statements, figures };
}
