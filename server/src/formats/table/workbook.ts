// Reads an .xlsx workbook, and picks the sheet that holds the table.
import { InputError, type Notice } from "../../text/input-error";
import { type Grid, quoted } from "./grid";
import { looksNumeric } from "./number";
import { SheetChoiceError } from "./sheet-choice";
import { readSheets, type Sheet } from "./xlsx/package";

/** Hidden sheets count as empty. */
export function readWorkbook(bytes: Uint8Array, wanted: string | undefined, notices: Notice[]): Grid {
  const sheets = loadSheets(bytes).filter(({ rows }) => rows.length > 0);
  const sheet = wanted === undefined ? likeliest(sheets) : sheets.find(({ name }) => name === wanted);
  if (!sheet && wanted !== undefined)
    throw new SheetChoiceError(`No sheet ${quoted(wanted)} holds anything.`, namesOf(sheets));
  if (sheet && wanted === undefined && sheets.length > 1) {
    notices.push({ message: `Only the sheet ${quoted(sheet.name)} is read, since no other holds a table.` });
  }
  return { rows: sheet?.rows ?? [], isCommaSeparated: false, sheet: sheet?.name, sheets: namesOf(sheets) };
}

function loadSheets(bytes: Uint8Array): Sheet[] {
  try {
    return readSheets(bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("unreadable", "The workbook is damaged. Open it in a spreadsheet and save it again.");
  }
}

function likeliest(sheets: Sheet[]): Sheet | undefined {
  const withNumbers = sheets.filter(holdsNumbers);
  const tables = withNumbers.length > 0 ? withNumbers : sheets.filter(holdsAnswers);
  if (tables.length > 1) throw new SheetChoiceError("Several sheets hold tables.", namesOf(tables));
  return tables.at(0) ?? sheets.at(0);
}

/** Notes and cover sheets have no row that goes on from a name to a number, or too few rows for a header. */
function holdsNumbers(sheet: Sheet): boolean {
  return valuesOf(sheet).some(looksNumeric);
}

/** People who answer in words choose among the same few, so words recur as they do not in notes. */
function holdsAnswers(sheet: Sheet): boolean {
  const values = valuesOf(sheet);
  return new Set(values).size < values.length;
}

/** What would be the values if the first row were a header, and each other began with a name. */
function valuesOf({ rows }: Sheet) {
  return rows.slice(1).flatMap(({ cells }) => cells.filter((cell) => cell !== "").slice(1));
}

function namesOf(sheets: Sheet[]): string[] {
  return sheets.map(({ name }) => name);
}
