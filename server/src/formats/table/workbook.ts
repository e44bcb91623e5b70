// Reads an .xlsx workbook, and picks the sheet that holds the table.
import { strToU8, zipSync } from "fflate";
import readSheets, { type SheetData } from "read-excel-file/universal";
import { InputError, type Notice } from "../../text/input-error";
import { type Cell, cellName, type Grid, quoted, type Row, trimCell } from "./grid";
import { looksNumeric } from "./number";
import { type Merge, prepareSheets } from "./sheet-xml";
import { SheetChoiceError } from "./sheet-choice";
import { unpack } from "./unpack";

interface Sheet {
  readonly name: string;
  readonly rows: Row[];
}

/** Hidden sheets count as empty. */
export async function readWorkbook(bytes: Uint8Array, wanted: string | undefined, notices: Notice[]): Promise<Grid> {
  const sheets = (await loadSheets(bytes)).filter(({ rows }) => rows.length > 0);
  const names = (some: Sheet[]) => some.map(({ name }) => name);
  const tables = sheets.filter(holdsTable);
  if (wanted === undefined && tables.length > 1)
    throw new SheetChoiceError("Several sheets hold tables.", names(tables));
  const sheet = wanted === undefined ? (tables.at(0) ?? sheets.at(0)) : sheets.find(({ name }) => name === wanted);
  if (!sheet && wanted !== undefined)
    throw new SheetChoiceError(`No sheet ${quoted(wanted)} holds anything.`, names(sheets));
  if (sheet && wanted === undefined && sheets.length > 1) {
    notices.push({ message: `Only the sheet ${quoted(sheet.name)} is read, since no other holds a table.` });
  }
  return { rows: sheet?.rows ?? [], isCommaSeparated: false };
}

async function loadSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes);
    if (!parts.has("xl/workbook.xml")) {
      throw new InputError("unreadable", "This archive is not an .xlsx workbook. Save the table as .xlsx or CSV.");
    }
    const merges = prepareSheets(parts);
    const files = Object.fromEntries([...parts].map(([path, xml]) => [path, strToU8(xml)]));
    parts.clear();
    const sheets = await readSheets(zipSync(files, { level: 0 }).buffer);
    // A sheet that is a chart has no data.
    return sheets.map(({ sheet, data = [] }, index) => ({ name: sheet, rows: toRows(data, merges[index] ?? []) }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("unreadable", "The workbook is damaged. Open it in a spreadsheet and save it again.");
  }
}

function toRows(data: SheetData, merges: readonly Merge[]): Row[] {
  const grid = data.map((values) => values.slice(0, values.findLastIndex((value) => value !== null) + 1).map(toCell));
  // One value merged over several cells could be meant for each or for all together, so it must not pass as a number.
  for (const { first, last } of merges) {
    const cells = grid[first.line - 1] ?? [];
    const followsName = cells.slice(0, first.column - 1).some((cell) => cell !== "");
    if (!followsName || typeof cells[first.column - 1] !== "number") continue;
    cells[first.column - 1] = `${cells[first.column - 1]} merged over ${cellName(first)}:${cellName(last)}`;
  }
  return grid.flatMap((cells, index) => (cells.some((cell) => cell !== "") ? [{ line: index + 1, cells }] : []));
}

function toCell(value: unknown): Cell {
  if (typeof value === "number") return value;
  if (typeof value === "string") return trimCell(value);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (value instanceof Date) return dateText(value);
  return "";
}

/** Dates and times can be items, such as shifts. A time by itself is stored as one on the last days of 1899. */
function dateText(date: Date): string {
  const [day, time] = new Date(Math.round(date.getTime() / 1000) * 1000).toISOString().split("T");
  const clock = time.slice(0, 8).replace(/:00$/, "");
  return day < "1900" ? clock : clock === "00:00" ? day : `${day} ${clock}`;
}

/** Notes and cover sheets have no row that goes on from a name to a number, or too few rows for a header. */
function holdsTable({ rows }: Sheet): boolean {
  const filled = rows.map(({ cells }) => cells.filter((cell) => cell !== ""));
  return filled.slice(1).some((cells) => cells.slice(1).some(looksNumeric));
}
