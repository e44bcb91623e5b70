// Rows and columns treated alike, since a matrix may lie either way.
import { type Cell, cellAt, columnKey, type Label, labelAt, quoted, type Row, rowKey } from "./grid";

/** A row or a column, with its name. Columns count from 0 here. */
export type Line = RowLine | ColumnLine;
export interface RowLine extends Label {
  readonly kind: "row";
  readonly row: Row;
}
export interface ColumnLine extends Label {
  readonly kind: "column";
  readonly column: number;
}

export function crossing(a: Line, b: Line): { row: Row; column: number } {
  if (a.kind === "row" && b.kind === "column") return { row: a.row, column: b.column };
  if (a.kind === "column" && b.kind === "row") return { row: b.row, column: a.column };
  throw new TypeError("Parallel lines do not cross.");
}

export function cellBetween(a: Line, b: Line): Cell {
  const { row, column } = crossing(a, b);
  return cellAt(row, column);
}

/** The row under the name that its name columns join into. Without any, it goes by its number. */
export function rowLine(row: Row, nameColumns: readonly number[]): RowLine {
  if (nameColumns.length === 0) return { kind: "row", row, name: `Row ${row.line}`, place: labelAt(row, 0).place };
  const { name, place } = labelAt(row, nameColumns[0]);
  if (nameColumns.length === 1) return { kind: "row", row, name, place };
  const parts = nameColumns.map((column) => labelAt(row, column).name);
  return { kind: "row", row, name: parts.filter(Boolean).join(" "), place };
}

/** How options name the line by its place. */
export function placeKey(line: Line): string {
  return line.kind === "row" ? rowKey(line.row.line) : columnKey(line.column + 1);
}

/** Such as `the column "Total"`, or `row 7` for one without a name. */
export function mention(line: Line): string {
  return line.name === "" ? placeKey(line) : `the ${line.kind} ${quoted(line.name)}`;
}
