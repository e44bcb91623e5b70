// Reads a matrix: a row for each agent and a column for each bundle, or the other way round.
import { isZero } from "../../auction/decimal";
import type { Notice } from "../../text/input-error";
import { CONJUNCTION } from "./bundles";
import { cellAt, cellError, cellName, cellNotice, labelAt, quoted } from "./grid";
import { AGENT_HEADING, BUNDLE_HEADING } from "./headings";
import { countsRows, isText, type Layout } from "./layout";
import { checkLimit } from "./limits";
import { checkLines, crossing, type Line, named } from "./matrix-lines";
import { looksNumeric } from "./number";
import type { Reading, Statement, Valuations } from "./valuations";
import { ValueReader } from "./values";

export function readMatrix(layout: Layout, { transpose, isCommaSeparated, notices }: Reading): Valuations {
  const { header, body } = layout;
  const nameColumn = findNames(layout);
  // All but a total, counted before any work is spent on a great many rows.
  const rowCount = body.filter((row) => cellAt(row, nameColumn) !== "").length - 1;
  checkLimit(transpose ? "goals" : "agents", rowCount);
  const valueColumns = layout.columns.filter((column) => column !== nameColumn);
  checkHeadings({ header, body, columns: [nameColumn, ...valueColumns] }, transpose, notices);
  const values = new ValueReader(body, valueColumns, isCommaSeparated);
  const rows = body.map((row): Line => ({ ...labelAt(row, nameColumn), kind: "row", row }));
  const columns = valueColumns.map((column): Line => ({ ...labelAt(header, column), kind: "column", column }));
  const [agents, bundles] = (transpose ? [columns, rows] : [rows, columns]).map(named);
  checkLimit("agents", agents.length);
  checkLimit("items", bundles.filter(({ name }) => !CONJUNCTION.test(name)).length);
  checkLines(columns, named(rows), values, notices);
  checkLines(rows, named(columns), values, notices);

  const mayBeBundle = bundles.map(({ name }) => CONJUNCTION.test(name));
  let goalCount = 0;
  const statements = agents.map((agent) => {
    const stated: Statement[] = [];
    bundles.forEach((line, bundle) => {
      const { row, column } = crossing(agent, line);
      const value = values.read(row, column);
      // A single item worth 0 says no more than an empty cell, and a large table may have millions.
      if (value && (mayBeBundle[bundle] || !isZero(value.amount))) {
        stated.push({ line: row.line, column: column + 1, bundle, value });
      }
    });
    checkLimit("goals", (goalCount += stated.length));
    return stated;
  });
  return { agents, bundles, statements };
}

/** The first column, unless that holds no text and another is headed like names. */
function findNames({ header, body, columns }: Layout): number {
  const [first] = columns;
  const headed = columns.find((column) => AGENT_HEADING.test(labelAt(header, column).name)) ?? first;
  return body.every((row) => !isText(row, first) && isText(row, headed)) ? headed : first;
}

/** Numbers may be names, but more often they mean that the names are missing, and the first values would be lost. */
function checkHeadings({ header, body, columns }: Layout, transpose: boolean, notices: Notice[]): void {
  const [nameColumn, ...valueColumns] = columns;
  const { name, place } = labelAt(header, nameColumn);
  const [forRows, forColumns] = transpose ? [BUNDLE_HEADING, AGENT_HEADING] : [AGENT_HEADING, BUNDLE_HEADING];
  if (transpose ? /^agents?$/i.test(name) : forColumns.test(name)) {
    const read = transpose ? "columns are read as agents, since the table is transposed" : "rows are read as agents";
    const advice = transpose ? "" : " If the agents head the columns, transpose the table (--transpose).";
    notices.push(cellNotice(place, `this says ${quoted(name)}, but the ${read}.${advice}`));
  }
  if (name === "" || forRows.test(name) || forColumns.test(name) || /[/\\]/.test(name)) return;
  const orEmpty = `If they are names, leave ${cellName(place)} empty.`;
  if (!valueColumns.some((column) => isText(header, column))) {
    throw cellError(place, `this row has numbers where the header should be. Add a row of names above it. ${orEmpty}`);
  }
  if (body.length > 0 && body.every((row) => looksNumeric(cellAt(row, nameColumn)))) {
    if (countsRows(body, nameColumn))
      notices.push(cellNotice(place, `the numbers under ${quoted(name)} are read as names.`));
    else
      throw cellError(
        place,
        `this column has numbers where names should be. Add a column of names before it. ${orEmpty}`,
      );
  }
}
