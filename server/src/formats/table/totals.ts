// Recognises a total, which is no agent and no item.
import { add, compare, type Decimal, decimalText, subtract, ZERO } from "../../auction/decimal";
import type { InputError } from "../../text/input-error";
import { cellAt, cellError, type Label, placeOf, quoted, type Row } from "./grid";
import type { Value, ValueReader } from "./values";

/** A running sum of values, each of which may have been rounded for display. */
export class Tally {
  private sum = ZERO;
  private slack = ZERO;

  add(value: Value | undefined): this {
    if (value) {
      this.sum = add(this.sum, value.amount);
      this.slack = add(this.slack, roundingOf(value.amount));
    }
    return this;
  }

  /** An empty cell claims nothing, and neither does a SUM formula that was saved without its value. */
  agreesWith(row: Row, column: number, values: ValueReader): boolean {
    if (/^=(?:SUM|SUBTOTAL)/i.test(String(cellAt(row, column)))) return true;
    const claimed = values.read(row, column)?.amount;
    if (!claimed) return true;
    const { units, scale } = subtract(claimed, this.sum);
    return compare({ units: units < 0n ? -units : units, scale }, add(this.slack, roundingOf(claimed))) <= 0;
  }

  disagreement({ name }: Label, row: Row, column: number): InputError {
    const facts = `${quoted(name)} is ${cellAt(row, column)} here, but the others add up to ${decimalText(this.sum)}`;
    return cellError(placeOf(row, column), `${facts}. Correct or delete it, or rename it if it is not a total.`);
  }
}

/** Half of the last decimal place. Whole numbers are taken as exact. */
function roundingOf({ scale }: Decimal): Decimal {
  return scale > 0 ? { units: 5n, scale: scale + 1 } : ZERO;
}
