// The arithmetic by which one row or column of a matrix may follow from others.
import { compare, type Decimal, decimalText } from "../../../auction/decimal";
import { CONJUNCTION } from "../apply/bundles";
import { placeOf } from "../grid";
import { cellBetween, crossing, type Line } from "../lines";
import type { ValueReader } from "../values";
import { Tally } from "./tally";

export type Derivation = "sum" | "average" | "share";

/** How many different sets of numbers a line must follow from, before that is no chance. An average is likelier. */
const CONVINCING: Record<Derivation, number> = { sum: 3, average: 6, share: 3 };

export class Sums {
  /** `across` are the lines of values that cross those asked about. */
  constructor(
    private readonly across: readonly Line[],
    private readonly values: ValueReader,
  ) {}

  get width(): number {
    return this.across.length;
  }

  /** A total over items may well leave out their bundles. */
  isTotal(line: Line, parts: readonly Line[]): boolean {
    const singles = parts.filter(({ name }) => !CONJUNCTION.test(name));
    return [parts, singles].some((some) =>
      this.across.every((other) => this.tally(some, other).mayAgreeWith(cellBetween(line, other))),
    );
  }

  /** The first cell of a total that is not the sum, and what to say of it. */
  disagreement(line: Line, parts: readonly Line[]): [Pick<Line, "place">, string] {
    const other = this.firstMismatch(line, parts) ?? this.across[0];
    const { row, column } = crossing(line, other);
    return [{ place: placeOf(row, column) }, this.tally(parts, other).disagreement(line, cellBetween(line, other))];
  }

  derivation(line: Line, parts: readonly Line[]): Derivation | undefined {
    if (parts.length < 2 || !this.isFilled(line)) return undefined;
    if (!this.firstMismatch(line, parts)) return "sum";
    const isPart = (count: (tally: Tally) => number) =>
      this.across.every((other) => {
        const tally = this.tally(parts, other);
        return tally.isPartOf(cellBetween(line, other), count(tally));
      });
    const isAverage = isPart(() => parts.length) || isPart(({ amounts }) => amounts.length);
    if (!isAverage && !isPart(() => this.width)) return undefined;
    // One who agrees with all the others is their average too.
    const isAlike = (other: Line) => new Set(this.tally(parts, other).amounts.map(decimalText)).size < 2;
    return this.across.every(isAlike) ? undefined : isAverage ? "average" : "share";
  }

  /** Whether each of its cells is the highest beside it, or with the `sign` -1 the lowest. */
  isExtreme(line: Line, parts: readonly Line[], sign: number): boolean {
    const isSo = (other: Line) => {
      const orders = this.tally(parts, other).amounts.map((amount) => sign * compare(amount, this.amount(line, other)));
      return orders.includes(0) && !orders.includes(1);
    };
    return this.width > 2 && parts.length > 1 && this.across.every(isSo);
  }

  isBeyondChance(line: Line, parts: readonly Line[], how: Derivation): boolean {
    const cases = new Set(this.across.map((other) => parts.map((part) => cellBetween(part, other)).join()));
    return !this.isSmall(line) && parts.length > 2 && cases.size >= CONVINCING[how];
  }

  /** Such numbers agree by chance too often. */
  isSmall(line: Line): boolean {
    return this.across.every((other) => this.amount(line, other).units < 10n);
  }

  isFilled(line: Line): boolean {
    return this.width > 0 && this.across.every((other) => this.values.peek(cellBetween(line, other)));
  }

  /** Whether a workbook works each of its cells out from the lines beside it. */
  isFormulas(line: Line): boolean {
    const readsOthers = (other: Line) => {
      const { row, column } = crossing(line, other);
      return row.details?.[column]?.formula?.[line.kind === "row" ? "usesOtherRows" : "usesOtherColumns"];
    };
    return this.width > 0 && this.across.every(readsOthers);
  }

  private amount(line: Line, other: Line): Decimal {
    return this.tally([line], other).sum;
  }

  private firstMismatch(line: Line, parts: readonly Line[]): Line | undefined {
    return this.across.find((other) => !this.tally(parts, other).agreesWith(cellBetween(line, other)));
  }

  private tally(parts: readonly Line[], other: Line): Tally {
    return parts.reduce((tally, part) => tally.add(cellBetween(part, other)), new Tally(this.values));
  }
}
