// Guesses whether a table's cells name items: in columns of first and later choices, or several to a cell.
import { type Cell, cellAt, labelAt, type Row } from "../grid";
import { listed } from "../notices";
import { builtInMeaning, choiceNumber, ordinalOf, stepOf } from "./answers";
import { type Column, isAnswers } from "./columns";
import type { Draft } from "./draft";
import { asksRefusals, fold, MENTIONS_COMPANION, MENTIONS_OFFER, VALUE_HEADING } from "./headings";
import { mainColumns } from "./own-columns";
import { gridOfTicks, isRanking, separatorIn } from "./several";

export interface Choices {
  /** With the rank of each. */
  readonly columns: ReadonlyMap<Column, number>;
  /** Between the items of one cell. */
  readonly separator?: string;
  readonly isRanked: boolean;
}

/** A few people do name one item twice. */
const MOSTLY = 0.8;

/** Where the user or the headings say so. */
export function headedChoices(draft: Draft): Choices | undefined {
  const numberOf = ({ name, headings }: Column) => choiceNumber(name) ?? ordinalOf(name) ?? choiceNumber(headings[0]);
  const numbered = (columns: Column[]) =>
    new Map(columns.map((column, index) => [column, numberOf(column) ?? index + 1]));
  const given = draft.withRole("choice");
  const { open } = draft;
  const all = open.filter((column) => numberOf(column) !== undefined);
  const ofItems = all.filter(({ headings }) => !MENTIONS_COMPANION.test(fold(headings[0])));
  const asked = ofItems.length > 1 ? ofItems : all;
  const headed = mainSeries(draft, withoutFollowUps(numbered(asked)));
  if (given.length > 0) {
    const columns = draft.columns.filter((column) => given.includes(column) || headed.includes(column));
    const separator = headed.length === 0 ? separatorIn(columns) : undefined;
    const isRanked = columns.length > 1 ? !separator : isRanking(given[0], separator);
    return { columns: numbered(columns), separator, isRanked };
  }
  if (draft.withRole("value").length > 0) return undefined;
  if (new Set(headed.map(numberOf)).size < 2 || !headed.some((column) => numberOf(column) === 1)) return undefined;
  const choices = { columns: numbered(headed), isRanked: true };
  if (headed.some(({ contents }) => contents.texts > 0)) return headed.every(hasMeanings) ? undefined : choices;
  // Items may be numbered. But shifts may be called First and Second, and proposals Choice 1 and Choice 2.
  const isWhole = headed.every(({ contents }) =>
    [...contents.cells.keys()].every((cell) => /^\d+$/.test(String(cell))),
  );
  if (!isWhole || !differWithinRows(draft, headed)) return undefined;
  const numbers = [...new Set(headed.flatMap(({ contents }) => [...contents.cells.keys()].map(Number)))].sort(
    (a, b) => a - b,
  );
  const isNumbering =
    2 * numbers.length > numbers[numbers.length - 1] - numbers[0] || numbers.length < draft.layout.body.length;
  const asksChoice = ({ headings: [heading] }: Column) =>
    choiceNumber(heading) !== undefined && (isNumbering || !/\d\W*$/.test(heading));
  if (headed.every(asksChoice)) return choices;
  const fact = `the columns ${listed(headed.map(({ name }) => name))} are read as items.`;
  draft.note(headed[0], fact, draft.remedy("Read their cells as the numbers of chosen items", "choice", headed[0]));
  return undefined;
}

/** Where the contents say so: several items to a cell, or words that recur across the table but not within a row. */
export function unheadedChoices(draft: Draft): Choices | undefined {
  if (draft.withRole("value").length > 0 || draft.hasGivenWords) return undefined;
  const rest = mainColumns(draft);
  const all = rest.slice(1).filter((column) => !draft.roleOf(column));
  const wishes = all.filter((column) => !asksRefusals(column.headings[0]));
  const open = wishes.some(({ contents }) => contents.texts > 0) ? wishes : all;
  const grid = gridOfTicks(open);
  if (grid) return { ...grid, columns: new Map(grid.columns.map((column) => [column, 1])), isRanked: false };
  const among = rest.filter((column) => open.includes(column) || !all.includes(column));
  const shared = open.filter((column) => column.contents.isMostly("word", "date", "slip") && isAnswers(column, among));
  const vocabulary = new Set(shared.flatMap(({ contents }) => contents.labels));
  const isNumbered = shared.every(({ name }, index) => name.replace(/\D/g, "") === String(index + 1));
  const isHeaded = isNumbered || shared.every(({ folded }) => MENTIONS_OFFER.test(folded));
  const isEnough = shared.length > (isHeaded ? 1 : 2) && draft.layout.body.length > (isHeaded ? 2 : 3);
  const areItems = vocabulary.size >= Math.max(3, shared.length) && !shared.some(hasMeanings);
  const choices = { columns: new Map(shared.map((column, index) => [column, index + 1])), isRanked: true };
  if (areItems && (isEnough || startsWithChoices(choices)) && differWithinRows(draft, shared)) return choices;
  const numeric = open.filter(({ contents }) => contents.isMostly("number"));
  if (numeric.some(({ folded }) => VALUE_HEADING.test(folded))) return undefined;
  const hasOtherAnswers = numeric.length > (draft.isForm ? 1 : 0) || shared.length > 1;
  const lists = [...(draft.isForm ? rest.slice(0, 1) : []), ...open].flatMap((column) => {
    const separator = separatorIn([column]);
    return separator ? [{ columns: new Map([[column, 1]]), separator, isRanked: isRanking(column, separator) }] : [];
  });
  return lists.find(({ isRanked }) => isRanked && draft.isForm) ?? (hasOtherAnswers ? undefined : lists.at(0));
}

/** Whether the supposed header names chosen items, as the rows under it do. */
export function startsWithChoices({ columns }: Choices): boolean {
  const all = [...columns.keys()];
  const recurring = all.filter(({ name }) => all.some(({ contents }) => contents.cells.has(name)));
  return 2 * recurring.length > all.filter(({ name }) => name !== "").length;
}

/** `Why is that your first choice?` follows the choice and has answers of its own, unlike a second first choice. */
function withoutFollowUps(ranks: ReadonlyMap<Column, number>): Map<Column, number> {
  const all = [...ranks];
  const leading = all.filter(([, rank], index) => rank !== all[index - 1]?.[1]).map(([column]) => column);
  const isChosen = (cell: Cell) => leading.some(({ contents }) => contents.cells.has(cell));
  return new Map(
    all.filter(([{ contents }]) => 2 * [...contents.cells.keys()].filter(isChosen).length >= contents.cells.size),
  );
}

/**
 * Where the ranks start again, another question starts: one about a second term, say. The longest counts,
 * and with it those that nobody answered as well, as the branches of a form are.
 */
function mainSeries({ layout: { body } }: Draft, ranks: ReadonlyMap<Column, number>): Column[] {
  const all: Column[][] = [];
  for (const [column, rank] of ranks) {
    const last = all.at(-1);
    const isAgain = last?.some((other) => ranks.get(other) === rank) && ranks.get(last[last.length - 1]) !== rank;
    if (last && !isAgain) last.push(column);
    else all.push([column]);
  }
  const [main = []] = all.toSorted((a, b) => b.length - a.length);
  const answers = (row: Row, series: Column[]) => series.some(({ column }) => cellAt(row, column) !== "");
  const isBranch = (series: Column[]) => {
    const rows = body.filter((row) => answers(row, series));
    return 2 * rows.filter((row) => answers(row, main)).length < rows.length;
  };
  return all.filter((series) => series === main || isBranch(series)).flat();
}

function hasMeanings({ contents }: Column): boolean {
  return (
    contents.words.length > 0 &&
    contents.words.every((word) => (builtInMeaning(word) ?? ordinalOf(word) ?? stepOf(word)) !== undefined)
  );
}

function differWithinRows({ layout: { body } }: Draft, columns: readonly Column[]): boolean {
  const differing = body.filter((row) => {
    const filled = columns.filter(({ column }) => cellAt(row, column) !== "");
    return new Set(filled.map(({ column }) => labelAt(row, column).name)).size === filled.length;
  });
  return differing.length >= MOSTLY * body.length;
}
