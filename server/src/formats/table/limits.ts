// A table is held to the limits of the goal base that it becomes.
import { LIMITS } from "../../auction/problem";
import { InputError, type Place } from "../../text/input-error";
import { groupDigits } from "../../text/numbers";
import { cellError } from "./grid";

/** As many as a spreadsheet has. */
export const MOST_ROWS = 1 << 20;

type Counted = "agents" | "items" | "goals";

/** Empty ones included: as many as 2,000 agents and 10,000 items fill, with a margin for names and totals. */
const MOST_CELLS = 21_000_000;

/** `corner` is the last cell. */
export function checkExtent(cells: number, corner: Place): void {
  if (cells <= MOST_CELLS) return;
  const message = "the table reaches this far, past the limit of 21 million cells. Delete what lies outside it.";
  throw cellError(corner, message, "limit-exceeded");
}

export function checkLimit(what: Counted, count: number): void {
  if (count > LIMITS[what]) throw exceeded(what);
}

export function exceeded(what: Counted): InputError {
  return new InputError("limit-exceeded", `The table has more than the limit of ${groupDigits(LIMITS[what])} ${what}.`);
}
