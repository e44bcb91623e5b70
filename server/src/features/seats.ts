// How full the seats of some items are.
import { seatsOf } from "../auction/allocation";
import type { Problem } from "../auction/problem";
import type { SeatsLine } from "../language/analysis";
import { groupDigits } from "../text/numbers";
import type { Result } from "./result";

/** The items that the line binds. `problem` is that of the line's analysis. */
export function itemsUnder({ seats }: Problem, line: SeatsLine): readonly number[] {
  return line.items ?? seats.flatMap((range, item) => (range === line.seats ? [item] : []));
}

/** "9 of 12", over all the items. */
export function filledUnder({ problem, holders }: Result, items: readonly number[]): string {
  const filled = items.reduce((count, item) => count + holders[item].length, 0);
  return filledText(
    filled,
    items.reduce((count, item) => count + seatsOf(problem, item).most, 0),
  );
}

/** "9 of 12 seats filled". */
export function seatsText(result: Result, items: readonly number[]): string {
  const filled = filledUnder(result, items);
  return `${filled} ${/(^| )1$/.test(filled) ? "seat" : "seats"} filled`;
}

/** "9 of 12", or "9" where there is no end to the seats. */
export function filledText(filled: number, seats: number): string {
  return groupDigits(filled) + (seats === Infinity ? "" : ` of ${groupDigits(seats)}`);
}
