// Guesses whether each person has a column that lists items, from the first choice down.
import { cellAt, labelAt, type Row } from "../grid";
import { builtInMeaning, choiceNumber, ordinalOf } from "./answers";
import type { Column } from "./columns";
import type { Draft } from "./draft";
import { arePeople } from "./first-names";
import { only, RANK_HEADING } from "./headings";

const ORDER_HEADING = only("|#|preference|pick|round|wish|wunsch|wahl|choix");

/** Assigns the roles if so. */
export function guessTurnedChoices(draft: Draft): boolean {
  const { columns, options } = draft;
  const isSaid = Object.entries(options.roles ?? {}).some(([key, role]) => role === "choice" && /^row \d/i.test(key));
  if (options.transpose === false || draft.isForm || draft.withRole("choice").length > 0) return false;
  const ranks = [columns[0], columns[columns.length - 1]].find((column) => countsChoices(draft, column));
  const people = columns.filter((column) => column !== ranks && (draft.roleOf(column) ?? "value") === "value");
  if (!isSaid && !ranks && !((options.transpose ?? arePeople(people)) && people.every(isList))) return false;
  const isShared = (column: Column) =>
    column.contents.labels.some((label) => people.some((other) => other !== column && other.contents.cells.has(label)));
  const lists = people.filter((column) => isList(column) && isShared(column));
  if (!isSaid && (lists.length < 2 || 2 * lists.length <= people.length)) return false;

  draft.agentsIn = "columns";
  if (ranks) draft.assign(ranks, "name");
  draft.leaveOut(
    people.filter((column) => !isShared(column) && !isList(column)),
    "names no choice",
    "name no choices",
  );
  for (const row of draft.nameRows()) draft.assign(row, "choice");
  const fact = "each column is read as one person's choices, the best at the top.";
  if (!isSaid) draft.note(lists[0], fact, { label: "Read the rows as people", options: { transpose: false } });
  return true;
}

/** `1st choice`, `2nd choice` and so on, or 1, 2 and so on under a heading such as `Rank`. */
function countsChoices({ layout: { body } }: Draft, { column, folded }: Column): boolean {
  const isHeaded = RANK_HEADING.test(folded) || ORDER_HEADING.test(folded);
  const rankOf = (row: Row, { name } = labelAt(row, column)) =>
    choiceNumber(name) ?? ordinalOf(name) ?? (isHeaded ? Number(cellAt(row, column)) : undefined);
  return body.length > 1 && body.every((row, index) => rankOf(row) === index + 1);
}

/** Nobody lists an item twice, as they would give an answer twice. */
function isList({ name, contents }: Column): boolean {
  const isItem = (word: string) => (builtInMeaning(word) ?? ordinalOf(word)) === undefined;
  return name !== "" && contents.isMostly("word", "date") && contents.variety === 1 && contents.words.every(isItem);
}
