// Each column's heading and contents. A question that several headings repeat is split from the names after it.
import { type Cell, labelAt, placeOf } from "../grid";
import type { ColumnLine } from "../lines";
import { builtInMeaning, ordinalOf } from "./answers";
import { Contents } from "./contents";
import { ASKS, fold, has, ITEM_HEADING, MENTIONS_RANKS, MENTIONS_SKILL, REMARK_HEADING } from "./headings";
import { type Layout, NO_SUBHEADING } from "./layout";
import { type Heading, withAnswers, withCodes, withMeasures } from "./split-headings";

export interface Column extends ColumnLine, Pick<Heading, "answer" | "measure"> {
  /** The question and the name together, then the column's own cell in each header row. */
  readonly headings: readonly string[];
  /** What it has in common with the other parts of its question, if it is such a part. */
  readonly question?: string;
  /** The name, folded for the patterns of `headings.ts`. */
  readonly folded: string;
  readonly contents: Contents;
  /** Whether it holds the times at which the rows were sent in. */
  readonly isStamp: boolean;
}

/** As Google Forms, Moodle and Qualtrics join them. */
const TOOLS_JOINS = [/^([^[]*?|.*?\S ) ?\[(.+)\]$/, /^(.+?) ?-> ?(.+)$/, /^(.+? - Ranks) - (.+) - Rank$/];
/** The last is that of Microsoft Forms, and of an older Qualtrics. */
const JOINS = [...TOOLS_JOINS, /^(.+?) [-–] (.+)$/, /^(.+?[:?]) (.+)$/, /^(\S+ \S+ .+?)[-.?](\p{Lu}.*)$/u];
/** The dash in `Monday 9 am - 11 am` joins nothing. */
const ENDS_WITH_TIME = /\d ?(?:[ap]m|h|Uhr)?$/i;
/** From 2009 to 2064. */
const SERIAL_TIME = /^[45]\d{4}(?:[.,]\d+)?$/;
const MENTIONS_TIME = has("date|time|timestamp");
const LONGEST = 2000;

export function describeColumns({ header, body, columns }: Layout): Column[] {
  const contents = columns.map((column) => new Contents(body, column));

  const cells = columns.map((column) => header.map((row) => labelAt(row, column).name));
  const stamps = cells.map((own, index) => isStamp(fold(own.at(-1) ?? ""), index, contents));
  const asked = withDistinctNames(splitQuestions(stack(cells), stamps.includes(true)));
  const headings = withMeasures(withAnswers(withCodes(asked, contents), contents, columns, body));
  return columns.map((column, index) => {
    const { whole, name, question, answer, measure } = headings[index];
    const place = placeOf(header.findLast((row) => labelAt(row, column).name) ?? header.at(-1) ?? body[0], column);
    const known = { headings: [whole, ...cells[index]], folded: fold(name), contents: contents[index] };
    return { kind: "column", column, name, place, question, answer, measure, isStamp: stamps[index], ...known };
  });
}

/** Whether its words have a meaning, or others of the columns use them too. Names may be answers in other columns. */
export function isAnswers(column: Column, columns: readonly Column[]): boolean {
  const { labels, variety } = column.contents;
  if (labels.length === 0) return false;
  if (labels.every((word) => (builtInMeaning(word) ?? ordinalOf(word)) !== undefined)) return true;
  if (column === columns[0] && variety === 1) return false;
  const users = usersOf(columns);
  return 2 * labels.filter((label) => (users.get(label) ?? column) !== column).length >= labels.length;
}

const knownUsers = new WeakMap<readonly Column[], Map<string, Column | "several">>();

/** The column in which each label occurs. */
function usersOf(columns: readonly Column[]): Map<string, Column | "several"> {
  let users = knownUsers.get(columns);
  if (users) return users;
  knownUsers.set(columns, (users = new Map<string, Column | "several">()));
  for (const column of columns) {
    for (const label of column.contents.labels) users.set(label, users.has(label) ? "several" : column);
  }
  return users;
}

/** A ticked box repeats its heading. */
export function isTicked({ name, contents }: Column): boolean {
  return contents.cells.size === 1 && contents.words[0] === name;
}

/** Times may be items too, as shifts are: down the side of a matrix, or in the middle of a list. */
function isStamp(heading: string, index: number, all: readonly Contents[]): boolean {
  if (areSerialTimes(heading, all[index])) return true;
  // Moodle heads its times `Date`.
  const isOverItems =
    ITEM_HEADING.test(heading) && !(heading === "date" && all.some((other) => other.isMostly("address")));
  if (!all[index].isMostly("time") || isOverItems) return false;
  if (REMARK_HEADING.test(heading) || [...all[index].cells.keys()].some((cell) => /:\d\d:(?!00)/.test(String(cell))))
    return true;
  // Shifts start on the quarter hour.
  const { cells } = all[index];
  if (
    (cells.size > 2 || heading === "date") &&
    [...cells.keys()].every((cell) => /\d:(?:00|15|30|45)/.test(String(cell)))
  )
    return false;
  const isOnlyText = all.every((other, at) => at === index || !other.isMostly("word", "address", "time"));
  return !isOnlyText && !(all.length === 3 && index === 1);
}

/** A time that has lost its format is a number of days since 1900. No price has so many decimals. */
function areSerialTimes(heading: string, { cells, filled }: Contents): boolean {
  const isTime = (cell: Cell) => SERIAL_TIME.test(String(cell));
  if (filled === 0 || !isTime(cells.keys().next().value ?? "") || ![...cells.keys()].every(isTime)) return false;
  return MENTIONS_TIME.test(heading) || [...cells.keys()].some((cell) => /[.,]\d{5}/.test(String(cell)));
}

/** A cell of an upper row holds for the columns up to the next one. If it spans none, it is a mere code. */
function stack(cells: readonly string[][]): Heading[] {
  const above: string[] = [];
  return cells.map((own, index) => {
    const upper = own.slice(0, -1);
    const lowest = own.at(-1) ?? "";
    upper.forEach((cell, row) => cell !== "" && (above[row] = cell));
    if (NO_SUBHEADING.test(fold(lowest)) && upper.length > 0) return { whole: upper.join(" "), name: upper.join(" ") };
    const isSpanned = (column?: string[]) => column?.at(-2) === "" && column.at(-1) !== "";
    const isRepeated =
      upper.length > 0 && [cells[index - 1], cells[index + 1]].some((next?: string[]) => next?.at(-2) === own.at(-2));
    if (!isSpanned(own) && !isSpanned(cells[index + 1]) && !isRepeated) return { whole: lowest, name: lowest };
    const question = above.filter(Boolean).join(" ");
    return question ? { whole: `${question} ${lowest}`, name: lowest, question } : { whole: lowest, name: lowest };
  });
}

function splitQuestions(stacked: readonly Heading[], isForm: boolean): Heading[] {
  const headings = [...stacked];
  for (const join of JOINS) {
    const groups = new Map<string, { index: number; name: string }[]>();
    headings.forEach(({ name: text, question: known }, index) => {
      const [, question, name] = (known === undefined && text.length < LONGEST && join.exec(text)) || [];
      if (
        name === undefined ||
        (/^\d/.test(name) && !text.endsWith("]") && ENDS_WITH_TIME.test(question)) ||
        !isQuestion(question, isForm, TOOLS_JOINS.includes(join))
      )
        return;
      const group = groups.get(question) ?? [];
      groups.set(question, group);
      group.push({ index, name: name.trim() });
    });
    for (const [question, group] of groups) {
      if (group.length < 2) continue;
      // The question may have dashes of its own.
      const rest = /^ [-–] /.test(headings[group[0].index].name.slice(question.length))
        ? sharedStart(group.map(({ name }) => name))
        : "";
      for (const { index, name } of group) {
        headings[index] = { whole: headings[index].whole, name: name.slice(rest.length), question };
      }
    }
  }
  return headings;
}

/** Up to the last dash that all the names have in common. */
function sharedStart(names: readonly string[]): string {
  const plain = names.map((name) => name.replaceAll("–", "-"));
  const starts = [...plain[0].matchAll(/ - /g)].map(({ index }) => plain[0].slice(0, index + 3));
  return starts.findLast((start) => plain.every((name) => name.startsWith(start))) ?? "";
}

/** Outside a form, `Chair [red]` and `Oil painting - large` are whole names. */
function isQuestion(text: string, isForm: boolean, isToolsJoin: boolean): boolean {
  const folded = fold(text);
  if (text === "" || text.includes("?") || ASKS.test(folded) || MENTIONS_RANKS.test(folded)) return true;
  return isForm && (isToolsJoin || folded.split(" ").length > 2);
}

/** `Monday [early]` and `Tuesday [early]` keep their questions. */
function withDistinctNames(headings: readonly Heading[]): Heading[] {
  const questionOf = new Map<string, string>();
  const clashing = new Set<string | undefined>();
  for (const { name, question } of headings) {
    if (question === undefined) continue;
    if (MENTIONS_SKILL.test(fold(question))) {
      if (headings.some((other) => other.name === name && other.question !== question)) clashing.add(question);
      continue;
    }
    const other = questionOf.get(name) ?? question;
    if (other !== question) clashing.add(other).add(question);
    questionOf.set(name, other);
  }
  return headings.map((heading) => (clashing.has(heading.question) ? { ...heading, name: heading.whole } : heading));
}
