// Reads a table as far as it can be read, and lays it out for the preview.
import { cellAt, type Cell, columnKey, columnLetters, quoted, type Row, rowKey } from "../formats/table/grid";
import { applyReading, type ImportedTable, loadTable, proposeReading, type Table } from "../formats/table/import";
import { type Reading, shapeOf, type TableNotice, type TableOptions } from "../formats/table/reading";
import { SheetChoiceError } from "../formats/table/sheet-choice";
import { shortageNotices } from "../formats/table/shortage";
import { exampleOf, rulesOf, sentenceFor, someOf, withCurrency } from "../formats/table/summary";
import type { PreviewRow, Remark, TablePreview, TableSummary } from "../protocol/table-preview";
import { InputError } from "../text/input-error";
import { printable } from "../text/terminal";

/** About as many as are sent and drawn without a pause: 1,000 rows of 250 columns. */
const MOST_CELLS = 250_000;
/** Of a table with more, this many last rows are shown too, since totals and footnotes stand there. */
const LAST_ROWS = 10;
const LONGEST_CELL = 120;
/** As many as a spreadsheet shows. */
const SHOWN_DIGITS = 15;
const MONEY = new Intl.NumberFormat("en", { maximumSignificantDigits: SHOWN_DIGITS });
const NO_READING: Reading = { agentsIn: "rows", columns: [], rows: [], cells: "values", words: [] };

export async function previewTable(content: Uint8Array | string, options: TableOptions): Promise<TablePreview> {
  const { table, doubts } = await loadSomeSheet(content, options.sheet);
  let reading = NO_READING;
  let notices: readonly TableNotice[] = table.notices;
  let outcome: TablePreview["outcome"];
  try {
    const proposal = proposeReading(table, options);
    reading = proposal.reading;
    notices = [...table.notices, ...proposal.notices];
    const imported = applyReading(table, proposal);
    notices = [...shortageNotices(imported.problem), ...imported.notices];
    outcome = { summary: summaryOf(imported) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    outcome = { error: remark(error) };
  }
  const { agentsIn, cells, words, columns } = reading;
  return {
    sheet: table.sheet,
    sheets: table.sheets ?? [],
    shape: shapeOf(reading),
    agentsIn,
    cells,
    words,
    columns: columns.map((column) => ({ ...column, name: shown(column.name), key: columnKey(column.at) })),
    rows: rowsOf(table, reading, "error" in outcome ? outcome.error.place?.line : undefined),
    rowCount: table.rows.length,
    outcome,
    notices: [...doubts, ...notices].map(remark),
  };
}

/** Where an import would ask which sheet is meant, the preview shows the first and offers the next. */
async function loadSomeSheet(content: Uint8Array | string, sheet: string | undefined) {
  try {
    return { table: await loadTable(content, sheet), doubts: [] };
  } catch (error) {
    if (!(error instanceof SheetChoiceError) || sheet !== undefined) throw error;
    const [first, second] = error.sheets;
    const doubt: TableNotice = {
      message: `${error.sheets.length} sheets hold tables. Only this one, ${quoted(first)}, is read.`,
      remedy: { label: `Read ${quoted(second)} instead`, options: { sheet: second } },
    };
    return { table: await loadTable(content, first), doubts: [doubt] };
  }
}

function summaryOf({ problem, reading, currency }: ImportedTable): TableSummary {
  const leftOut = [
    ...reading.columns.filter(isLeftOut).map(({ name, at }) => name || `column ${columnLetters(at)}`),
    ...reading.rows.filter(isLeftOut).map(({ name, at }) => (name ? `${name} (${rowKey(at)})` : rowKey(at))),
  ];
  return {
    sentence: sentenceFor(problem, reading),
    rules: rulesOf(problem),
    example: exampleOf(problem, reading, currency),
    people: someOf(problem.agents.map(({ name }) => name)),
    items: someOf(problem.items),
    leftOut: someOf(leftOut),
  };
}

function isLeftOut({ role }: Reading["rows"][number]): boolean {
  return role === "ignore";
}

function rowsOf({ rows }: Table, reading: Reading, lineAtFault: number | undefined): PreviewRow[] {
  const remarkable = new Map(reading.rows.map((row) => [row.at, row]));
  const room = Math.floor(MOST_CELLS / Math.max(1, reading.columns.length));
  let spare = room;
  const isShown = ({ line }: Row, index: number) =>
    index < room || index >= rows.length - LAST_ROWS || line === lineAtFault || (remarkable.has(line) && spare-- > 0);
  return rows.filter(isShown).map((row) => {
    const { role = "value", isLeast } = remarkable.get(row.line) ?? {};
    const cells = reading.columns.map(({ at }) => shown(cellAt(row, at - 1), row.details?.[at - 1]?.currency));
    return { at: row.line, key: rowKey(row.line), role, isLeast, cells };
  });
}

function shown(cell: Cell, currency?: string): string {
  if (typeof cell === "number")
    return currency ? withCurrency(MONEY.format(cell), currency) : String(Number(cell.toPrecision(SHOWN_DIGITS)));
  return printable((cell.length > LONGEST_CELL ? `${cell.slice(0, LONGEST_CELL)}…` : cell).replace(/\s+/g, " "));
}

function remark({ message, plain = message, place, remedy }: TableNotice): Remark {
  return { message: printable(plain), place, remedy };
}
