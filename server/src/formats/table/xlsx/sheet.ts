// Reads the cells of one sheet. What is no plain value, such as an error or a formula without one, becomes text.
import type { Place } from "../../../text/input-error";
import { type Cell, type CellDetail, cellName, type Row, trimCell } from "../grid";
import { checkExtent } from "../limits";
import { isoDateText, serialDateText } from "./dates";
import type { NumberFormat } from "./number-formats";
import { parseAddress, reachOf } from "./references";
import { TextRuns, unescapeText } from "./strings";
import { type Attributes, type Visitor, walkXml } from "./xml";

/** What a sheet needs from its workbook. */
export interface Book {
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  readonly countsFrom1904: boolean;
  /** Programs that cannot calculate write 0 for every formula, and ask the spreadsheet to do it on opening. */
  readonly isUncalculated: boolean;
  /** In the sheets that have been read, empty ones included. */
  cellsSoFar: number;
}

interface Formula {
  readonly text: string;
  readonly reach: CellDetail["formula"];
}

/** Only the rows that hold something. */
export function readSheet(xml: Uint8Array, book: Book): Row[] {
  const reader = new SheetReader(book);
  walkXml(xml, reader);
  return reader.finish();
}

class SheetReader implements Visitor {
  private readonly rows = new Map<number, { line: number; cells: Cell[]; details?: CellDetail[] }>();
  private readonly corner = { line: 0, column: 0 };
  /** A formula that was filled across cells is written in the first alone. */
  private readonly sharedFormulas = new Map<string, Formula>();
  private readonly runs = new TextRuns();
  /** A row or cell without an address follows the one before it. */
  private place: Place = { line: 0, column: 0 };
  private isInData = false;
  private cell: Attributes = {};
  private value = "";
  private formula: Formula | undefined;
  private sharedAs: string | undefined;

  constructor(private readonly book: Book) {}

  open(element: string, attributes: () => Attributes): void {
    if (element === "sheetData") this.isInData = true;
    else if (element === "mergeCell") this.markMerged(attributes().ref ?? "");
    else if (!this.isInData) return;
    else if (element === "c") this.openCell(attributes());
    else if (element === "f") this.sharedAs = attributes().si;
    else if (element !== "row") this.runs.open(element);
    else this.place = { line: parseAddress(`A${attributes().r ?? this.place.line + 1}`).line, column: 0 };
  }

  close(element: string, text: string): void {
    if (!this.isInData) return;
    if (element === "v") this.value = text;
    else if (element === "c") this.closeCell();
    else if (element === "f") this.closeFormula(text);
    else if (element === "sheetData") this.isInData = false;
    else this.runs.close(element, text);
  }

  finish(): Row[] {
    this.book.cellsSoFar += this.corner.line * this.corner.column;
    return [...this.rows.values()].sort((a, b) => a.line - b.line);
  }

  private openCell(cell: Attributes): void {
    this.place = cell.r ? parseAddress(cell.r) : { line: this.place.line, column: this.place.column + 1 };
    this.cell = cell;
    this.value = "";
    this.formula = undefined;
  }

  private closeFormula(text: string): void {
    const shared = text === "" && this.sharedAs !== undefined ? this.sharedFormulas.get(this.sharedAs) : undefined;
    this.formula = shared ?? { text, reach: reachOf(text, this.place) };
    if (this.sharedAs !== undefined) this.sharedFormulas.set(this.sharedAs, this.formula);
  }

  private closeCell(): void {
    const format = this.book.formats.at(Number(this.cell.s ?? 0));
    const read = this.content(format);
    const content = typeof read === "string" ? trimCell(read) : read;
    if (content === "") return;
    const { line, column } = this.place;
    this.corner.line = Math.max(this.corner.line, line);
    this.corner.column = Math.max(this.corner.column, column);
    checkExtent(this.book.cellsSoFar + this.corner.line * this.corner.column, this.corner);

    let row = this.rows.get(line);
    if (!row) this.rows.set(line, (row = { line, cells: [] }));
    while (row.cells.length < column) row.cells.push("");
    row.cells[column - 1] = content;
    const formula = this.formula?.reach;
    const currency = typeof content === "number" ? format?.currency : undefined;
    if (formula || currency) (row.details ??= [])[column - 1] = { formula, currency };
  }

  private content(format: NumberFormat | undefined): Cell {
    const { t: type = "n" } = this.cell;
    const inline = this.runs.take();
    if (type === "str" || type === "inlineStr") return inline || unescapeText(this.value);
    const value = this.value.trim();
    const isPending = value === "" || (value === "0" && type === "n" && this.book.isUncalculated);
    if (this.formula && isPending) return `=${this.formula.text}`;
    if (value === "" || type === "e") return value;
    if (type === "b") return value === "1" || value === "true" ? "TRUE" : "FALSE";
    if (type === "d") return isoDateText(value);
    const number = Number(value);
    if (type === "s" && number in this.book.strings) return this.book.strings[number];
    if (type !== "n") throw new Error(`${cellName(this.place)} is not of its type.`);
    if (!Number.isFinite(number)) return value;
    return (format?.isDate && serialDateText(number, this.book.countsFrom1904)) || number;
  }

  /** One value merged over several cells could be meant for each or for all together, so it must not pass as a number. */
  private markMerged(range: string): void {
    const [first, last = first] = range.split(":").map(parseAddress);
    const cells = this.rows.get(first.line)?.cells ?? [];
    const at = first.column - 1;
    if (typeof cells[at] !== "number" || cells.findIndex((cell) => cell !== "") === at) return;
    cells[at] = `${cells[at]} merged over ${cellName(first)}:${cellName(last)}`;
  }
}
