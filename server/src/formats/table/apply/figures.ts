// Turns a table's cells of seats, limits and shares into rules.
import { type Limit, LIMITS, type Range } from "../../../auction/problem";

import { parseAmount, parseShare } from "../amounts";
import { cellAt, cellError, placeOf, quoted } from "../grid";
import { placeKey } from "../lines";
import { advice, TableError } from "../notices";
import { isNoStatement } from "../number";
import type { Remedy, Role } from "../reading";
import type { Figure } from "./valuations";

const NO_LIMIT = /^(?:unlimited|no limit|any|∞)$/i;
/** A share written to three digits, such as 33.3%, is this near to the fraction that it means. */
const ROUNDING = { ofTotal: 0.0005, ofShare: 0.005 };

/** For each of `count` subjects. Equal ranges are one object, so that a goal base can state them once. */
export function rangesOf(
  figures: readonly Figure[],
  role: Role,
  count: number,
  most: number | undefined,
  named: readonly (Range | undefined)[] = [],
): (Range | null)[] {
  const stated: Partial<Range>[] = Array.from({ length: count }, (_, subject) => {
    const range = named[subject];
    return range?.least === 0 ? { most: range.most } : { ...range };
  });
  for (const figure of filled(figures, role)) {
    const cell = cellAt(figure.row, figure.column);
    const amount = NO_LIMIT.test(String(cell)) ? { least: 0, most: Infinity } : parseAmount(cell);
    if (!amount) throw refusal(figure, "is no whole number, nor a range such as 2 to 4.");
    const ends = figure.line.reading.isLeast
      ? { least: amount.least || amount.most }
      : amount.least
        ? amount
        : { most: amount.most };
    const before = stated[figure.subject];
    const after = (stated[figure.subject] = { ...before, ...ends });
    const isSame = (end: keyof Range) => before[end] === undefined || before[end] === after[end];
    if (!isSame("least") || !isSame("most")) {
      const other = named[figure.subject] ? "what the item's name says" : "an earlier cell";
      throw refusal(figure, `differs from ${other}. Correct one of them.`);
    }
    if ((after.least ?? 0) > (after.most ?? Infinity)) throw refusal(figure, "makes the least more than the most.");
  }
  const shared = new Map<string, Range>();
  return stated.map((ends) => {
    if ((ends.least ?? ends.most ?? most) === undefined) return null;
    const least = ends.least ?? 0;
    const range = { least, most: ends.most ?? Math.max(least, most ?? Infinity) };
    const key = `${range.least} ${range.most}`;
    return shared.get(key) ?? shared.set(key, range).get(key) ?? null;
  });
}

export function limitsOf(figures: readonly Figure[], count: number, most: number | undefined): (readonly Limit[])[] {
  const ranges = rangesOf(figures, "limit", count, most);
  const binds = (range: Range | null): range is Range => range !== null && (range.least > 0 || range.most < Infinity);
  const limits = new Map([...new Set(ranges)].map((range) => [range, binds(range) ? [{ ...range, items: null }] : []]));
  return ranges.map((range) => limits.get(range) ?? []);
}

/** Whole numbers stand as they are, with 1 for an empty cell. Parts become the smallest whole numbers in their ratio. */
export function entitlementsOf(figures: readonly Figure[], count: number): number[] {
  const shares = Array<number | undefined>(count).fill(undefined);
  for (const figure of filled(figures, "entitlement")) {
    const share = parseShare(cellAt(figure.row, figure.column));
    if (!share) throw refusal(figure, "is no share. Write a number above 0, such as 2, 25% or 1/4.");
    if ((shares[figure.subject] ??= share) !== share)
      throw refusal(figure, "differs from an earlier cell. Correct one of them.");
  }
  const known = shares.filter((share) => share !== undefined);
  if (known.every((share) => Number.isInteger(share) && share <= LIMITS.entitlement))
    return shares.map((share) => share ?? 1);
  const own = figures.filter(({ line }) => line.reading.role === "entitlement");
  const missing = own.find(({ subject }) => shares[subject] === undefined);
  if (missing) throw cellError(placeOf(missing.row, missing.column), "this person's share is missing.");
  const ratio = wholeRatio(known);
  if (!ratio)
    throw refusal(
      own[0],
      `and the other shares are in no ratio of whole numbers up to ${LIMITS.entitlement}. Round them.`,
    );
  return ratio;
}

function wholeRatio(shares: readonly number[]): number[] | undefined {
  const [least, most] = [Math.min(...shares), Math.max(...shares)];
  const sum = (numbers: readonly number[]) => numbers.reduce((total, number) => total + number, 0);
  const total = sum(shares);
  for (let unit = 1; (unit * most) / least < LIMITS.entitlement + 0.5; unit++) {
    const parts = shares.map((share) => Math.round((unit * share) / least));
    const scale = total / sum(parts);
    const isNear = (share: number, index: number) =>
      Math.abs(parts[index] * scale - share) <= Math.min(ROUNDING.ofTotal * total, ROUNDING.ofShare * share);
    if (shares.every(isNear)) return parts;
  }
  return undefined;
}

function filled(figures: readonly Figure[], role: Role): Figure[] {
  return figures.filter(({ line, row, column }) => line.reading.role === role && !isNoStatement(cellAt(row, column)));
}

function refusal({ line, row, column }: Figure, fault: string): TableError {
  const key = placeKey(line);
  const remedy: Remedy = { label: `Leave out ${key}`, options: { roles: { [key]: "ignore" } } };
  return new TableError(advice(placeOf(row, column), `${quoted(cellAt(row, column))} ${fault}`, remedy));
}
