// Guesses whether a matrix has its agents down the side or along the top.
import { quoted } from "../grid";
import { mention } from "../lines";
import type { Column } from "./columns";
import type { Draft } from "./draft";
import * as words from "./headings";

/** `Ida`, `Robert Jr.`, `Dr. van Dijk`, `Student 3`. */
const PERSONAL_NAME = /^(?:\p{Lu}\p{Ll}|\p{Lu}[.'’]|\p{Lo})[\p{L}\p{M} .,'’-]*$/u;

export function guessDirection(draft: Draft): void {
  const { transpose } = draft.options;
  const [names] = draft.withRole("name");
  const sign = transpose === undefined ? signOfItemsInRows(draft) : undefined;
  draft.agentsIn = (transpose ?? sign) ? "columns" : "rows";
  const [toRows, toColumns] = [false, true].map((transpose) => ({
    label: `Read the ${transpose ? "columns" : "rows"} as people`,
    options: { transpose },
  }));
  if (sign)
    draft.note(sign, `going by ${mention(sign)}, the rows are read as items and the columns as people.`, toRows);
  else if (transpose && /^agents?$/.test(names?.folded)) {
    draft.note(names, `this says ${quoted(names.name)}, but the columns are read as people.`, toRows);
  } else if (transpose === undefined && names && words.ITEM_HEADING.test(names.folded)) {
    draft.note(names, `this says ${quoted(names.name)}, but the rows are read as people.`, toColumns);
  } else if (transpose === undefined && names && !words.PERSON_HEADING.test(names.folded) && sharePoints(draft)) {
    draft.note(
      names,
      "each column has the same sum, as if it were one person's points, but the rows are read as people.",
      toColumns,
    );
  }
}

/** The column that shows it, if one does. */
function signOfItemsInRows(draft: Draft): Column | undefined {
  const [names] = draft.withRole("name");
  if (draft.withRole("limit", "entitlement").length > 0) return undefined;
  const [seats] = draft.withRole("seats");
  if (seats) return seats;
  if (
    !names ||
    words.PERSON_HEADING.test(names.folded) ||
    draft.columns.some(({ contents }) => contents.isMostly("time"))
  )
    return undefined;
  const labels = draft.columns.filter(({ column }) => column <= names.column);
  const things = labels.find(({ folded }) => words.THING_HEADING.test(folded));
  if (things) return things;
  const numeric = draft.open.filter(({ contents }) => contents.counts.number > 0);
  const offers = labels.findLast(
    ({ folded, contents }) =>
      words.ITEM_HEADING.test(folded) && (contents === names.contents || contents.variety === 1),
  );
  const isGeneric = words.NAME_HEADING.test(names.folded);
  const signs = [words.APPRAISAL_HEADING, ...(isGeneric && !offers ? [] : [words.SEATS_HEADING, words.PRICE_HEADING])];
  if (offers ?? names.name === "") signs.push(words.AMOUNT_HEADING);
  const ends = numeric.length > 2 ? [numeric[0], numeric[1], numeric[numeric.length - 1]] : [];
  const figure = ends.find(({ folded }) => signs.some((heading) => heading.test(folded)));
  if (figure) return figure;
  const people = draft.open.filter(({ contents, folded }) => contents.filled > 0 && !words.REMARK_HEADING.test(folded));
  const isPerson = ({ name, folded }: Column) =>
    PERSONAL_NAME.test(name) || words.PERSON_HEADING.test(folded.replace(/ ?(?:\d+|\b\p{L})$/u, ""));
  return people.length > 1 && people.every(isPerson) ? offers : undefined;
}

/** Whether the columns all have one sum, and the rows do not. */
function sharePoints(draft: Draft): boolean {
  const columns = draft.open.filter(({ contents }) => contents.filled > 0 && contents.texts === 0);
  const { body } = draft.layout;
  if (columns.length < 2 || body.length < 3) return false;
  const sum = (cells: unknown[]) => cells.reduce((total: number, cell) => total + (Number(cell) || 0), 0);
  const sumOf = ({ column }: Column) => sum(body.map(({ cells }) => cells[column]));
  const first = sumOf(columns[0]);
  if (first < 10 || columns.some((column) => sumOf(column) !== first)) return false;
  return new Set(body.map(({ cells }) => sum(columns.map(({ column }) => cells[column])))).size > 1;
}
