// Guesses whether a table is a list, with an agent, an item and a value in each row, and which column is which.
import { cellAt, labelAt, placeOf, quoted } from "../grid";
import { rowLine } from "../lines";
import type { Role } from "../reading";
import { numberIn } from "../words";
import { builtInMeaning, CHOICE_HEADING } from "./answers";
import { type Column, isAnswers } from "./columns";
import { kindOf } from "./contents";
import type { Draft } from "./draft";
import { guessListFigures } from "./figures";
import * as words from "./headings";
import { leaveOutTotals, repeats } from "./list-totals";
import { firstAndLastNames, guessId } from "./names";
import { mainColumns } from "./own-columns";

export interface ListColumns {
  readonly names: readonly Column[];
  readonly item: Column;
  /** Without one, each entry is worth 1. */
  readonly value?: Column;
  /** Nothing but the contents speaks for a list. */
  readonly isGuess?: boolean;
}

/** Where the rows name fewer agents than this part of their number, an agent has several rows by design. */
const REPEATING = 0.65;

/** Undefined if the table is no list. Headings say which column is which; without them, the contents do. */
export function findList(draft: Draft): ListColumns | undefined {
  const rest = mainColumns(draft);
  const headed = byHeadings(draft, rest);
  if (headed) return headed;
  const list = byContents(draft, rest);
  if (!list || draft.roleOf(list.item) || (draft.roleOf(list.names[0]) ?? "name") !== "name") return undefined;
  const [first] = list.names;
  const isHeadedSwapped = words.ITEM_HEADING.test(first.folded) && isAgents(list.item);
  return draft.options.transpose || isHeadedSwapped ? { ...list, names: [list.item], item: first } : list;
}

/** The first row is an entry if it has a value, or a name that later rows use. Lists that were joined repeat their header. */
export function startsWithEntry({ layout }: Draft, { names, item, value }: ListColumns): boolean {
  const [header] = layout.header;
  if (layout.header.length !== 1 || !value) return false;
  const rows = layout.body.filter((row) => !repeats(row, header));
  const recurs = ({ column, name }: Column) => name !== "" && rows.some((row) => labelAt(row, column).name === name);
  const kind = kindOf(cellAt(header, value.column));
  return (kind !== "word" && value.name !== "") || [...names, item].some(recurs);
}

export function guessList(draft: Draft, { names, item, value, isGuess }: ListColumns): void {
  for (const column of names) draft.assign(column, "name");
  draft.assign(item, "item");
  if (draft.withRole("name").length === 0) {
    draft.nameRows();
    return draft.refuse(item, "this column names the items, but none names the people.");
  }
  if (!draft.decided.has(item)) completeItem(draft, item);
  if (value) draft.assign(value, "value");
  else draft.note(item, "the list has no values, so each item that a person names is worth 1.");
  const isOneRowEach = names.every(({ contents }) => contents.variety === 1);
  if (isGuess && draft.layout.header.length > 0 && (isOneRowEach || item.contents.texts === 0)) {
    const fact = "the table is read as a list, with a person, an item and its value in each row.";
    draft.note(item, fact, draft.remedy(`Read ${quoted(item.name)} as an item`, "value", item));
  }
  guessId(draft);
  guessListFigures(draft);
  for (const column of draft.open) {
    if (words.CONFLICT_HEADING.test(column.folded)) {
      draft.assign(
        column,
        "conflict",
        "marks items that a person must not get.",
        draft.remedy("Leave it out", "ignore", column),
      );
    } else if (column.name === "") refuseStrayCell(draft, column);
  }
  const remedy = (column: Column) => draft.remedy(`Take the values from ${quoted(column.name)}`, "value", column);
  draft.leaveOut(draft.open, "is no part of the list", "are no part of the list", remedy);
  leaveOutTotals(draft, item, value);
}

/** Where a person has several rows for one day, the shift is part of the item. */
function completeItem(draft: Draft, item: Column): void {
  const count = (more: readonly Column[]) => {
    const places = [...draft.withRole("name", "item"), ...more].map(({ column }) => column);
    return new Set(draft.entries.map((row) => rowLine(row, places).name)).size;
  };
  for (const column of draft.open.filter(({ folded, isStamp }) => words.ITEM_HEADING.test(folded) && !isStamp)) {
    if (count([column]) === count([])) continue;
    const reason = `names the items together with ${quoted(item.name)}.`;
    draft.assign(column, "item", reason, draft.remedy("Leave it out", "ignore", column));
  }
}

function byHeadings(draft: Draft, rest: readonly Column[]): ListColumns | undefined {
  const find = (role: Role, isHeaded: (column: Column) => boolean) => {
    const given = draft.withRole(role);
    return given.length > 0 ? given : draft.open.filter((column) => column.question === undefined && isHeaded(column));
  };
  const isNamed = ({ contents }: Column) => contents.filled > 0 || draft.layout.body.length === 0;
  const items = find("item", (column) => words.ITEM_HEADING.test(column.folded) && isNamed(column));
  const values = find(
    "value",
    ({ folded, contents }) =>
      words.VALUE_HEADING.test(folded) || (words.RANK_HEADING.test(folded) && contents.isMostly("number")),
  );
  const agents = find("name", (column) => isAgents(column) && isNamed(column));
  const byName = agents.find(({ contents }) => contents.texts > 0) ?? agents.at(0);
  const byAddress = draft.open.find(({ contents }) => contents.isMostly("address"));
  const given = draft.withRole("name");
  const names = given.length > 0 ? given : (firstAndLastNames(draft) ?? [byName ?? byAddress].filter((one) => !!one));
  const others = rest.filter((column) => ![...names, ...agents, ...items, ...values].includes(column));
  const numeric = others.filter(
    ({ contents, folded }) => contents.counts.number > 0 && !words.TRAIT_HEADING.test(folded),
  );

  if (draft.withRole("item").length > 0) {
    const value = values.at(0) ?? numeric.findLast((column) => !draft.roleOf(column));
    const unnamed = draft.open.filter((column) => column !== value).slice(0, 1);
    return { names: names.length > 0 ? names : unnamed, item: items[0], value };
  }
  if (names.length === 0 || draft.withRole("value").length > 1) return undefined;
  if (items.length > 0 && values.length > 0) {
    const isHeaded = draft.columns.some(({ folded }) => words.VALUE_HEADING.test(folded));
    const isWide = items[0].contents.texts === 0 && numeric.length > 0;
    const isMatrix = names[0].contents.variety === 1 && (isWide || !isHeaded || holdsValues(draft, items[0]));
    const isGuess = names[0].contents.variety === 1 && items[0].contents.texts === 0;
    return isMatrix ? undefined : { names, item: items[0], value: values[0], isGuess };
  }
  const asksWhich = ({ name, folded, contents }: Column) =>
    draft.isForm && /^(?:which|choose|select|pick) /.test(folded) && !words.asksRefusals(name) && contents.variety < 1;
  // Who chose what, as Moodle's choice activity has it.
  const chosen = items.at(0) ?? others.find(({ folded }) => CHOICE_HEADING.test(folded)) ?? others.find(asksWhich);
  const isOnlyAnswer = numeric.length === 0 && !others.some((column) => isAnswers(column, rest));
  if (
    rest.length === 2 &&
    chosen?.contents.texts === 0 &&
    names[0].contents.variety < 1 &&
    !draft.isForm &&
    !draft.roleOf(chosen)
  )
    return { names, item: chosen };
  const isSingle = chosen?.contents.words.every((word) => !/[;,|]/.test(word)) && chosen.contents.isMostly("word");
  if (!chosen || draft.roleOf(chosen) || values.length > 0 || !isOnlyAnswer || !isSingle) return undefined;
  return isAnswers(chosen, rest) ? undefined : { names, item: chosen };
}

function byContents(draft: Draft, rest: readonly Column[]): ListColumns | undefined {
  const { header, body } = draft.layout;
  const isCounter =
    rest.length > 3 &&
    words.COUNTER_HEADING.test(rest[0].folded) &&
    rest[0].contents.variety === 1 &&
    rest[0].contents.texts === 0;
  const columns = rest.slice(isCounter ? 1 : 0);
  if (columns.length < 3 || columns.some(({ question }) => question !== undefined)) return undefined;
  const [first, second] = columns;
  const value = columns[columns.length - 1];
  const list = { names: [first], item: second, value };
  const isAboutPerson =
    value.folded === "id" || [words.AMOUNT_HEADING, words.TRAIT_HEADING].some((heading) => heading.test(value.folded));
  if (firstAndLastNames(draft, [first, second]) || (draft.isForm && isAboutPerson)) return undefined;
  const isBetweenText = columns.slice(2, -1).every(({ contents }) => contents.counts.number === 0);
  const pairs = () => new Set(body.map((row) => `${cellAt(row, first.column)}\t${cellAt(row, second.column)}`)).size;
  const hasRowIds = draft.columns.some(
    ({ folded, contents }) => words.ID_HEADING.test(folded) && contents.variety === 1,
  );
  const isBids = kindOf(second.name) === "number" && builtInMeaning(value.name) !== undefined;
  const isRepeating =
    isBids || (first.contents.variety < REPEATING && second.contents.variety < 1 && !draft.hasTimes && !hasRowIds);
  const isPlain = columns.length === 3 && second.contents.counts.number === 0;
  if (isRepeating && isBetweenText && !isAnswers(second, columns) && (isPlain || pairs() === body.length)) {
    return { ...list, isGuess: true };
  }
  if (columns.length > 3) return undefined;
  if (body.length === 0) return kindOf(cellAt(header[0], second.column)) === "word" ? list : undefined;
  const [isItems, isValues] = [words.ITEM_HEADING.test(second.folded), words.VALUE_HEADING.test(value.folded)];
  if (first.contents.variety === 1 && holdsValues(draft, second)) return undefined;
  if (isItems && isValues) return { ...list, isGuess: first.contents.variety === 1 && second.contents.texts === 0 };
  if (isAnswers(second, columns) && first.contents.variety === 1) return undefined;
  // Some text among the numbers makes it a matrix with a mistake, unless a heading says otherwise.
  const { counts, texts } = second.contents;
  if ((isItems || isValues) && texts > 0) return list;
  const hasValues = value.contents.counts.number > 0 || first.contents.variety < 1 || value.contents.filled === 0;
  return counts.word + counts.time > 2 * counts.number && hasValues ? { ...list, isGuess: true } : undefined;
}

/** Numbers with gaps or decimals among them, which the numbers of a list's items do not have. */
function holdsValues({ layout }: Draft, { contents }: Column): boolean {
  if (contents.filled === 0 || contents.texts > 0) return false;
  return (
    contents.filled < layout.body.length || [...contents.cells.keys()].some((cell) => !Number.isInteger(numberIn(cell)))
  );
}

function isAgents({ folded }: Column): boolean {
  return words.PERSON_HEADING.test(folded) || words.NAME_HEADING.test(folded) || folded === "id";
}

function refuseStrayCell(draft: Draft, column: Column): void {
  const row = draft.layout.body.find((row) => cellAt(row, column.column) !== "");
  if (!row) return;
  const fact = `${quoted(cellAt(row, column.column))} stands outside the list's columns.`;
  const mend = "A comma in a name or a number needs double quotes around it.";
  draft.refuse(
    { place: placeOf(row, column.column) },
    `${fact} ${mend}`,
    draft.remedy("Leave its column out", "ignore", column),
  );
}
