// The words in cells: how one is matched with the meaning that it was given, and how several are told apart.
import type { Cell } from "./grid";
import { isNoStatement, spell } from "./number";

/** These stand for each empty cell of a matrix, and each negative number without a meaning of its own. */
export const [EMPTY, NEGATIVE] = ["empty", "negative"];

/** The same for a word in any letter case, and for a number however it is spelled. */
export function wordKey(cell: Cell): string {
  if (cell === "") return EMPTY;
  return String(
    numberIn(cell) ?? String(cell).normalize("NFC").toLowerCase().replace(/\s+/g, " ").replaceAll("’", "'"),
  );
}

/** Close enough for guessing: `1,000` is read in one of its two ways. */
export function numberIn(cell: Cell): number | undefined {
  const readings = spell(cell)?.readings;
  return readings && Number(readings.point ?? readings.comma);
}

/** The items of a cell that names several. */
export function partsOf(cell: string, separator: string): string[] {
  return cell
    .split(separator)
    .map((part) => part.trim())
    .filter((part) => !isNoStatement(part));
}

/** The same for names that differ only in case, accents, spaces or punctuation. */
export function nameKey(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f\s_'’-]|\.(?!\d)/g, "");
}
