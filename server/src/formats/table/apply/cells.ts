// Reads the cells of values as the reading says: numbers, and words by their meanings.
import { parseDecimal } from "../../../auction/decimal";
import { type Cell, cellAt, columnKey, placeOf, quoted, type Row } from "../grid";
import { advice, flag, listed, TableError } from "../notices";
import { isNoStatement } from "../number";
import type { Meaning } from "../reading";
import { type Value, ValueReader } from "../values";
import { NEGATIVE, wordKey } from "../words";
import type { Sheet } from "./sheet";

export class CellReader {
  private readonly numbers: ValueReader;
  private readonly meanings: Map<string, Meaning | null>;
  /** Large tables repeat their cells. */
  private readonly known = new Map<Cell, Value | "forbid" | undefined>();

  constructor(private readonly sheet: Sheet) {
    const columns = sheet.columns("value").map(({ column }) => column);
    this.numbers = new ValueReader(sheet.entries, columns, sheet.grid.isCommaSeparated, sheet.reading.decimal);
    this.meanings = new Map(sheet.reading.words.map(({ word, meaning }) => [wordKey(word), meaning]));
  }

  /** Undefined if the cell makes no statement. */
  read(row: Row, column: number): Value | "forbid" | undefined {
    const cell = cellAt(row, column);
    let value = this.known.get(cell);
    if (!value && !this.known.has(cell)) this.known.set(cell, (value = this.parse(row, column)));
    return value;
  }

  private parse(row: Row, column: number): Value | "forbid" | undefined {
    const cell = cellAt(row, column);
    const meaning = this.meanings.size > 0 ? this.meanings.get(wordKey(cell)) : undefined;
    if (meaning === "forbid") return meaning;
    if (typeof meaning === "number" && meaning >= 0) return { amount: parseDecimal(String(meaning)), currency: "" };
    if (meaning === null && !this.numbers.peek(cell) && !isNoStatement(cell)) throw this.unknownWords(row, column);
    const value = this.numbers.read(row, column);
    if (!value || value.amount.units >= 0n) return value;
    const fact = `${quoted(cell)} is negative, and an item can never be a burden.`;
    const remedy = {
      label: "Forbid the item wherever a number is negative",
      options: { words: { [NEGATIVE]: "forbid" as const } },
    };
    const notice = advice(placeOf(row, column), fact, remedy);
    const otherwise = `To count it as nothing, add ${flag("word", `${wordKey(cell)}=0`)}.`;
    throw new TableError({ ...notice, message: `${notice.message} ${otherwise}` }, "negative-weight");
  }

  private unknownWords(row: Row, column: number): TableError {
    const unknown = this.sheet.reading.words.filter(({ meaning }) => meaning === null).map(({ word }) => word);
    const { message: fact, place } = advice(placeOf(row, column), `${quoted(cellAt(row, column))} is not a number.`);
    const flags = listed(unknown, (word) => flag("word", `${word.slice(0, 100)}=NUMBER`)).replace(
      /(?<=NUMBER["']?)(?:,| and)(?= --)/g,
      "",
    );
    return new TableError({
      message: `${fact} Correct it, or give each word a number or forbid: ${flags}.${unknown.length > 2 ? ` If the cells name items, add ${flag("role", `${columnKey(column + 1)}=choice`)} for each such column.` : ""}`,
      plain: `${fact} Correct it, or say what ${listed(unknown)} should count as.`,
      place,
    });
  }
}
