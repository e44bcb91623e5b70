// Recognises a total, which is no agent and no item.
import { add, compare, type Decimal, decimalText, subtract, ZERO } from "../../auction/decimal";
import type { InputError } from "../../text/input-error";
import { cellAt, cellError, type Label, placeOf, quoted, type Row } from "./grid";
import type { Value, ValueReader } from "./values";

/** A cell that may be the total of some values. */
export interface Claim {
  readonly row: Row;
  readonly column: number;
  readonly parts: readonly (Value | undefined)[];
}

/** An empty cell claims nothing, and neither does a SUM formula that was saved without its value. */
export function addsUp({ row, column, parts }: Claim, values: ValueReader): boolean {
  if (/^=(?:SUM|SUBTOTAL)/i.test(String(cellAt(row, column)))) return true;
  const claimed = values.read(row, column)?.amount;
  if (!claimed) return true;
  const { units, scale } = subtract(claimed, sumOf(parts));
  // Each figure with decimals may have been rounded for display, by half of its last place.
  const slack = [claimed, ...parts.map((part) => part?.amount ?? ZERO)].reduce(
    (sum, amount) => (amount.scale > 0 ? add(sum, { units: 5n, scale: amount.scale + 1 }) : sum),
    ZERO,
  );
  return compare({ units: units < 0n ? -units : units, scale }, slack) <= 0;
}

export function wrongTotal({ name }: Label, { row, column, parts }: Claim): InputError {
  const facts = `${quoted(name)} has ${cellAt(row, column)} here, but the others add up to ${decimalText(sumOf(parts))}`;
  return cellError(placeOf(row, column), `${facts}. Correct or delete it, or rename it if it is not a total.`);
}

function sumOf(parts: Claim["parts"]): Decimal {
  return parts.reduce((sum, part) => (part ? add(sum, part.amount) : sum), ZERO);
}
