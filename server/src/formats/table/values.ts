// Reads the cells that hold values. A number that could be read in two ways is settled by the others, or refused.
import { type Decimal, decimalText, parseDecimal } from "../../auction/decimal";
import { type Cell, cellAt, cellError, FORMULA_ERROR, placeOf, quoted, type Row } from "./grid";
import { advice, TableError } from "./notices";
import { isNoStatement, spell, type Spelling } from "./number";
import { DECIMAL_MARKS, type DecimalMark } from "./reading";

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
    private readonly given: DecimalMark | undefined,
  ) {}

  /** Undefined if the cell makes no statement. Refuses what is no number. */
  read(row: Row, column: number): Value | undefined {
    const cell = cellAt(row, column);
    const value = this.peek(cell);
    if (value || isNoStatement(cell)) return value;
    const readings = spell(cell)?.readings;
    if (!readings) throw cellError(placeOf(row, column), `${quoted(cell)} ${whyNoNumber(String(cell))}`);
    const amount = (mark: DecimalMark) => decimalText(parseDecimal(readings[mark] ?? ""));
    const [decimal, other] = String(cell).includes(",") ? DECIMAL_MARKS : DECIMAL_MARKS.toReversed();
    const notice = advice(placeOf(row, column), `${quoted(cell)} could mean ${amount(decimal)} or ${amount(other)}.`, {
      label: `Read it as ${amount(decimal)}`,
      options: { decimal },
    });
    const message = `${notice.message} For ${amount(other)}, add --decimal ${other}.`;
    throw new TableError({ ...notice, message }, "ambiguous-number");
  }

  /** Undefined for all but a number that can be read in only one way. */
  peek(cell: Cell): Value | undefined {
    let value = this.known.get(cell);
    if (value || this.known.has(cell)) return value;
    const spelling = spell(cell);
    const mark = spelling && this.markOf(spelling, cell);
    if (mark) value = { amount: parseDecimal(spelling.readings[mark] ?? ""), currency: spelling.currency };
    this.known.set(cell, value);
    return value;
  }

  private markOf({ readings: { point, comma }, customaryMark }: Spelling, cell: Cell): DecimalMark | undefined {
    if (!point || !comma || point === comma) return point ? "point" : "comma";
    // As `1,000` and `1.000` are.
    if (this.given) return this.given;
    const marks = (this.marksInUse ??= this.findMarks());
    if (marks.size > 0) return marks.size === 1 ? [...marks][0] : undefined;
    return customaryMark ?? (this.isCommaSeparated && /^[^,€]*$/.test(String(cell)) ? "point" : undefined);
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
  return "is not a number. Write what the item is worth, or leave the cell empty.";
}
