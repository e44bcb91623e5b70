// Guesses which rows and columns of a matrix are worked out from the others: totals, averages, fair shares.
import { compare, type Decimal } from "../../../auction/decimal";
import { CONJUNCTION } from "../apply/bundles";
import { placeOf } from "../grid";
import { cellBetween, crossing, type Line, mention } from "../lines";
import type { ValueReader } from "../values";
import type { Draft } from "./draft";
import { fold, MENTIONS_TOTAL, only, SUMMARY_HEADING, TOTAL_HEADING } from "./headings";
import { Tally } from "./totals";

/** With fewer numbers than this, a sum under an unknown heading may be chance. */
const CONVINCING = 9;
/** How many lines at the end are tried as a summary under an unknown heading. */
const TAIL = 6;
const EXTREME_HEADING = only("max|min|maximum|minimum");

/** `across` are the lines that cross them, without those that are headed like summaries. */
export function leaveOutDerived(
  draft: Draft,
  lines: readonly Line[],
  across: readonly Line[],
  values: ValueReader,
): void {
  const sums = new Sums(across, values);
  const totals = lines.filter((line) => !draft.roleOf(line) && TOTAL_HEADING.test(fold(line.name)));
  const parts: Line[] = [];
  let sectionStart = 0;
  /** Past the total of everything, a sheet goes on with what is worked out from it. */
  let isPastEnd = false;
  lines.forEach((line, index) => {
    if (draft.roleOf(line)) return void (draft.roleOf(line) === "value" && parts.push(line));
    const folded = fold(line.name);
    const leaving = () => draft.remedy("Leave it out", "ignore", line);
    const isTotal = totals.includes(line);
    if (isTotal || MENTIONS_TOTAL.test(folded)) {
      const all = lines.filter(
        (other) => other !== line && !isSummary(other) && (draft.roleOf(other) ?? "value") === "value",
      );
      const groups = [all, parts, parts.slice(sectionStart)].filter(({ length }) => length > (isTotal ? -1 : 1));
      const summed = groups.find((group) => sums.isTotal(line, group));
      if (summed && (isTotal || sums.isFilled(line))) {
        sectionStart = parts.length;
        isPastEnd = summed === parts && !lines.slice(index + 1).some(mentionsTotal);
        return draft.assign(line, "ignore", "is the sum of the others, and is left out.");
      }
      if (isTotal) draft.refuse(...sums.disagreement(line, all), leaving());
    }
    const isHeaded = isSummary(line);
    const isLate = index >= lines.length - TAIL && !CONJUNCTION.test(line.name);
    const how = parts.length > 1 && (isHeaded || isLate || isPastEnd) && sums.derivation(line, parts);
    const isSure = isHeaded || isPastEnd || line.name === "" || sums.isConvincing(line, parts) || sums.isFormulas(line);
    if (how && isSure) {
      isPastEnd ||= how === "the sum of the others" && !isHeaded;
      draft.assign(line, "ignore", `is ${how}, and is left out.`);
    } else if (SUMMARY_HEADING.test(folded)) draft.assign(line, "ignore", "looks like a summary, and is left out.");
    else if (isPastEnd && (sums.isFormulas(line) || !mentionsTotal(lines[index - 1]))) {
      draft.assign(line, "ignore", "comes after the total, and is left out.");
    } else {
      if (isPastEnd)
        draft.refuse(
          line,
          `${mention(line)} comes after a total that leaves it out. Move it before the total.`,
          leaving(),
        );
      if (how === "the sum of the others" && index === lines.length - 1 && across.length > 1) {
        draft.note(line, `${mention(line)} equals the sum of the others, but is kept.`, leaving());
      } else if (isLate && parts.length > 1 && sums.isFormulas(line) && !sums.isFormulas(parts[0])) {
        draft.note(line, `${mention(line)} has formulas that read the others, but is kept.`, leaving());
      }
      parts.push(line);
    }
  });
}

/** `Maximum` may head seats too, and `Max` a person, so only the cells can tell. */
export function leaveOutExtremes(
  draft: Draft,
  lines: readonly Line[],
  across: readonly Line[],
  values: ValueReader,
): void {
  const extremes = lines.filter(({ name }) => EXTREME_HEADING.test(fold(name)));
  for (const line of extremes) {
    const parts = lines.filter((other) => !extremes.includes(other) && !isSummary(other));
    const [sign, which] = /^max/i.test(line.name) ? [1, "highest"] : [-1, "lowest"];
    const isLast = lines.indexOf(line) > lines.indexOf(parts[parts.length - 1]);
    if (isLast && new Sums(across, values).isExtreme(line, parts, sign)) {
      draft.assign(line, "ignore", `is the ${which} of the others, and is left out.`);
    }
  }
}

export function isSummary({ name }: Line): boolean {
  return [TOTAL_HEADING, SUMMARY_HEADING].some((heading) => heading.test(fold(name)));
}

function mentionsTotal({ name }: Line): boolean {
  return MENTIONS_TOTAL.test(fold(name));
}

class Sums {
  constructor(
    private readonly across: readonly Line[],
    private readonly values: ValueReader,
  ) {}

  /** A total over items may well leave out their bundles. */
  isTotal(line: Line, parts: readonly Line[]): boolean {
    const singles = parts.filter(({ name }) => !CONJUNCTION.test(name));
    return [parts, singles].some((some) => !this.firstMismatch(line, some));
  }

  disagreement(line: Line, parts: readonly Line[]): [Pick<Line, "place">, string] {
    const other = this.firstMismatch(line, parts) ?? this.across[0];
    const { row, column } = crossing(line, other);
    return [{ place: placeOf(row, column) }, this.tally(parts, other).disagreement(line, cellBetween(line, other))];
  }

  /** In words, how the line follows from the parts. */
  derivation(line: Line, parts: readonly Line[]): string | undefined {
    if (!this.isFilled(line)) return undefined;
    const holds = (test: (tally: Tally, other: Line) => boolean) =>
      this.across.every((other) => test(this.tally(parts, other), other));
    if (!this.firstMismatch(line, parts)) return "the sum of the others";
    const isVaried = !holds(({ amounts }) => amounts.every((amount) => compare(amount, amounts[0]) === 0));
    const isPart = (count: (tally: Tally) => number) =>
      holds((tally, other) => tally.isPartOf(cellBetween(line, other), count(tally)));
    if (!isVaried) return undefined;
    if (isPart(() => parts.length) || isPart(({ amounts }) => amounts.length)) return "the average of the others";
    return isPart(() => this.across.length) ? "an equal share of the sum of the others" : undefined;
  }

  /** Whether each of its cells is the highest beside it, or with the `sign` -1 the lowest. */
  isExtreme(line: Line, parts: readonly Line[], sign: number): boolean {
    const isSo = (other: Line) => {
      const orders = this.tally(parts, other).amounts.map((amount) => sign * compare(amount, this.amount(line, other)));
      return orders.includes(0) && !orders.includes(1);
    };
    return this.across.length > 2 && parts.length > 1 && this.across.every(isSo);
  }

  /** Small numbers, and the same sum of points for everyone, agree by chance too often. */
  isConvincing(line: Line, parts: readonly Line[]): boolean {
    const amounts = this.across.map((other) => this.amount(line, other));
    const isPlain = amounts.every(({ units }) => units < 10n) || parts.length < 3;
    return !isPlain && this.across.length > 2 && parts.length * this.across.length >= CONVINCING;
  }

  isFilled(line: Line): boolean {
    return this.across.length > 0 && this.across.every((other) => this.values.peek(cellBetween(line, other)));
  }

  /** Whether a workbook works each of its cells out from the lines beside it. */
  isFormulas(line: Line): boolean {
    return this.across.every((other) => {
      const { row, column } = crossing(line, other);
      return row.details?.[column]?.formula?.[line.kind === "row" ? "usesOtherRows" : "usesOtherColumns"];
    });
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
