// Guesses which rows and columns of a matrix are about something else: other questions, rooms, headings of sections.
import { type Cell, quoted } from "../grid";
import { cellBetween, type RowLine } from "../lines";
import { listed } from "../notices";
import { wordKey } from "../words";
import { builtInMeaning, isOneBest } from "./answers";
import { type Column, isAnswers, isTicked } from "./columns";
import { kindOf } from "./contents";
import type { Draft } from "./draft";
import { fold, MENTIONS_RANKS, MENTIONS_SKILL } from "./headings";

const OTHER_QUESTIONS = ["answers another question", "answer other questions"] as const;
/** The most steps that a scale of words has. */
const SCALE = 7;

/** Where a question has a column for each item, the form's other questions are about something else. */
export function leaveOutOtherQuestions(draft: Draft): void {
  const answered = answeredQuestions(draft.open);
  const wishes = answered.filter(({ text }) => !MENTIONS_SKILL.test(fold(text)));
  const questions = wishes.length > 0 ? wishes : answered;
  if (questions.length === 0) {
    const ranked = new Set(draft.open.filter(({ folded }) => MENTIONS_RANKS.test(folded)));
    if (ranked.size > 1 && 2 * ranked.size > draft.open.length) {
      return draft.leaveOut(
        draft.open.filter((column) => !ranked.has(column)),
        ...OTHER_QUESTIONS,
      );
    }
    // Then the headings that are no questions name the items.
    const asked = draft.open.filter(({ name }) => name.endsWith("?") || /^(?:your|i) /i.test(name));
    if (draft.isForm && 2 * asked.length < draft.open.length) draft.leaveOut(asked, ...OTHER_QUESTIONS);
    return;
  }
  const main =
    questions.find(({ isRanking }) => isRanking) ?? questions.toSorted((a, b) => b.parts.length - a.parts.length)[0];
  const alike = questions.filter(
    ({ isRanking, isNumeric }) => isRanking === main.isRanking && isNumeric === main.isNumeric,
  );
  const wanted = new Set(alike.flatMap(({ parts }) => parts));
  draft.leaveOut(
    draft.open.filter((column) => !wanted.has(column)),
    ...OTHER_QUESTIONS,
  );
  const other = alike.find((question) => question !== main);
  if (!other) return;
  const fact = `the columns under ${listed(alike.map(({ text }) => text))} are all read as items.`;
  draft.note(main.parts[0], fact, {
    label: `Leave out ${quoted(other.text)}`,
    options: { roles: { [other.text]: "ignore" } },
  });
}

/** Rooms, groups and other text, and in a table of words the odd column of numbers. */
export function leaveOutTextColumns(draft: Draft): void {
  const { open, hasTimes } = draft;
  const given = new Set(Object.keys(draft.options.words ?? {}).map(wordKey));
  const numeric = open.filter(({ contents }) => contents.counts.number > 0);
  const names = new Set(numeric.map(({ name }) => name));
  // Moodle follows `Pottery` with `Pottery (Text)`, and Qualtrics with `Pottery - Text`.
  const isAnnex = ({ name }: Column) => names.has(name.replace(/ \([^()]*\)$| - Text$/, ""));
  const textual = open.filter(({ contents }) => contents.counts.number === 0 && contents.filled > 0);
  const worded = textual.filter((column) => !isAnnex(column) && (isTicked(column) || isAnswers(column, draft.columns)));
  const isInWords = worded.length > numeric.length || numeric.length === 0;
  const firstName = draft.withRole("name").at(0)?.column ?? -1;
  const isValues = (column: Column) => {
    if (column.contents.words.some((word) => given.has(wordKey(word)))) return true;
    if (column.question !== undefined) return !isAnnex(column);
    if (isInWords) return isAmongWords(column, worded);
    return column.column > firstName && !isAnnex(column) && isAmongNumbers(draft, column, numeric);
  };
  const dropped = new Set(textual.filter((column) => !isValues(column)));
  for (const column of open) if (column.contents.filled === 0 && column.name.endsWith(" - Text")) dropped.add(column);
  // A form's own columns may be empty, as an item that nobody wants may.
  for (const column of hasTimes ? open : []) {
    if (column.question !== undefined || (column.contents.filled > 0 && !dropped.has(column))) break;
    dropped.add(column);
  }
  draft.leaveOut(
    open.filter((column) => dropped.has(column)),
    "holds no values",
    "hold no values",
  );
  const hasNumberedSteps = worded.some(({ contents }) => contents.words.some((word) => /\d/.test(word)));
  for (const column of isInWords && !hasNumberedSteps ? numeric : []) {
    if (column.contents.texts > 0 || column.question !== undefined) continue;
    draft.assign(column, "ignore", "has numbers where the others have words, and is left out.");
  }
}

/** Headings of sections, a survey's trial runs, and remarks above or below the numbers. */
export function leaveOutTextRows(draft: Draft, rows: readonly RowLine[], columns: readonly Column[]): void {
  const isNumeric = columns.every(({ contents }) => contents.filled === 0 || contents.isMostly("number"));
  // Items that nobody wants have their rooms and descriptions all the same.
  const areDescribed =
    draft.agentsIn === "columns" &&
    draft.withRole("ignore", "id").some(({ contents }) => 2 * contents.filled > rows.length);
  const isRemark = (cell: Cell) =>
    !["number", "slip", "empty"].includes(kindOf(cell)) && builtInMeaning(String(cell)) === undefined;
  const { isForm } = draft;
  rows.forEach((line, index) => {
    const filled = (some: readonly Column[]) =>
      some.map((column) => cellBetween(line, column)).filter((cell) => cell !== "");
    const mayBeRemarks = isNumeric && !draft.hasGivenWords && (index === 0 || index === rows.length - 1);
    if (isForm && line.row.cells.includes("Survey Preview")) {
      draft.assign(line, "ignore", "is a trial of the survey, and is left out.");
    } else if (areDescribed && filled(draft.columns.filter(({ name }) => name)).length === 1) {
      draft.assign(line, "ignore", "is taken for the heading of a section, and left out.");
    } else if (mayBeRemarks && filled(columns).length > 1 && filled(columns).every(isRemark)) {
      draft.assign(line, "ignore", "holds no values, and is left out.");
    }
  });
}

function answeredQuestions(columns: readonly Column[]) {
  const groups = new Map<string, Column[]>();
  for (const column of columns) {
    if (column.question === undefined) continue;
    if (!groups.has(column.question)) groups.set(column.question, []);
    groups.get(column.question)?.push(column);
  }
  return [...groups].flatMap(([text, parts]) => {
    const isNumeric = parts.some(({ contents }) => contents.isMostly("number"));
    const isRanking = MENTIONS_RANKS.test(fold(text)) || isOneBest(text) === true;
    const isAnswered = isNumeric || parts.some((part) => isTicked(part) || isAnswers(part, parts));
    return isAnswered ? [{ text, parts, isNumeric, isRanking }] : [];
  });
}

/** One between the others may have a few words of its own. */
function isAmongWords(column: Column, worded: readonly Column[]): boolean {
  if (worded.length < 2 || worded.includes(column)) return true;
  const isBetween = column.column > worded[0].column && column.column < worded[worded.length - 1].column;
  return isBetween && column.contents.cells.size <= SCALE;
}

/** Values that went wrong, an item that all must do without, or words that stand among numbers elsewhere. */
function isAmongNumbers(draft: Draft, column: Column, numeric: readonly Column[]): boolean {
  const { words, labels, counts, filled } = column.contents;
  if (column.column < numeric[0].column && labels.every((label) => /^\d\d?:\d\d/.test(label))) return false;
  if ((counts.word === 0 || filled < 2) && !draft.isForm && column.name !== "") return true;
  if (words.length > 0 && words.every((word) => builtInMeaning(word) === "forbid")) return true;
  // In a form, a column of yes and no is a question of its own.
  const isYesOrNo = draft.isForm && words.every((word) => builtInMeaning(word) !== undefined);
  return !isYesOrNo && isAnswers(column, numeric);
}
