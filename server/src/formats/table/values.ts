// Reads the cells that hold values. A number that could be read in two ways is settled by the others, or refused.
import { type Decimal, decimalText, parseDecimal } from "../../auction/decimal";
import type { Place } from "../../text/input-error";
import { type Cell, cellAt, cellError, FORMULA_ERROR, placeOf, quoted, type Row } from "./grid";
import { type DecimalMark, isNoStatement, spell, type Spelling } from "./number";

export interface Value {
  readonly amount: Decimal;
  /** "" if there is none. */
  readonly currency: string;
}

export class ValueReader {
  /** Large tables repeat their values. */
  private readonly known = new Map<Cell, Value | undefined>();
  private marksInUse?: Set<DecimalMark>;

  constructor(
    private readonly rows: readonly Row[],
    private readonly columns: readonly number[],
    private readonly isCommaSeparated: boolean,
  ) {}

  /** Undefined if the cell makes no statement. */
  read(row: Row, column: number): Value | undefined {
    const cell = cellAt(row, column);
    let value = this.known.get(cell);
    if (value || this.known.has(cell)) return value;
    if (!isNoStatement(cell)) value = this.parse(cell, placeOf(row, column));
    this.known.set(cell, value);
    return value;
  }

  private parse(cell: Cell, place: Place): Value {
    const spelling = spell(cell);
    if (!spelling) throw cellError(place, `${quoted(cell)} ${whyNoNumber(String(cell))}`);
    const { point, comma } = spelling.readings;
    const mark = point && comma && point !== comma ? this.settle(spelling, cell, place) : point ? "point" : "comma";
    const amount = parseDecimal(spelling.readings[mark] ?? "");
    if (amount.units < 0n) {
      const message = `${quoted(cell)} is negative. Goals have positive weights, so an item can never be a burden.`;
      throw cellError(place, message, "negative-weight");
    }
    return { amount, currency: spelling.currency };
  }

  /** For `1,000` and `1.000`. */
  private settle({ readings, customaryMark }: Spelling, cell: Cell, place: Place): DecimalMark {
    const marks = (this.marksInUse ??= this.findMarks());
    if (marks.size === 1) return [...marks][0];
    if (marks.size === 0 && customaryMark) return customaryMark;
    if (marks.size === 0 && this.isCommaSeparated && /^[^,€]*$/.test(String(cell))) return "point";
    const both = Object.values(readings).map((reading) => decimalText(parseDecimal(reading)));
    const advice =
      "Format the numbers without thousands separators and with other than three decimals, or save as .xlsx.";
    throw cellError(place, `${quoted(cell)} could mean ${both.join(" or ")}. ${advice}`, "ambiguous-number");
  }

  /** The marks of the cells that make sense with only one. */
  private findMarks(): Set<DecimalMark> {
    const marks = new Set<DecimalMark>();
    for (const row of this.rows) {
      for (const column of this.columns) {
        const cell = cellAt(row, column);
        const readings = typeof cell === "string" && /[.,]/.test(cell) ? spell(cell)?.readings : undefined;
        if (readings && !readings.comma) marks.add("point");
        if (readings && !readings.point) marks.add("comma");
      }
    }
    return marks;
  }
}

function whyNoNumber(text: string): string {
  if (/^#+$/.test(text)) return "is what a spreadsheet shows in too narrow a column. Widen it and copy again.";
  if (FORMULA_ERROR.test(text)) return "is a formula's error, not a number. Mend the formula, or empty the cell.";
  if (text.startsWith("=")) return "is a formula without its value. Open the file in a spreadsheet and save it again.";
  if (/^\d+([-./])\w+\1\d+|^\d+(?:-|\. ?)\p{L}{3}$|^\d+:\d\d/u.test(text)) {
    return "is a date or a time, not a number. If the spreadsheet changed what you typed, format the cell as a number and retype it.";
  }
  return "is not a number. Write what the bundle is worth, or leave the cell empty.";
}
