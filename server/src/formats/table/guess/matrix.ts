// Guesses which way a matrix lies, and which of its rows and columns hold values.
import { cellAt, quoted } from "../grid";
import { checkLimit } from "../limits";
import { cellBetween, type Line, type RowLine } from "../lines";
import { listed } from "../notices";
import { ValueReader } from "../values";
import { wordKey } from "../words";
import { builtInMeaning, isOneBest } from "./answers";
import type { Column } from "./columns";
import { kindOf } from "./contents";
import { isSummary, leaveOutDerived, leaveOutExtremes } from "./derived";
import { guessDirection } from "./direction";
import type { Draft } from "./draft";
import { guessAgentFigures, guessItemFigures } from "./figures";
import * as words from "./headings";
import { filledColumns } from "./layout";
import { countsRows, guessNames, isAnswers, leaveOutOwnColumns } from "./names";

/** Of totals, seats and the like. */
const MOST_OTHER_ROWS = 1000;

export function guessMatrix(draft: Draft): void {
  guessNames(draft);
  guessDirection(draft);
  const isByRow = draft.agentsIn === "rows";
  // Counted before any work is spent on a great many rows.
  const named = draft.withRole("name").at(0)?.contents.filled ?? 0;
  checkLimit(isByRow ? "agents" : "goals", named - MOST_OTHER_ROWS);
  const rows = draft.nameRows();
  const kept = <T extends Line>(lines: readonly T[]) =>
    lines.filter((line) => (draft.roleOf(line) ?? "value") === "value");
  const plain = (lines: readonly Line[]) => kept(lines).filter((line) => line.name !== "" && !isSummary(line));

  leaveOutOwnColumns(draft);
  const values = new ValueReader(
    draft.entries,
    draft.open.map(({ column }) => column),
    draft.grid.isCommaSeparated,
  );
  const [guessAmongRows, guessAmongColumns] = isByRow
    ? [guessItemFigures, guessAgentFigures]
    : [guessAgentFigures, guessItemFigures];
  leaveOutExtremes(draft, draft.open, plain(rows), values);
  guessAmongColumns(
    draft,
    draft.open.filter(({ question }) => question === undefined),
    plain(rows),
  );
  leaveOutOtherQuestions(draft);
  leaveOutText(draft);
  leaveOutExtremes(draft, kept(rows), plain(draft.columns), values);
  guessAmongRows(draft, kept(rows), plain(draft.columns));
  leaveOutTextRows(draft, kept(rows), kept(draft.columns));
  leaveOutDerived(draft, kept(rows), plain(draft.columns), values);
  leaveOutDerived(draft, kept(draft.columns), plain(rows), values);
  checkNames(draft, kept(draft.columns));
}

/** Where a question has a column for each item, the form's other questions are about something else. */
function leaveOutOtherQuestions(draft: Draft): void {
  const groups = new Map<string, Column[]>();
  for (const column of draft.open) {
    if (column.question !== undefined) groups.set(column.question, [...(groups.get(column.question) ?? []), column]);
  }
  const answered = [...groups].filter(([, group]) =>
    group.some((column) => column.contents.counts.number > 0 || isAnswers(column, group) || isTicked(column)),
  );
  if (answered.length === 0) return;
  const asksRanks = ([question]: [string, Column[]]) =>
    words.MENTIONS_RANKS.test(words.fold(question)) || isOneBest(question);
  const [main, parts] = answered.find(asksRanks) ?? answered.reduce((a, b) => (b[1].length > a[1].length ? b : a));
  const kindOfAnswers = ([question, group]: [string, Column[]]) =>
    `${Boolean(asksRanks([question, group]))} ${group.some(({ contents }) => contents.isMostly("number"))}`;
  const alike = answered.filter((group) => kindOfAnswers(group) === kindOfAnswers([main, parts]));
  const wanted = new Set(alike.flatMap(([, group]) => group));
  draft.leaveOut(
    draft.open.filter((column) => !wanted.has(column)),
    "answers another question",
    "answer other questions",
  );
  if (alike.length < 2) return;
  const [other] = alike.find(([question]) => question !== main) ?? [main];
  const remedy = { label: `Leave out ${quoted(other)}`, options: { roles: { [other]: "ignore" as const } } };
  draft.note(
    parts[0],
    `the parts of the questions ${listed(alike.map(([question]) => question))} are all read as items.`,
    remedy,
  );
}

/** Rooms, groups and other text, and in a table of words the odd column of numbers. */
function leaveOutText(draft: Draft): void {
  const { open, options, isForm } = draft;
  const given = new Set(Object.keys(options.words ?? {}).map(wordKey));
  const numeric = open.filter(({ contents }) => contents.counts.number > 0);
  const names = new Set(numeric.map(({ name }) => name));
  const isAnnex = ({ name }: Column) => names.has(name.replace(/ \([^()]*\)$/, ""));
  const textual = open.filter(({ contents }) => contents.counts.number === 0 && contents.filled > 0);
  const worded = textual.filter((column) => !isAnnex(column) && (isTicked(column) || isAnswers(column, draft.columns)));
  const isInWords = worded.length > numeric.length || numeric.length === 0;
  const isValues = (column: Column) => {
    const { words: used, counts, filled } = column.contents;
    if (column.question !== undefined || used.some((word) => given.has(wordKey(word)))) return true;
    if (isInWords) return worded.length < 2 || worded.includes(column) || isScaleLike(column, worded);
    if (isAnnex(column) || column.column < (draft.withRole("name").at(0)?.column ?? 0)) return false;
    const isMistake = (counts.word === 0 || filled < 2) && !isForm && column.name !== "";
    return (
      isMistake ||
      (used.every((word) => builtInMeaning(word) === "forbid") && used.length > 0) ||
      (isAnswers(column, [...numeric, column]) && !isYesOrNo(column, isForm))
    );
  };
  const dropped = textual.filter((column) => !isValues(column));
  const firstValues = open.find((column) => column.contents.filled > 0 && !dropped.includes(column))?.column ?? 0;
  const isUnused = (column: Column) =>
    isForm &&
    column.contents.filled === 0 &&
    column.question === undefined &&
    (column.column < firstValues || column.name.endsWith("?"));
  draft.leaveOut(
    open.filter((column) => dropped.includes(column) || isUnused(column)),
    "holds no values",
    "hold no values",
  );
  if (!isInWords) return;
  for (const column of numeric.filter(({ contents, question }) => contents.texts === 0 && question === undefined)) {
    const isRanks = worded.some(({ contents }) => contents.words.some((word) => /\d/.test(word)));
    if (!isRanks) draft.assign(column, "ignore", "has numbers where the others have words, and is left out.");
  }
}

/** A column between others of words, with few words of its own. */
function isScaleLike({ column, contents }: Column, worded: readonly Column[]): boolean {
  return column > worded[0].column && column < worded[worded.length - 1].column && contents.cells.size <= 7;
}

/** In a form of numbers, a column of yes and no is a question of its own. */
function isYesOrNo({ contents }: Column, isForm: boolean): boolean {
  return isForm && contents.words.every((word) => builtInMeaning(word) !== undefined);
}

/** A ticked box repeats its heading. */
export function isTicked({ name, contents }: Column): boolean {
  return contents.cells.size === 1 && contents.words[0] === name;
}

/** Headings of sections, a survey's trial runs, and among numbers a row of remarks. */
function leaveOutTextRows(draft: Draft, rows: readonly RowLine[], columns: readonly Column[]): void {
  const isNumeric =
    columns.length > 1 && columns.every(({ contents }) => contents.filled === 0 || contents.isMostly("number"));
  const described = draft
    .withRole("ignore", "id")
    .some(({ contents }) => contents.isMostly("word") && contents.filled > 0.7 * rows.length);
  for (const line of rows) {
    const cells = () => columns.map((column) => cellBetween(line, column)).filter((cell) => cell !== "");
    const isRemark = (cell: string | number) =>
      ["word", "address", "date", "time"].includes(kindOf(cell)) && builtInMeaning(String(cell)) === undefined;
    if (draft.isForm && line.row.cells.includes("Survey Preview"))
      draft.assign(line, "ignore", "is a trial of the survey, and is left out.");
    else if (described && draft.agentsIn === "columns" && filledColumns(line.row).length === 1) {
      draft.assign(line, "ignore", "is taken for the heading of a section, and left out.");
    } else if (isNumeric && !draft.options.words && cells().length > 1 && cells().every(isRemark)) {
      draft.assign(line, "ignore", "holds no values, and is left out.");
    }
  }
}

/** Numbers may be names, but more often they mean that the names are missing, and the first values would be lost. */
function checkNames(draft: Draft, columns: readonly Column[]): void {
  const [names, ...more] = draft.withRole("name");
  const [header] = draft.layout.header;
  if (!names || more.length > 0 || !header || draft.decided.has(names)) return;
  const { name, folded, contents, place } = names;
  const headings = [words.PERSON_HEADING, words.NAME_HEADING, words.ITEM_HEADING, words.ID_HEADING];
  if (name === "" || folded === "id" || headings.some((heading) => heading.test(folded)) || /[/\\]/.test(name)) return;
  const asNames = draft.remedy("Read the numbers as names", "name", names);
  if (
    columns.length > 0 &&
    columns.every(({ column }) => ["number", "empty"].includes(kindOf(cellAt(header, column))))
  ) {
    draft.refuse(names, "this row has numbers where the header should be. Add a row of names above it.", asNames);
  } else if (contents.filled > 0 && contents.texts === 0 && !draft.isForm) {
    if (countsRows(draft, names) || words.COUNTER_HEADING.test(folded))
      draft.note(names, `the numbers under ${quoted(name)} are read as names.`);
    else
      draft.refuse(names, "this column has numbers where names should be. Add a column of names before it.", asNames);
  }
}
