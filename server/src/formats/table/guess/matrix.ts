// Guesses a matrix, step by step: its names, its direction, and which rows and columns hold no values.
import { cellAt, quoted, rowKey } from "../grid";
import { checkLimit } from "../limits";
import { type Line, mention } from "../lines";
import { rowRemedy } from "../notices";
import { ValueReader } from "../values";
import { builtInMeaning } from "./answers";
import { leaveOutOtherQuestions, leaveOutTextColumns, leaveOutTextRows } from "./asides";
import { type Column, isTicked } from "./columns";
import { kindOf } from "./contents";
import { isSummary, leaveOutDerived, leaveOutExtremes } from "./derived";
import { guessDirection } from "./direction";
import type { Draft } from "./draft";
import { guessAgentFigures, guessItemFigures } from "./figures";
import * as words from "./headings";
import { guessNames } from "./names";
import { noteOddLines } from "./odd-lines";
import { leaveOutOwnColumns } from "./own-columns";
import { checkSubColumns, chooseMeasure } from "./sub-columns";
import { Sums } from "./sums";

/** Of totals, seats and the like. */
const MOST_OTHER_ROWS = 1000;

export function guessMatrix(draft: Draft): void {
  chooseMeasure(draft);
  guessNames(draft);
  refuseTooManyRows(draft);
  const { columns } = draft;
  const rows = draft.nameRows();
  guessDirection(draft, rows);
  const figures = [guessItemFigures, guessAgentFigures];
  const [guessAmongRows, guessAmongColumns] = draft.agentsIn === "rows" ? figures : figures.toReversed();
  const kept = <T extends Line>(lines: readonly T[]) =>
    lines.filter((line) => (draft.roleOf(line) ?? "value") === "value");
  const plain = (lines: readonly Line[]) => kept(lines).filter((line) => line.name !== "" && !isSummary(line));

  leaveOutOwnColumns(draft);
  const values = new ValueReader(
    draft.entries,
    kept(columns).map(({ column }) => column),
    draft.grid.isCommaSeparated,
    draft.options.decimal,
  );
  const over = (across: readonly Line[]) => new Sums(plain(across), values);
  leaveOutExtremes(draft, kept(columns), over(rows));
  guessAmongColumns(
    draft,
    draft.open.filter(({ question }) => question === undefined),
    plain(rows),
  );
  leaveOutOtherQuestions(draft);
  leaveOutTextColumns(draft);

  leaveOutExtremes(draft, kept(rows), over(columns));
  guessAmongRows(draft, kept(rows), plain(columns));
  leaveOutTextRows(draft, kept(rows), kept(columns));

  if (2 * kept(columns).filter(({ contents }) => contents.isMostly("word")).length > kept(columns).length) {
    for (const line of kept<Line>([...rows, ...columns]).filter(isSummary))
      draft.assign(line, "ignore", "counts the answers, and is left out.");
  }
  leaveOutDerived(draft, kept(rows), over(columns));
  leaveOutDerived(draft, kept(columns), over(rows));
  checkNumbersAsNames(draft, kept(columns));
  refuseAnswersAsHeader(draft, kept(columns));
  checkSubColumns(draft);
  noteSerials(draft);
  const [agents, items] = draft.agentsIn === "rows" ? [rows, columns] : [columns, rows];
  noteOddLines(draft, plain(agents), plain(items));
}

/** Before any work is spent on a great many of them. */
function refuseTooManyRows(draft: Draft): void {
  const names = draft.withRole("name").at(0);
  const mayBeBundles = draft.options.transpose ?? words.ITEM_HEADING.test(names?.folded ?? "");
  checkLimit(mayBeBundles ? "goals" : "agents", (names?.contents.filled ?? draft.layout.body.length) - MOST_OTHER_ROWS);
}

/** Numbers may be names, but more often they mean that the names are missing, and the first values would be lost. */
function checkNumbersAsNames(draft: Draft, columns: readonly Column[]): void {
  const [names, ...more] = draft.withRole("name");
  const [header] = draft.layout.header;
  if (!names || more.length > 0 || !header || draft.decided.has(names)) return;
  const { name, folded, contents } = names;
  const headings = [words.PERSON_HEADING, words.NAME_HEADING, words.ITEM_HEADING, words.ID_HEADING];
  if (name === "" || folded === "id" || headings.some((heading) => heading.test(folded)) || /[/\\]/.test(name)) return;
  const asNames = draft.remedy("Read the numbers as names", "name", names);
  if (
    columns.length > 0 &&
    columns.every(({ column }) => ["number", "empty"].includes(kindOf(cellAt(header, column))))
  ) {
    draft.refuse(names, "this row has numbers where the header should be. Add a row of names above it.", asNames);
  } else if (contents.filled > 0 && contents.texts === 0 && !draft.isForm) {
    const isAnswered = columns.every(({ question }) => question !== undefined);
    if (countsRows(draft, names) || words.MENTIONS_NUMBER.test(folded) || isAnswered) {
      draft.note(names, `the numbers under ${quoted(name)} are read as names.`);
    } else
      draft.refuse(names, "this column has numbers where names should be. Add a column of names before it.", asNames);
  }
}

/** Otherwise the first person would be lost, and the items be called Yes and No. */
function refuseAnswersAsHeader(draft: Draft, columns: readonly Column[]): void {
  const [header] = draft.layout.header;
  const isAnswer = ({ name }: Column) =>
    name === "" || builtInMeaning(name) !== undefined || columns.some(({ contents }) => contents.cells.has(name));
  const named = columns.filter((column) => kindOf(column.name) === "word" && !isTicked(column));
  const isInWords = columns.every(({ contents }) => contents.counts.number === 0);
  if (!isInWords || named.length < 2 || !columns.every(isAnswer) || draft.options.roles?.[rowKey(header.line)]) return;
  const fact = "this row has answers where the header should be. Add a row of names above it.";
  draft.refuse(named[0], fact, rowRemedy("Read it as the header", header, "name"));
}

/** Whether the column numbers its rows from 0 or 1. */
function countsRows({ layout: { body } }: Draft, { column }: Column): boolean {
  return [0, 1].some((first) => body.every((row, index) => String(cellAt(row, column)) === String(first + index)));
}

function noteSerials(draft: Draft): void {
  const serials = draft.open.filter(({ contents }) => contents.areSerials);
  if (serials.length !== 1 || draft.open.length < 3) return;
  const fact = `${mention(serials[0])} is read as values, though its numbers look like ids.`;
  draft.note(serials[0], fact, draft.remedy("Read it as ids", "id", serials[0]));
}
