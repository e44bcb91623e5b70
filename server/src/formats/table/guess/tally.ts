// Checks a cell against the sum of others.
import { add, compare, type Decimal, decimalText, multiply, subtract, whole, ZERO } from "../../../auction/decimal";
import { type Cell, type Label, quoted } from "../grid";
import { isNoStatement } from "../number";
import type { ValueReader } from "../values";
import { builtInMeaning } from "./answers";

/** A running sum of values, each of which may have been rounded for display. */
export class Tally {
  sum = ZERO;
  readonly amounts: Decimal[] = [];
  private slack = ZERO;
  /** A cell that cannot be read will be refused in its own right. */
  private isUnsure = false;

  constructor(private readonly values: ValueReader) {}

  add(cell: Cell): this {
    const amount = this.values.peek(cell)?.amount;
    if (amount) {
      this.amounts.push(amount);
      this.sum = add(this.sum, amount);
      this.slack = add(this.slack, roundingOf(amount));
    }
    this.isUnsure ||= !amount && !isNoStatement(cell) && builtInMeaning(String(cell)) === undefined;
    return this;
  }

  /** For a line that is headed as a total. */
  mayAgreeWith(cell: Cell): boolean {
    return this.isUnsure || this.agreesWith(cell);
  }

  /** An empty cell claims nothing, and neither does a SUM formula that was saved without its value. */
  agreesWith(cell: Cell): boolean {
    if (isNoStatement(cell) || /^=(?:SUM|SUBTOTAL)/i.test(String(cell))) return true;
    const claimed = this.values.peek(cell)?.amount;
    return claimed !== undefined && this.isNear(claimed, roundingOf(claimed));
  }

  /** Whether the cell is one of so many equal parts of the sum, to the digits that it shows. */
  isPartOf(cell: Cell, parts: number): boolean {
    const claimed = this.values.peek(cell)?.amount;
    if (!claimed || parts < 2) return false;
    const isLarge = claimed.units >= 100n;
    const rounding = isLarge ? { units: 5n, scale: claimed.scale + 1 } : roundingOf(claimed);
    return this.isNear(multiply(claimed, whole(parts)), multiply(rounding, whole(parts)));
  }

  disagreement({ name }: Label, cell: Cell): string {
    return `${quoted(name)} is ${cell} here, but the others add up to ${decimalText(this.sum)}. Correct it if it is their total.`;
  }

  private isNear(claimed: Decimal, rounding: Decimal): boolean {
    const { units, scale } = subtract(claimed, this.sum);
    return compare({ units: units < 0n ? -units : units, scale }, add(this.slack, rounding)) <= 0;
  }
}

/** Half of the last decimal place. Whole numbers are taken as exact. */
function roundingOf({ scale }: Decimal): Decimal {
  return scale > 0 ? { units: 5n, scale: scale + 1 } : ZERO;
}
