// Reads a matrix: a row for each agent and a column for each bundle, or the other way round.
import { isZero } from "../../../auction/decimal";
import { cellAt, cellError, cellName, placeOf, quoted, type Row } from "../grid";
import { checkLimit } from "../limits";
import { cellBetween, type ColumnLine, crossing, type Line, mention, placeKey } from "../lines";
import { advice, TableError } from "../notices";
import { isNoStatement } from "../number";
import type { Remedy } from "../reading";
import { CONJUNCTION } from "./bundles";
import { CellReader } from "./cells";
import type { Sheet } from "./sheet";
import type { Figure, Statement, Valuations } from "./valuations";

export function readMatrix(sheet: Sheet): Valuations {
  const isByRow = sheet.reading.agentsIn === "rows";
  const answers = answerColumns(sheet);
  const [rows, columns]: Line[][] = [sheet.namedEntries(), [...answers.keys()]];
  const [agents, bundles] = (isByRow ? [rows, columns] : [columns, rows]).map((lines) =>
    lines.filter(({ name }) => name),
  );
  checkLimit("agents", agents.length);
  const mayBeBundle = bundles.map(({ name }) => CONJUNCTION.test(name));
  checkLimit("items", mayBeBundle.filter((may) => !may).length);
  checkNames(columns, rows);
  checkNames(rows, columns);

  const cells = new CellReader(sheet);
  let goalCount = 0;
  const statements = agents.map((agent) => {
    const stated: Statement[] = [];
    bundles.forEach((line, bundle) => {
      const { row, column: first } = crossing(agent, line);
      const own = answers.get(isByRow ? line : agent) ?? [];
      const column = own.length > 1 ? answeredColumn(row, own) : first;
      const value = cells.read(row, column);
      // A single item worth 0 says no more than an empty cell, and a large table may have millions.
      if (!value || (value !== "forbid" && !mayBeBundle[bundle] && isZero(value.amount))) return;
      stated.push({ line: row.line, column: column + 1, bundle, value });
      if (value !== "forbid") checkLimit("goals", ++goalCount);
    });
    return stated;
  });
  return { agents, bundles, statements, figures: figuresOf(sheet, agents, bundles) };
}

/** The first column of each item or agent, with all that may hold its value. */
function answerColumns(sheet: Sheet): Map<Line, ColumnLine[]> {
  const all = new Map<Line, ColumnLine[]>();
  const byName = new Map<string, ColumnLine[]>();
  for (const line of sheet.columns("value")) {
    const own = (line.reading.isOneAnswer && byName.get(line.name)) || [];
    if (own.push(line) === 1) all.set(line, own);
    if (line.reading.isOneAnswer) byName.set(line.name, own);
  }
  return all;
}

function answeredColumn(row: Row, columns: readonly ColumnLine[]): number {
  const [first = columns[0], second] = columns.filter(({ column }) => !isNoStatement(cellAt(row, column)));
  if (!second) return first.column;
  const fact = `there is an answer about ${quoted(first.name)} in ${cellName(placeOf(row, first.column))} already.`;
  throw cellError(placeOf(row, second.column), `${fact} Delete one.`);
}

/** Each line of seats must cross the items, and each of limits or entitlements the agents. */
export function figuresOf(sheet: Sheet, agents: readonly Line[], bundles: readonly Line[]): Figure[] {
  const roles = ["seats", "limit", "entitlement"] as const;
  return [...sheet.rows(...roles), ...sheet.columns(...roles)].flatMap((line: Figure["line"]) => {
    const isSeats = line.reading.role === "seats";
    const subjects = isSeats ? bundles : agents;
    if (subjects.length === 0 || subjects[0].kind === line.kind) {
      const fact = `${mention(line)} has no cell for each ${isSeats ? "item" : "person"}, so it cannot hold their ${isSeats ? "seats" : `${line.reading.role}s`}.`;
      throw new TableError(advice(line.place, fact, leavingOut(line)));
    }
    return subjects.map((other, subject) => ({ line, subject, ...crossing(line, other) }));
  });
}

/** Each line that holds something has a name of its own. */
export function checkNames(lines: readonly Line[], across: readonly Line[]): void {
  const seen = new Map<string, Line>();
  for (const line of lines) {
    const first = seen.get(line.name);
    if (first) {
      const fact = `there is a ${line.kind} ${quoted(line.name)} in ${cellName(first.place)} already. Rename or delete one.`;
      throw new TableError(advice(line.place, fact, { ...leavingOut(first), label: "Leave out the first" }));
    }
    if (line.name !== "") seen.set(line.name, line);
    const filled = line.name === "" && across.find((other) => !isNoStatement(cellBetween(line, other)));
    if (!filled) continue;
    const { row, column } = crossing(line, filled);
    const fact = `this ${line.kind} has no name, yet ${cellName(placeOf(row, column))} holds ${quoted(cellAt(row, column))}.`;
    const shifted = line.kind === "column" ? " A comma in a name or a number needs double quotes around it." : "";
    throw new TableError(advice(line.place, `${fact} Name it, or delete it.${shifted}`, leavingOut(line)));
  }
}

function leavingOut(line: Line): Remedy {
  return { label: "Leave it out", options: { roles: { [placeKey(line)]: "ignore" } } };
}
