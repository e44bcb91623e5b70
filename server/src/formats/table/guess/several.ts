// Guesses whether cells name several items each, as ticked boxes and rankings are exported, and what parts them.
import { partsOf } from "../words";
import { builtInMeaning, ordinalOf, stepOf } from "./answers";
import type { Column } from "./columns";
import { fold, MENTIONS_RANKS } from "./headings";

/** As Microsoft Forms and Moodle join answers, as people and programs write an order, and as Google Forms does. */
const SEPARATORS = [";", "\n", ">", "|", ","];
/** At most this part of all mentions are first ones. */
const RECURRING = 0.8;

/** A column for each day, say, whose cells list times of day. Unlike choices, those recur within a row. */
export function gridOfTicks(open: readonly Column[]): { columns: Column[]; separator: string } | undefined {
  const texts = open.filter((column) => column.name !== "" && column.contents.isMostly("word", "slip", "date"));
  for (const separator of SEPARATORS) {
    if (!texts.some(({ contents }) => contents.labels.some((label) => label.includes(separator)))) continue;
    const parts = texts.map(({ contents }) => new Set(contents.labels.flatMap((label) => partsOf(label, separator))));
    const users = new Map<string, number>();
    for (const own of parts) for (const part of own) users.set(part, (users.get(part) ?? 0) + 1);
    const isShared = (part: string) =>
      users.get(part) !== 1 && (builtInMeaning(part) ?? ordinalOf(part) ?? stepOf(part)) === undefined;
    const columns = texts.filter((_, at) => 2 * [...parts[at]].filter(isShared).length > parts[at].size);
    if (columns.length > 1 && areParallel(columns) && separatorIn(columns) === separator) return { columns, separator };
  }
  return undefined;
}

/** `When are you free on Monday?` goes with the same for Tuesday, but not with `Which times do you prefer?`. */
function areParallel(columns: readonly Column[]): boolean {
  const first = new Set(columns[0].folded.split(" "));
  const isAlike = ({ folded }: Column) =>
    folded.split(" ").filter((word) => !first.has(word) && !/\d/.test(word)).length < 2;
  return columns.every((column) => !column.name.includes("?") || isAlike(column));
}

/** The one that cuts the cells into parts that recur, and not always in the same company as the halves of a name do. */
export function separatorIn(columns: readonly Column[]): string | undefined {
  if (!columns.every(({ contents }) => contents.filled === 0 || contents.isMostly("word", "slip", "date")))
    return undefined;
  const cells = [...new Set(columns.flatMap(({ contents }) => [...contents.cells.keys()]))];
  return SEPARATORS.find((separator) => {
    const lists = cells.map((cell) => partsOf(String(cell), separator));
    const parts = lists.flat();
    const distinct = new Set(parts).size;
    const isSame = lists.length === 1 && separator === ";";
    const isMixed = columns.length === 1 || new Set(lists.map(({ length }) => length)).size > 1;
    return parts.length > lists.length && isMixed && (distinct <= RECURRING * parts.length || isSame);
  });
}

/** Everyone lists the same items, in orders of their own. */
export function isRanking({ headings, contents }: Column, separator: string | undefined): boolean {
  if (!separator) return false;
  const sets = new Set([...contents.cells.keys()].map((cell) => partsOf(String(cell), separator).sort().join()));
  return separator === ">" || MENTIONS_RANKS.test(fold(headings[0])) || (sets.size === 1 && contents.cells.size > 1);
}
