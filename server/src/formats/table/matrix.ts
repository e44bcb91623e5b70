// Reads a matrix: a row for each agent and a column for each bundle, or the other way round.
import { isZero } from "../../auction/decimal";
import type { Notice } from "../../text/input-error";
import { CONJUNCTION } from "./bundles";
import { cellAt, cellError, cellName, cellNotice, type Label, labelAt, placeOf, quoted, type Row } from "./grid";
import { AGENT_HEADING, BUNDLE_HEADING, STATISTIC_HEADING, TOTAL_HEADING } from "./headings";
import { countsRows, isText, type Layout } from "./layout";
import { checkLimit } from "./limits";
import { looksNumeric } from "./number";
import { addsUp, type Claim, wrongTotal } from "./totals";
import type { Statement, Valuations } from "./valuations";
import { ValueReader } from "./values";

/** A row or a column of values. */
interface Line extends Label {
  readonly row?: Row;
  readonly column?: number;
}

export interface Reading {
  readonly transpose: boolean;
  readonly isCommaSeparated: boolean;
  readonly notices: Notice[];
}

export function readMatrix(layout: Layout, { transpose, isCommaSeparated, notices }: Reading): Valuations {
  const { header, body } = layout;
  const [nameColumn, ...valueColumns] = layout.columns;
  checkHeadings(layout, transpose, notices);
  const values = new ValueReader(body, valueColumns, isCommaSeparated);
  const rows = body.map((row): Line => ({ ...labelAt(row, nameColumn), row }));
  const columns = valueColumns.map((column): Line => ({ ...labelAt(header, column), column }));
  const [allAgents, allBundles] = transpose ? [columns, rows] : [rows, columns];
  const [agentKind, bundleKind] = transpose ? ["column", "row"] : ["row", "column"];
  checkLimit("agents", withoutTotals(allAgents).length);
  checkLimit("items", withoutTotals(allBundles).filter(({ name }) => !CONJUNCTION.test(name)).length);
  const agents = withoutSummaries(allAgents, withoutTotals(allBundles), agentKind, values, notices);
  const bundles = withoutSummaries(allBundles, agents, bundleKind, values, notices);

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

/** Leaves out the totals among `lines`, and makes sure that each of the rest has a name of its own. */
function withoutSummaries(lines: Line[], across: Line[], kind: string, values: ValueReader, notices: Notice[]): Line[] {
  const kept = new Map<string, Line>();
  for (const line of lines) {
    const { name, place } = line;
    const firstMismatch = () =>
      findMismatch(
        line,
        withoutTotals(lines).filter((other) => other !== line),
        across,
        values,
      );
    if (TOTAL_HEADING.test(name)) {
      const mismatch = firstMismatch();
      if (mismatch) throw wrongTotal(line, mismatch);
      notices.push(cellNotice(place, `the ${kind} ${quoted(name)} is the sum of the others, and is left out.`));
    } else if (name === "") {
      throw cellError(place, unnamed(line, across, kind));
    } else if (STATISTIC_HEADING.test(name)) {
      throw cellError(place, `the ${kind} ${quoted(name)} looks like a summary. Delete it, or rename it if it is not.`);
    } else {
      const first = kept.get(name);
      if (first)
        throw cellError(
          place,
          `${quoted(name)} already heads a ${kind}, in ${cellName(first.place)}. Rename or delete one.`,
        );
      kept.set(name, line);
    }
  }
  return [...kept.values()];
}

function withoutTotals(lines: readonly Line[]): Line[] {
  return lines.filter(({ name }) => name !== "" && !TOTAL_HEADING.test(name));
}

/** The first cell of `total` that is not the sum of the cells of `parts` beside it. */
function findMismatch(total: Line, parts: Line[], across: Line[], values: ValueReader): Claim | undefined {
  for (const other of across) {
    const valueIn = (part: Line, { row, column } = crossing(part, other)) => values.read(row, column);
    const claim = { ...crossing(total, other), parts: parts.map((part) => valueIn(part)) };
    if (!addsUp(claim, values)) return claim;
  }
  return undefined;
}

function unnamed(line: Line, across: Line[], kind: string): string {
  const filled = across.map((other) => crossing(line, other)).find(({ row, column }) => cellAt(row, column) !== "");
  const holding = filled
    ? `, yet ${cellName(placeOf(filled.row, filled.column))} holds ${quoted(cellAt(filled.row, filled.column))}`
    : "";
  const shifted = kind === "column" ? " A comma in a name or a number needs double quotes around it." : "";
  return `this ${kind} has no name${holding}. Name it, or delete it.${shifted}`;
}

/** One of the two is a row, and the other a column. */
function crossing(a: Line, b: Line): { row: Row; column: number } {
  return { row: (a.row ?? b.row) as Row, column: (a.column ?? b.column) as number };
}
