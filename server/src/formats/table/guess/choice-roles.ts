// Guesses the rest of a table of choices, once its columns of choices are found.
import { cellAt, quoted } from "../grid";
import { mention, type RowLine } from "../lines";
import { looksNumeric } from "../number";
import { partsOf } from "../words";
import { choiceNumber } from "./answers";
import type { Choices } from "./choices";
import type { Column } from "./columns";
import { isText } from "./contents";
import { isSummary } from "./derived";
import type { Draft } from "./draft";
import { guessAgentFigures } from "./figures";
import { asksRefusals, ITEM_HEADING } from "./headings";
import { guessNames } from "./names";
import { leaveOutOwnColumns } from "./own-columns";

export function guessChoices(draft: Draft, choices: Choices): void {
  const columns = [...choices.columns.keys()];
  for (const [column, rank] of choices.columns) {
    draft.assign(column, "choice");
    if (!choices.separator) draft.ranks.set(column, rank);
  }
  draft.separator = choices.separator;
  guessNames(draft);
  noteChoices(draft, columns, choices.isRanked);
  leaveOutOwnColumns(draft);
  guessRefusals(draft, columns);
  leaveOutOtherTables(draft, columns);
  const rows = draft.nameRows();
  guessAgentFigures(draft, draft.open, rows);
  leaveOutTallies(draft, rows, columns);
  const remedy = (column: Column) =>
    column.contents.isMostly("number") && columns[0].contents.texts > 0
      ? draft.remedy(`Read ${mention(column)} as how many items each person may get`, "limit", column)
      : draft.remedy(`Read ${mention(column)} as a choice`, "choice", column);
  draft.leaveOut(draft.open, "names no choice", "name no choices", remedy);
}

function noteChoices(draft: Draft, [first, second]: readonly Column[], isRanked: boolean): void {
  const { separator } = draft;
  const asItems = draft.remedy("Read the columns as items", "value", first);
  if (separator && second) {
    const example = `${first.name} ${partsOf(first.contents.labels.at(0) ?? "", separator).at(0) ?? ""}`;
    const fact = `each answer from here on is read with its heading as an item, such as ${quoted(example)}, worth 1.`;
    draft.note(first, fact, asItems);
  } else if (separator && !draft.options.cells) {
    const fact = `each cell under ${quoted(first.name)} is read as several items`;
    const [label, cells] = isRanked
      ? ["Count them all alike", "values" as const]
      : ["Read them as ranked", "ranks" as const];
    draft.note(first, `${fact}, ${isRanked ? "the best first" : "each worth 1"}.`, { label, options: { cells } });
  } else if (!separator && !draft.decided.has(first)) {
    const kind = first.contents.texts > 0 ? "names" : "numbers";
    draft.note(first, `the cells from here on are read as the ${kind} of chosen items, the best first.`, asItems);
  }
}

/** Questions about what people cannot take. */
function guessRefusals(draft: Draft, columns: readonly Column[]): void {
  const [first] = columns;
  if (asksRefusals(first.headings[0]) && !draft.decided.has(first)) {
    const fact = `${quoted(first.question ?? first.name)} seems to list what people cannot take, and nothing says what they want.`;
    draft.refuse(first, fact, draft.remedy("Read it as what they want", "choice", ...columns));
  }
  const isChosen = (part: string) =>
    columns.some(({ contents }) => contents.labels.some((cell) => cell.includes(part)));
  for (const column of draft.open.filter(({ headings }) => asksRefusals(headings[0]))) {
    if (!column.contents.labels.some((label) => partsOf(label, draft.separator ?? ",").some(isChosen))) continue;
    const remedy = draft.remedy("Leave it out", "ignore", column);
    draft.assign(column, "conflict", "names items that a person must not get.", remedy);
  }
}

/** The choices of another question, and after an empty column a list of the items with their seats. */
function leaveOutOtherTables(draft: Draft, columns: readonly Column[]): void {
  const others = draft.open.filter((column) => choiceNumber(column.headings[0]) && column.contents.filled > 0);
  draft.leaveOut(others, "belongs to another question", "belong to another question", () =>
    draft.remedy("Read the other question instead", "ignore", ...columns),
  );
  const isPastGap = ({ column }: Column) => column > columns[0].column && !draft.layout.columns.includes(column - 1);
  const start = draft.open.find((column) => isPastGap(column) && ITEM_HEADING.test(column.folded))?.column ?? Infinity;
  const beside = draft.open.filter(({ column }) => column >= start);
  draft.leaveOut(beside, "is another table", "are another table");
}

/** Under the choices a sheet may count them, in all or for each item. */
function leaveOutTallies(draft: Draft, rows: readonly RowLine[], columns: readonly Column[]): void {
  const items = new Set(columns.flatMap(({ contents }) => contents.words));
  for (const line of rows) {
    if (columns.some(({ column }) => isText(line.row, column))) continue;
    if (isSummary(line) || (items.has(line.name) && looksNumeric(cellAt(line.row, columns[0].column))))
      draft.assign(line, "ignore", "counts the choices, and is left out.");
  }
}
