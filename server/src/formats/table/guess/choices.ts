// Guesses whether a table's cells name items: in columns of first and later choices, or several to a cell.
import { cellAt, labelAt, quoted } from "../grid";
import { mention } from "../lines";
import { listed } from "../notices";
import { partsOf } from "../words";
import { builtInMeaning, choiceNumber, ordinalOf, stepOf } from "./answers";
import { type Column, isAnswers } from "./columns";
import type { Draft } from "./draft";
import { guessAgentFigures } from "./figures";
import { fold, MENTIONS_RANKS, VALUE_HEADING } from "./headings";
import { guessNames } from "./names";
import { leaveOutOwnColumns, mainColumns } from "./own-columns";

export interface Choices {
  /** With the rank of each. */
  readonly columns: ReadonlyMap<Column, number>;
  /** Between the items of one cell. */
  readonly separator?: string;
  readonly isRanked: boolean;
}

/** As Microsoft Forms and Moodle join answers, as people write an order, and as Google Forms does. */
const SEPARATORS = [";", "\n", ">", ","];
/** A few people do name one item twice. */
const MOSTLY = 0.8;

/** Where the user or the headings say so. */
export function headedChoices(draft: Draft): Choices | undefined {
  const numberOf = ({ name, headings }: Column) => choiceNumber(name) ?? ordinalOf(name) ?? choiceNumber(headings[0]);
  const numbered = (columns: Column[]) =>
    new Map(columns.map((column, index) => [column, numberOf(column) ?? index + 1]));
  const given = draft.withRole("choice");
  const { open } = draft;
  const headed = open.filter((column) => numberOf(column) !== undefined && !isReasons(column, open));
  if (given.length > 0) {
    const columns = draft.columns.filter((column) => given.includes(column) || headed.includes(column));
    const separator = columns.length === 1 ? separatorIn(given[0]) : undefined;
    return { columns: numbered(columns), separator, isRanked: columns.length > 1 || isRanking(given[0], separator) };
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
  const open = rest.slice(1).filter((column) => !draft.roleOf(column));
  const shared = open.filter((column) => column.contents.isMostly("word", "date", "slip") && isAnswers(column, rest));
  const vocabulary = new Set(shared.flatMap(({ contents }) => contents.labels));
  const isNumbered = shared.every(({ name }, index) => name.replace(/\D/g, "") === String(index + 1));
  const isEnough = shared.length > (isNumbered ? 1 : 2) && draft.layout.body.length > (isNumbered ? 2 : 3);
  const areItems = vocabulary.size >= Math.max(3, shared.length) && !shared.some(hasMeanings);
  const choices = { columns: new Map(shared.map((column, index) => [column, index + 1])), isRanked: true };
  if (areItems && (isEnough || startsWithChoices(choices)) && differWithinRows(draft, shared)) return choices;
  const numeric = open.filter(({ contents }) => contents.isMostly("number"));
  if (numeric.some(({ folded }) => VALUE_HEADING.test(folded))) return undefined;
  const hasOtherAnswers = numeric.length > (draft.isForm ? 1 : 0) || shared.length > 1;
  const lists = [...(draft.isForm ? rest.slice(0, 1) : []), ...open].flatMap((column) => {
    const separator = separatorIn(column);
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

export function guessChoices(draft: Draft, { columns, separator, isRanked }: Choices): void {
  for (const [column, rank] of columns) {
    draft.assign(column, "choice");
    draft.ranks.set(column, rank);
  }
  draft.separator = separator;
  guessNames(draft);
  const [first] = columns.keys();
  if (separator && !draft.options.cells) {
    const fact = `each cell under ${quoted(first.name)} is read as several items`;
    const [label, cells] = isRanked
      ? ["Count them all alike", "values" as const]
      : ["Read them as ranked", "ranks" as const];
    draft.note(first, `${fact}, ${isRanked ? "the best first" : "each worth 1"}.`, { label, options: { cells } });
  }
  if (!separator && !draft.decided.has(first)) {
    const fact = `the cells from here on are read as the ${first.contents.texts > 0 ? "names" : "numbers"} of chosen items, the best first.`;
    draft.note(first, fact, draft.remedy("Read the columns as items", "value", first));
  }
  leaveOutOwnColumns(draft);
  guessAgentFigures(draft, draft.open, draft.nameRows());
  const remedy = (column: Column) =>
    column.contents.isMostly("number") && first.contents.texts > 0
      ? draft.remedy(`Read ${mention(column)} as how many items each person may get`, "limit", column)
      : draft.remedy(`Read ${mention(column)} as a choice`, "choice", column);
  draft.leaveOut(draft.open, "names no choice", "name no choices", remedy);
}

/** The one that cuts the cells into parts that recur. */
function separatorIn({ contents }: Column): string | undefined {
  if (!contents.isMostly("word", "slip")) return undefined;
  return SEPARATORS.find((separator) => {
    const lists = [...contents.cells.keys()].map((cell) => partsOf(String(cell), separator));
    const parts = lists.flat();
    const distinct = new Set(parts).size;
    const isSame = lists.length === 1 && separator === ";";
    return parts.length > lists.length && (distinct <= MOSTLY * parts.length || isSame);
  });
}

/** Everyone lists the same items, in orders of their own. */
function isRanking({ headings, contents }: Column, separator: string | undefined): boolean {
  if (!separator) return false;
  const sets = new Set([...contents.cells.keys()].map((cell) => partsOf(String(cell), separator).sort().join()));
  return separator === ">" || MENTIONS_RANKS.test(fold(headings[0])) || (sets.size === 1 && contents.cells.size > 1);
}

/** `Why is that your first choice?` */
function isReasons(column: Column, columns: readonly Column[]): boolean {
  const asksWhy = /^(?:why|reason|explain|warum|pourquoi|por que)|(?:reason|comment|motivation|justification)s?\W*$/;
  return asksWhy.test(column.folded) && !isAnswers(column, columns);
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
