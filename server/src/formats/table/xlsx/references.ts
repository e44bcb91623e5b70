// Cell addresses such as `B3`, by themselves and inside formulas.
import type { Place } from "../../../text/input-error";
import type { CellDetail } from "../grid";
import { MOST_ROWS } from "../limits";

/** A formula's text in quotes, and its references to other sheets. */
const ELSEWHERE = /"[^"]*"|(?:'[^']*')?![$\w:]+/g;
/** Not the name of a function, such as `LOG10(`. */
const REFERENCE = /(?<![\w.])\$?([A-Z]{1,3})\$?(\d{1,7})(?![\w(])/g;

export function parseAddress(address: string): Place {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(address) ?? [];
  const line = Number(digits);
  if (!(line >= 1 && line <= MOST_ROWS)) throw new RangeError(`No sheet has a cell ${address}.`);
  return { line, column: columnNumber(letters) };
}

/** Which other cells of its own sheet the formula at `place` reads; undefined if none. */
export function reachOf(formula: string, place: Place): CellDetail["formula"] {
  const local = formula.replace(ELSEWHERE, " ");
  // Inside an Excel table, `Bids[[#This Row],[sofa]]` is a cell of the same row, and `Bids[sofa]` a whole column.
  let usesOtherColumns = local.includes("[#This Row]");
  let usesOtherRows = /\w\[[^[]/.test(local);
  for (const [, letters, digits] of local.replace(/\[[^[\]]*\]/g, "").matchAll(REFERENCE)) {
    usesOtherRows ||= Number(digits) !== place.line;
    usesOtherColumns ||= columnNumber(letters) !== place.column;
  }
  return usesOtherRows || usesOtherColumns ? { usesOtherRows, usesOtherColumns } : undefined;
}

function columnNumber(letters: string): number {
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = 26 * column + letters.charCodeAt(at) - 64;
  return column;
}
