// A table as its readers give it, before anything is known of what it means, and how to point at a cell.
import { canonicalName } from "../../language/names";
import { InputError, type InputErrorCode, type Notice, type Place } from "../../text/input-error";
import type { TableOptions } from "./reading";

/** Trimmed text, or a number that a workbook stores as one. An empty cell is "". */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet numbers it, from 1. */
  readonly line: number;
  /** May end before the table does. */
  readonly cells: readonly Cell[];
  /** By column, as `cells`; only in a workbook, and only where there is something to tell. */
  readonly details?: readonly (CellDetail | undefined)[];
}

export interface CellDetail {
  /** The cell holds a formula that reads cells of its own sheet. `=2+3` and `=Other!B2` have none. */
  readonly formula?: { readonly usesOtherRows: boolean; readonly usesOtherColumns: boolean };
  /** What a number's format shows as its currency, such as "$", "€" or "CHF". */
  readonly currency?: string;
}

export interface Grid {
  /** Only those that hold something. */
  readonly rows: readonly Row[];
  /** In a file separated by commas, `1.234` has a decimal point unless other cells say otherwise. */
  readonly isCommaSeparated: boolean;
  /** In a workbook: the sheet that was read, and all visible ones that hold anything. */
  readonly sheet?: string;
  readonly sheets?: readonly string[];
  /** For a format that is no table but is laid out as one: its name, and all that it settles of the reading. */
  readonly format?: string;
  readonly preset?: TableOptions;
  /** Of an auction, whose rows are whole bids. */
  readonly goods?: readonly string[];
}

/** A name, and the cell that it stands in. */
export interface Label {
  readonly name: string;
  readonly place: Place;
}

/** Such as `#DIV/0!` and `#N/A`, in any language. */
export const FORMULA_ERROR = /^#(?:[\p{Lu}/0¡¿]+[!?]|N\/?[ADV])$/u;

/** Columns count from 0 here. */
export function cellAt(row: Row, column: number): Cell {
  return row.cells[column] ?? "";
}

export function placeOf(row: Row, column: number): Place {
  return { line: row.line, column: column + 1 };
}

export function labelAt(row: Row, column: number): Label {
  return { name: tidyName(String(cellAt(row, column))), place: placeOf(row, column) };
}

/** A name that wraps in its cell, or has doubled spaces, is the same name. */
export function tidyName(text: string): string {
  return /^\w*$/.test(text) ? text : canonicalName(text.replace(/\s+/g, " "));
}

/** Also drops the invisible marks that come along when text is copied. */
export function trimCell(text: string): string {
  return text.replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, "").trim();
}

/** Such as `B3`. */
export function cellName({ line, column }: Place): string {
  return columnLetters(column) + line;
}

/** How options name a column by its place, from 1. */
export function columnKey(column: number): string {
  return `column ${columnLetters(column)}`;
}

export function rowKey(line: number): string {
  return `row ${line}`;
}

export function columnLetters(column: number): string {
  let letters = "";
  for (let rest = column; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return letters;
}

export function cellError(place: Place, message: string, code: InputErrorCode = "table"): InputError {
  return new InputError(code, cellNotice(place, message).message, place);
}

/** In a format that has lines but no cells. */
export function lineError(line: number, fault: string): InputError {
  return new InputError("table", `Line ${line} ${fault}`, { line, column: 1 });
}

export function cellNotice(place: Place, message: string): Notice {
  return { message: `Cell ${cellName(place)}: ${message}`, place };
}

/** A cell's content for a message, cut short if it is long. */
export function quoted(cell: Cell): string {
  const text = String(cell);
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}
