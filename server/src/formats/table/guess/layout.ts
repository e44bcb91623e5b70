// Finds the table among the cells: its header rows and its body, without titles and footnotes.
import { InputError } from "../../../text/input-error";
import { cellAt, labelAt, placeOf, type Row, rowKey } from "../grid";
import { checkExtent } from "../limits";
import { looksNumeric } from "../number";
import type { Role } from "../reading";
import { isText, kindOf } from "./contents";
import { AMOUNT_HEADING, APPRAISAL_HEADING, fold, only, TOTAL_HEADING } from "./headings";

export interface Layout {
  readonly titles: readonly Row[];
  /** None if the table starts with an entry. */
  readonly header: readonly Row[];
  readonly body: readonly Row[];
  readonly footnotes: readonly Row[];
  /** Comments, rules and a survey tool's codes, which are not worth a notice. */
  readonly clutter: readonly Row[];
  /** Those that hold something, from the left. */
  readonly columns: readonly number[];
}

/** How far from the top the header is looked for, and from the bottom footnotes. */
const MARGIN_ROWS = 30;
/** What SurveyMonkey puts under a question that has no parts. */
export const NO_SUBHEADING = only("|(?:open-ended )?response");

/** `roleOf` gives what the user said of a row, by its key. */
export function findLayout(all: readonly Row[], roleOf: (key: string) => Role | undefined): Layout {
  const said = (row: Row) => roleOf(rowKey(row.line));
  const clutter = new Set(all.filter((row) => (isClutter(row) || isImportIds(row)) && !said(row)));
  const rows = all.filter((row) => !clutter.has(row));
  const named = rows.filter((row) => said(row) === "name");
  const ids = all.slice(0, MARGIN_ROWS).findIndex(isImportIds);
  const aboveIds = all.slice(Math.max(0, ids - 2), Math.max(0, ids)).filter((row) => !said(row) && !clutter.has(row));
  const header = [named, aboveIds].find(({ length }) => length > 0) ?? guessHeader(rows, said);
  const start = header.length > 0 ? rows.indexOf(header[header.length - 1]) + 1 : 0;
  const end = footnoteIndex(rows, start);
  const isOutside = (row: Row) =>
    !header.includes(row) && (said(row) ?? (isFigures(row) ? "value" : "ignore")) === "ignore";
  const [titles, footnotes] = [rows.slice(0, start).filter(isOutside), rows.slice(end).filter(isOutside)];
  const outside = new Set([...header, ...titles, ...footnotes]);
  const body = rows.filter((row) => !outside.has(row));
  const columns = usedColumns([...header, ...body]);
  checkExtent(body.length * columns.length, placeOf(rows[end - 1], columns[columns.length - 1]));
  return { titles, header, body, footnotes, clutter: [...clutter], columns };
}

/** For a table whose first rows turn out to be entries. */
export function withoutHeader(layout: Layout): Layout {
  const isEntry = (row: Row) => filledColumns(row).length > 2;
  const body = [...layout.titles.filter(isEntry), ...layout.header, ...layout.body];
  return { ...layout, titles: layout.titles.filter((row) => !isEntry(row)), header: [], body };
}

export function filledColumns({ cells }: Row): number[] {
  const columns: number[] = [];
  cells.forEach((cell, column) => cell !== "" && columns.push(column));
  return columns;
}

/** Qualtrics has this row under its two header rows. */
function isImportIds({ cells }: Row): boolean {
  return /^\{["']ImportId/.test(String(cells[0]));
}

/** Also the fence around a table from a Markdown page, and the rule under its header. */
function isClutter({ cells }: Row): boolean {
  if (/^(?:# |\/\/|```)/.test(String(cells[0]))) return !cells.some(looksNumeric);

  return cells.every((cell) => typeof cell === "string" && /^(?::?-+:?)?$/.test(cell));
}

/** Seats and appraisals are often written above the items' names. */
function isFigures(row: Row): boolean {
  const [first, ...rest] = filledColumns(row);
  const heading = fold(labelAt(row, first).name);
  const isHeaded = AMOUNT_HEADING.test(heading) || APPRAISAL_HEADING.test(heading);
  return isHeaded && rest.length > 1 && rest.every((column) => !isText(row, column));
}

function guessHeader(all: readonly Row[], said: (row: Row) => Role | undefined): Row[] {
  const isWide = (row: Row) => filledColumns(row).length > 1;
  const firstWide = all.findIndex(isWide);
  if (firstWide < 0) {
    const shape = "names in its first row and column, and commas, semicolons or tabs between its cells";
    throw new InputError("table", all.length === 0 ? "The table is empty." : `This is not a table. One has ${shape}.`);
  }
  const rows = all
    .slice(Math.max(0, firstWide - MARGIN_ROWS), firstWide + MARGIN_ROWS)
    .filter((row) => !said(row) && !isFigures(row));
  if (!rows.some(isWide) || said(all[firstWide]) === "value") return [];
  const widest = widestIndex(rows);
  for (let upper = 0; upper <= widest && upper + 2 < rows.length; upper++) {
    if (isWide(rows[upper]) && isSubheader(rows[upper], rows[upper + 1], rows[upper + 2]))
      return rows.slice(upper, upper + 2);
  }
  // Headings that repeat, such as times of day, need the rows around to tell them apart.
  const headings = rows[widest].cells.filter((cell) => cell !== "");
  const repeats = new Set(headings).size < headings.length;
  if (repeats && isOverNumbers(rows.slice(widest, widest + 3))) return rows.slice(widest, widest + 2);
  let top = widest;
  const spansColumns = (row: Row) => cellAt(row, filledColumns(rows[widest + 1] ?? row)[0]) === "";
  if (repeats) while (top > 0 && isWide(rows[top - 1]) && spansColumns(rows[top - 1])) top--;
  return rows.slice(top, widest + 1);
}

/**
 * A title is narrower than the header, and no row of words is wider than it. Going by width, not by where the numbers
 * start, keeps a first row with a typing mistake from passing for the header. Only a row under a header that is
 * nearly as wide may have a remark too many.
 */
function widestIndex(rows: readonly Row[]): number {
  const filled = rows.map(filledColumns);
  const nameColumn = Math.min(...filled.filter(({ length }) => length > 1).map(([first]) => first));
  const shapes = rows.map((row, index) => {
    const columns = filled[index].filter((column) => column > nameColumn);
    return { width: columns.length, isWords: columns.every((column) => isText(row, column)) };
  });
  const isAllWords = shapes.every(({ isWords }) => isWords);
  const needed = ({ width, isWords }: (typeof shapes)[0]) => (isWords && !isAllWords ? width : (width + 1) / 2);
  const least = Math.max(1, ...shapes.map(needed));
  return Math.max(
    0,
    shapes.findIndex(({ width }) => width >= least),
  );
}

/** Whether the second row has a text wherever the first has one, and the third has numbers there. */
function isOverNumbers([upper, lower, next]: readonly (Row | undefined)[]): boolean {
  if (!upper || !lower || !next) return false;
  const columns = filledColumns(upper).slice(1);
  const isHeaded = columns.every((column) => isText(upper, column) && isText(lower, column));
  return isHeaded && columns.some((column) => looksNumeric(cellAt(next, column)));
}

/** A second header row has the parts of a question that spans several columns, or the questions under their codes. */
function isSubheader(upper: Row, lower: Row, next: Row): boolean {
  const [first] = filledColumns(upper);
  const parts = filledColumns(lower).filter((column) => cellAt(lower, column) !== "?");
  if (cellAt(next, first) !== "" && parts[0] > first) {
    const isSpanned = cellAt(upper, parts[0]) !== "" && parts.some((column) => cellAt(upper, column) === "");
    return isSpanned || parts.every((column) => NO_SUBHEADING.test(fold(labelAt(lower, column).name)));
  }
  const isOverTimes = (column: number) =>
    kindOf(cellAt(next, column)) === "time" && [upper, lower].every((row) => kindOf(cellAt(row, column)) === "word");
  const isFull = parts.length === filledColumns(upper).length && parts.every((column) => isText(lower, column));
  return isFull && parts.some(isOverTimes);
}

/** Footnotes are the last rows, of one text each, after an empty row or the totals. */
function footnoteIndex(rows: readonly Row[], start: number): number {
  const isLoneText = (row: Row, [column, ...more] = filledColumns(row)) => more.length === 0 && isText(row, column);
  let end = rows.length;
  const lastOfTable = Math.max(start, rows.length - MARGIN_ROWS);
  for (let index = rows.length - 1; index > lastOfTable && isLoneText(rows[index]); index--) {
    const above = rows[index - 1];
    const followsTotals = TOTAL_HEADING.test(fold(labelAt(above, filledColumns(above)[0]).name));
    if (rows[index].line > above.line + 1 || followsTotals) end = index;
  }
  return end;
}

function usedColumns(rows: readonly Row[]): number[] {
  const isUsed: boolean[] = [];
  for (const { cells } of rows) cells.forEach((cell, column) => cell !== "" && (isUsed[column] = true));
  return Object.keys(isUsed).map(Number);
}
