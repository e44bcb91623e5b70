// Guesses which columns say who or what a row is about.
import { quoted } from "../grid";
import { rowLine } from "../lines";
import { listed } from "../notices";
import { type Column, isAnswers } from "./columns";
import type { Draft } from "./draft";
import { arePeople } from "./first-names";
import * as words from "./headings";
import { ownColumns, personalId } from "./own-columns";

/** Names may repeat now and then, as answers do all the time. */
const VARIED = 0.6;
/** As in a date, a day, a place and a time. */
const MOST_PARTS = 4;

/** Of a table with a row for each agent or item. */
export function guessNames(draft: Draft): void {
  if (draft.withRole("name").length === 0) {
    const names = firstAndLastNames(draft) ?? completed(draft, likeliestNames(draft));
    for (const column of names) draft.assign(column, "name");
    if (names.length === 0) draft.note(undefined, "no column has names, so each person goes by the number of the row.");
    else if (names.length > 1 && !firstAndLastNames(draft, names)) {
      const fact = `the columns ${listed(names.map(({ name }) => name))} are joined into one name.`;
      draft.note(names[0], fact, draft.remedy(`Take only ${quoted(names[0].name)}`, "name", names[0]));
    }
  }
  guessId(draft);
}

/** Where a form has a child's name, a parent's is not the one. */
function withoutCompanions(columns: readonly Column[]): readonly Column[] {
  const own = columns.filter(({ headings }) => !words.MENTIONS_COMPANION.test(words.fold(headings[0])));
  return own.some(({ folded, contents }) => words.MENTIONS_NAME.test(folded) && contents.texts > 0) ? own : columns;
}

export function firstAndLastNames(draft: Draft, among = withoutCompanions(draft.open)): Column[] | undefined {
  const find = (heading: RegExp, other?: Column) =>
    among.find((column) => column !== other && heading.test(column.folded) && isFilledText(draft, column));
  const [first, last] = [find(words.FIRST_NAME), find(words.LAST_NAME)];
  // "First name and surname" is one column. Beside "Vorname", "Name" is the last name.
  const pair = [first ?? find(words.NAME_HEADING, last), last ?? find(words.NAME_HEADING, first)];
  const found = among.filter((column) => pair.includes(column));
  return (first ?? last) && found.length === 2 ? found : undefined;
}

export function guessId(draft: Draft): void {
  if (draft.withRole("id").length > 0) return;
  const [names, ...moreNames] = draft.withRole("name");
  const filled = draft.open.filter(({ contents }) => contents.filled > 0);
  const isCounter = (column: Column) =>
    (words.COUNTER_HEADING.test(column.folded) && column.name !== "") ||
    (column.column < names?.column && (column.name === "" || (!isList && isNumberHeading(column))));
  const isList = draft.withRole("item").length > 0;
  // Such as the room of a second rug, or the class of a second Ida.
  const tellsApart = (column: Column) =>
    moreNames.length === 0 &&
    names?.contents.variety < 1 &&
    column.column < names.column &&
    new Set(draft.layout.body.map((row) => rowLine(row, [column.column, names.column]).name)).size >
      names.contents.cells.size;
  const id =
    personalId(filled) ??
    filled.find((column) => isCounter(column) && (column.column < names?.column || column.folded === "id")) ??
    (isList || draft.isForm ? undefined : filled.find(tellsApart));
  if (id) draft.assign(id, "id");
  if (id?.contents.isMostly("number") && !draft.hasTimes && draft.withRole("item", "choice").length === 0) {
    const fact = id.name === "" ? "this column numbers" : `the numbers under ${quoted(id.name)} identify`;
    draft.note(
      id,
      `${fact} the rows, and ${id.name === "" ? "is" : "are"} not read as values.`,
      draft.remedy("Read them as values", "value", id),
    );
  }
}

function likeliestNames(draft: Draft): Column | undefined {
  const own = new Set(ownColumns(draft));
  const open = withoutCompanions(draft.open.filter((column) => !own.has(column)));
  const texts = open.filter((column) => isFilledText(draft, column) && !isAnswers(column, open));
  const mostVaried = (columns: Column[]) => columns.toSorted((a, b) => b.contents.variety - a.contents.variety).at(0);
  const headed = (...headings: RegExp[]) =>
    mostVaried(texts.filter(({ folded }) => headings.some((heading) => heading.test(folded))));
  const isVaried = (column?: Column) => column !== undefined && column.contents.variety >= VARIED;
  const byHeading = [headed(words.NAME_HEADING, words.PERSON_HEADING, words.THING_HEADING)];
  if (draft.isForm) byHeading.push(headed(words.MENTIONS_NAME));
  const named = byHeading.find((column) => column && (isVaried(column) || column === texts[0]));
  if (named) return named;
  const ids = draft.open.filter(({ contents }) => 2 * contents.filled > draft.layout.body.length);
  const id = personalId(ids);
  const counter = ids.find(({ folded, name }) => name !== "" && words.COUNTER_HEADING.test(folded));
  // Text after the values is a remark, and text far into a form is an answer.
  const firstValues = open.find((column) => column.contents.counts.number > 0 && !isNumbering(draft, column));
  const isLeading = ({ column, question }: Column) =>
    question === undefined && column <= (firstValues?.column ?? Infinity);
  // What follows a student's number may be a name, or else a class or a department.
  const isTrait = (column: Column) =>
    id !== undefined && id.column < column.column && (!isVaried(column) || words.TRAIT_HEADING.test(column.folded));
  const leading = texts.filter((column) => column !== counter && isLeading(column) && !isTrait(column));
  if (!draft.isForm)
    return (
      leading.at(0) ??
      id ??
      (arePeople(open)
        ? texts.find(({ folded }) => words.ITEM_HEADING.test(folded) || folded === "description")
        : undefined) ??
      draft.open.find((column) => column === draft.columns[0] && isFilledText(draft, column)) ??
      open.at(0)
    );
  if (id?.contents.isMostly("word")) return id;
  const isShort = ({ name }: Column) => name.split(" ").length <= 4;
  const [first] = leading.filter((column) => isVaried(column) && (!id || isShort(column)));
  return (
    first ??
    id ??
    counter ??
    open.find((column) => words.PERSON_HEADING.test(column.folded)) ??
    open.slice(0, 1).find(isNumberHeading)
  );
}

/** A day and a shift, or two names under headings that we do not know, name a row only together. */
function completed(draft: Draft, names: Column | undefined): Column[] {
  if (!names) return [];
  const { open, layout } = draft;
  const isHeaded = [words.NAME_HEADING, words.PERSON_HEADING].some((heading) => heading.test(names.folded));
  if (names.contents.variety === 1 || isHeaded) return [names];
  const own = ownColumns(draft);
  const count = (columns: readonly Column[]) => {
    const places = columns.map(({ column }) => column);
    return new Set(layout.body.map((row) => rowLine(row, places).name)).size;
  };
  const joined = [names];
  for (const next of open.slice(open.indexOf(names) + 1).slice(0, MOST_PARTS - 1)) {
    const isAnswered = next.contents.isMostly("word") && isAnswers(next, open);
    if (!isFilledText(draft, next) || own.includes(next) || isAnswered) break;
    if (count([...joined, next]) > count(joined)) joined.push(next);
  }
  return joined;
}

/** Such as `Lot #` and `Room`. */
function isNumberHeading({ folded, contents }: Column): boolean {
  const headings = [words.MENTIONS_NUMBER, words.ITEM_HEADING];
  return (
    contents.texts === 0 &&
    contents.variety === 1 &&
    !words.AMOUNT_HEADING.test(folded) &&
    headings.some((heading) => heading.test(folded))
  );
}

function isNumbering(draft: Draft, column: Column): boolean {
  const isHeaded = [words.COUNTER_HEADING, words.ID_HEADING].some((heading) => heading.test(column.folded));
  return column === draft.columns[0] && (isHeaded || column.contents.variety === 1) && draft.columns.length > 3;
}

function isFilledText({ layout }: Draft, { contents }: Column): boolean {
  return 2 * contents.filled >= layout.body.length && contents.isMostly("word", "slip", "date", "time");
}
