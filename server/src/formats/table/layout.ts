// Finds the table among the cells: its header, its body and its columns, without titles, remarks and footnotes.
import { InputError, type Notice } from "../../text/input-error";
import { cellAt, cellNotice, labelAt, placeOf, quoted, type Row } from "./grid";
import { COUNTER_HEADING, REMARK_HEADING, TOTAL_HEADING } from "./headings";
import { checkExtent } from "./limits";
import { isNoStatement, looksNumeric } from "./number";

export interface Layout {
  /** A list need have no header, so this may be its first entry. */
  readonly header: Row;
  readonly body: readonly Row[];
  /** Those that hold something, from the left. There are two at least. */
  readonly columns: readonly number[];
}

/** How far from the top the header is looked for, and from the bottom footnotes. */
const MARGIN_ROWS = 30;

export function findLayout(all: readonly Row[], notices: Notice[]): Layout {
  const rows = all.filter((row) => !isComment(row));
  const start = headerIndex(rows);
  if (start < 0) {
    const shape = "names in its first row and column, and commas, semicolons or tabs between its cells";
    throw new InputError("table", rows.length === 0 ? "The table is empty." : `This is not a table. One has ${shape}.`);
  }
  const header = rows[start];
  const end = footnoteIndex(rows, start);
  for (const row of rows.slice(0, start)) if (filledColumns(row).length > 1) notices.push(leftOut(row, "a title"));
  for (const row of rows.slice(end)) notices.push(leftOut(row, "a footnote"));
  const body = rows.slice(start + 1, end);
  const columns = usedColumns([header, ...body]);
  checkExtent(body.length * columns.length, placeOf(rows[end - 1], columns[columns.length - 1]));
  return { header, body, columns: withoutRemarks(header, body, columns, notices) };
}

export function isText(row: Row, column: number): boolean {
  const cell = cellAt(row, column);
  return !isNoStatement(cell) && !looksNumeric(cell);
}

/** Whether the column numbers its rows from 0 or 1. */
export function countsRows(body: readonly Row[], column: number): boolean {
  return [0, 1].some((first) => body.every((row, index) => String(cellAt(row, column)) === String(first + index)));
}

/** Also the fence around a table from a Markdown page, and the rule under its header. */
function isComment({ cells }: Row): boolean {
  if (/^(?:# |\/\/|```)/.test(String(cells[0]))) return !cells.some(looksNumeric);
  return cells.every((cell) => typeof cell === "string" && /^(?::?-+:?)?$/.test(cell));
}

/**
 * A title is narrower than the header, and no row of words is wider than it. Going by width, not by where the numbers
 * start, keeps a first row with a typing mistake from passing for the header.
 */
function headerIndex(rows: readonly Row[]): number {
  const firstWide = rows.findIndex((row) => filledColumns(row).length > 1);
  if (firstWide < 0) return -1;
  const leading = rows.slice(0, firstWide + MARGIN_ROWS).map((row) => ({ row, filled: filledColumns(row) }));
  const nameColumn = Math.min(...leading.filter(({ filled }) => filled.length > 1).map(({ filled }) => filled[0]));
  const shapes = leading.map(({ row, filled }) => {
    const columns = filled.filter((column) => column > nameColumn);
    return { width: columns.length, isWords: columns.every((column) => isText(row, column)) };
  });
  const least = shapes.reduce((most, { width, isWords }) => Math.max(most, isWords ? width : (width + 1) / 2), 1);
  const index = shapes.findIndex(({ width }) => width >= least);
  return index < 0 ? firstWide : index;
}

/** Footnotes are the last rows, of one text each, after an empty row or the totals. */
function footnoteIndex(rows: readonly Row[], header: number): number {
  const isLoneText = (row: Row, [column, ...more] = filledColumns(row)) => more.length === 0 && isText(row, column);
  let end = rows.length;
  const lastOfTable = Math.max(header + 1, rows.length - MARGIN_ROWS);
  for (let index = rows.length - 1; index > lastOfTable && isLoneText(rows[index]); index--) {
    const above = rows[index - 1];
    const followsTotals = TOTAL_HEADING.test(labelAt(above, filledColumns(above)[0]).name);
    if (rows[index].line > above.line + 1 || followsTotals) end = index;
  }
  return end;
}

function withoutRemarks(header: Row, body: readonly Row[], columns: number[], notices: Notice[]): number[] {
  const heading = (column: number) => labelAt(header, column).name;
  const isRemarks = (column: number) =>
    REMARK_HEADING.test(heading(column)) &&
    body.some((row) => isText(row, column)) &&
    !body.some((row) => looksNumeric(cellAt(row, column)));
  const isCounter = (column: number) =>
    column === columns[0] &&
    columns.length > 3 &&
    COUNTER_HEADING.test(heading(column)) &&
    countsRows(body, column) &&
    body.every((row) => isText(row, columns[1]));
  const kept: number[] = [];
  columns.forEach((column, index) => {
    const canSpare = kept.length + columns.length - index > 2 && body.length > 0;
    const holds = canSpare && (isRemarks(column) ? "remarks" : isCounter(column) ? "row numbers" : undefined);
    if (holds) notices.push(cellNotice(placeOf(header, column), `this column holds ${holds}, and is left out.`));
    else kept.push(column);
  });
  return kept;
}

function usedColumns(rows: readonly Row[]): number[] {
  const isUsed: boolean[] = [];
  for (const { cells } of rows) cells.forEach((cell, column) => cell !== "" && (isUsed[column] = true));
  return Object.keys(isUsed).map(Number);
}

function filledColumns({ cells }: Row): number[] {
  const columns: number[] = [];
  cells.forEach((cell, column) => cell !== "" && columns.push(column));
  return columns;
}

function leftOut(row: Row, kind: string): Notice {
  const { name, place } = labelAt(row, filledColumns(row)[0]);
  return cellNotice(place, `the row ${quoted(name)} is taken for ${kind}, and left out.`);
}
