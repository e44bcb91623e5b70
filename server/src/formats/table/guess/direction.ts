// Guesses whether a matrix has its agents down the side or along the top.
import { cellAt, quoted } from "../grid";
import { type Line, mention, type RowLine } from "../lines";
import type { Remedy } from "../reading";
import { type Column, isAnswers } from "./columns";
import type { Draft } from "./draft";
import { measuresAmong } from "./figures";
import { arePeople } from "./first-names";
import * as words from "./headings";

const TO_ROWS: Remedy = { label: "Read the rows as people", options: { transpose: false } };
const TO_COLUMNS: Remedy = { label: "Read the columns as people", options: { transpose: true } };
/** Rows that only a sheet with items down the side has. */
const SHARE_ROW = words.only("(?:fair|equal) share|share(?: of .*)?|entitlement");
/** Corners that head things as often as projects or tasks do. */
const DESCRIBING = words.only("title|description|time");
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?(?![a-z])/;

export function guessDirection(draft: Draft, rows: readonly RowLine[]): void {
  const { transpose } = draft.options;
  const names = draft.withRole("name").at(-1);
  const sign = transpose === undefined ? signOfItemsInRows(draft, rows) : undefined;
  draft.agentsIn = (transpose ?? sign) ? "columns" : "rows";
  if (sign) {
    draft.note(sign, `going by ${mention(sign)}, the rows are read as items and the columns as people.`, TO_ROWS);
  } else if (names && transpose && /^agents?$/.test(names.folded)) {
    draft.note(names, `this says ${quoted(names.name)}, but the columns are read as people.`, TO_ROWS);
  } else if (names && transpose === undefined && !words.PERSON_HEADING.test(names.folded)) {
    const doubt = doubtOfAgentsInRows(draft, names, rows);
    if (doubt) draft.note(names, `${doubt}, but the rows are read as people.`, TO_COLUMNS);
  }
}

/** The line that shows it, if one does. */
function signOfItemsInRows(draft: Draft, rows: readonly RowLine[]): Line | undefined {
  const isOfAgents = (line: Line) => ["limit", "entitlement"].includes(draft.roleOf(line) ?? "");
  if (draft.columns.some(isOfAgents) || rows.some((row) => draft.roleOf(row) === "seats")) return undefined;
  const said = draft.withRole("seats").at(0) ?? rows.find(isOfAgents);
  const names = draft.withRole("name").at(-1);
  if (said || !names || words.PERSON_HEADING.test(names.folded) || draft.hasTimes) return said;

  const labels = draft.columns.filter(({ column }) => column <= names.column);
  const things = labels.find(({ folded }) => words.THING_HEADING.test(folded));
  const offers = labels.findLast(
    (column) => isOverItems(column) && (draft.roleOf(column) || column.contents.variety === 1),
  );
  const columns = valueColumns(draft);
  const signs = [words.APPRAISAL_HEADING];
  if (offers || arePeople(columns)) signs.push(words.PRICE_HEADING, words.SEATS_HEADING);
  if (offers || names.name === "" || (arePeople(columns) && !arePeople(rows))) signs.push(words.AMOUNT_HEADING);
  const figure = endsOf(columns).find(({ folded }) => signs.some((heading) => heading.test(folded)));
  const shares = rows.find(({ name }) => SHARE_ROW.test(words.fold(name)));
  const bySums = () => (!arePeople(rows) && sharePoints(columns, rows) ? columns[0] : undefined);
  // Projects may compete for `Lab time`, but hardly for `Minutes`.
  const isMeasured = measuresAmong(columns).some(({ folded }) => folded.search(words.MENTIONS_MEASURE) === 0);
  const areOffered = arePeople(columns) || (!arePeople(rows) && (isMeasured || areTimes(draft)));
  return (
    things ??
    figure ??
    shares ??
    (areOffered ? offers : undefined) ??
    (arePeople(columns) ? (areTimes(draft) ? columns[0] : bySums()) : undefined)
  );
}

function isOverItems({ folded }: Column): boolean {
  return words.ITEM_HEADING.test(folded) || DESCRIBING.test(folded);
}

/** Whether the rows are named by days or times, as shifts are. */
function areTimes(draft: Draft): boolean {
  const [{ contents }] = draft.withRole("name");
  const isTime = (label: string) => WEEKDAY.test(words.fold(label)) || /\d:\d\d/.test(label);
  return contents.isMostly("date", "time") || 2 * contents.labels.filter(isTime).length > contents.cells.size;
}

function doubtOfAgentsInRows(draft: Draft, names: Column, rows: readonly RowLine[]): string | undefined {
  if (isOverItems(names)) return `this says ${quoted(names.name)}`;
  if (areTimes(draft) && !draft.isForm) return "these are days or times";
  const columns = valueColumns(draft);
  const figure = endsOf(columns).find(
    ({ folded }) => words.PRICE_HEADING.test(folded) || words.SEATS_HEADING.test(folded),
  );
  if (figure && !arePeople(rows)) return `${mention(figure)} may tell about items`;
  if (arePeople(columns) && !arePeople(rows) && !draft.isForm) return "the headings look like people's names";
  return sharePoints(columns, rows) ? "each column has the same sum, as one person's points would" : undefined;
}

function valueColumns(draft: Draft): Column[] {
  return draft.open.filter((column) => column.contents.counts.number > 0 || isAnswers(column, draft.columns));
}

/** Where a figure would stand beside the values of two people or more. */
function endsOf(columns: readonly Column[]): Column[] {
  return columns.length > 2 ? [columns[0], columns[columns.length - 1]] : [];
}

/** Whether the columns all have one sum, and the rows do not. */
function sharePoints(columns: readonly Column[], rows: readonly RowLine[]): boolean {
  if (columns.length < 2 || rows.length < 3) return false;
  const sum = (across: readonly Column[], down: readonly RowLine[]) =>
    down.reduce((all, { row }) => across.reduce((sum, { column }) => sum + (Number(cellAt(row, column)) || 0), all), 0);
  const first = sum([columns[0]], rows);
  if (first < 10 || columns.some((column) => sum([column], rows) !== first)) return false;
  return new Set(rows.map((row) => sum(columns, [row]))).size > 1;
}
