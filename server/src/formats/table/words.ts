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

const ENDS_WITH_WEEKDAY = /(?:mon|tues|wednes|thurs|fri|satur|sun)day$/i;
const STARTS_WITH_DATE = /^ ?(?:\d|(?:jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec)\p{L}*\.? \d)/iu;
/** What people and Moodle write where there is no choice, or no further one. */
const NO_CHOICE = /^(?:none|no ?(?:pref\S*|choice)|nothing|not answered yet|keine?|aucun|ningun[ao])$/i;

export function isNoChoice(text: string): boolean {
  return isNoStatement(text) || NO_CHOICE.test(text);
}

/** The items of a cell that names several. A program may write them as `["Art", "Chess"]`. */
export function partsOf(cell: string, separator: string): string[] {
  const parts: string[] = [];
  const quotedList = /^\[(["'])(.*)\1\]$/.exec(cell);
  if (quotedList && separator === ",") return quotedList[2].split(/["'], ?["']/);
  for (const piece of cell.split(separator)) {
    const last = parts.at(-1);
    if (separator === "," && last !== undefined && goesOn(last.slice(-200), piece))
      parts[parts.length - 1] += `,${piece}`;
    else parts.push(piece);
  }
  return parts.map((part) => part.trim()).filter((part) => !isNoStatement(part));
}

/** A comma in brackets or in `Monday, March 3, 2025` is part of a name. */
function goesOn(before: string, after: string): boolean {
  if (before.lastIndexOf("(") > before.lastIndexOf(")")) return true;
  if (ENDS_WITH_WEEKDAY.test(before)) return STARTS_WITH_DATE.test(after);
  return /\p{L}\.? \d\d?$/u.test(before) && /^ 20\d\d(?!\d)/.test(after);
}

/** The same for names that differ only in case, accents, spaces or punctuation. */
export function nameKey(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f\s_'’-]|\.(?!\d)/g, "");
}
