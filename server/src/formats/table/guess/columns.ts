// Each column's heading and contents. A question that several headings repeat is split from the names after it.
import { labelAt, placeOf } from "../grid";
import type { ColumnLine } from "../lines";
import { Contents } from "./contents";
import { ASKS, fold, MENTIONS_RANKS } from "./headings";
import { type Layout, NO_SUBHEADING } from "./layout";

export interface Column extends ColumnLine {
  /** The question and the name together, then the column's own cell in each header row. */
  readonly headings: readonly string[];
  /** What it has in common with the other parts of its question, if it is such a part. */
  readonly question?: string;
  /** The name, folded for the patterns of `headings.ts`. */
  readonly folded: string;
  readonly contents: Contents;
}

interface Heading {
  readonly whole: string;
  readonly name: string;
  readonly question?: string;
}

/** As Google Forms, Moodle and Qualtrics join them, and people do. */
const JOINS = [/^([^[]*?|.*?\S ) ?\[(.+)\]$/, /^(.+?) ?-> ?(.+)$/, /^(.+?) [-–] (.+)$/, /^(.+?[:?]) (.+)$/];
const LONGEST = 2000;

export function describeColumns({ header, body, columns }: Layout): Column[] {
  const contents = columns.map((column) => new Contents(body, column));
  const isForm = contents.some((column) => column.isMostly("time"));
  const cells = columns.map((column) => header.map((row) => labelAt(row, column).name));
  const headings = withDistinctNames(splitQuestions(stack(cells), isForm));
  return columns.map((column, index) => {
    const { whole, name, question } = headings[index];
    const place = placeOf(header.findLast((row) => labelAt(row, column).name) ?? header.at(-1) ?? body[0], column);
    const known = { headings: [whole, ...cells[index]], folded: fold(name), contents: contents[index] };
    return { kind: "column", column, name, place, question, ...known };
  });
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
    if (!isSpanned(own) && !isSpanned(cells[index + 1])) return { whole: lowest, name: lowest };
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
      if (name === undefined || !isQuestion(question, isForm, join === JOINS[0] || join === JOINS[1])) return;
      const group = groups.get(question) ?? [];
      groups.set(question, group);
      group.push({ index, name: name.trim() });
    });
    for (const [question, group] of groups) {
      if (group.length < 2) continue;
      for (const { index, name } of group) headings[index] = { whole: headings[index].whole, name, question };
    }
  }
  return headings;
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
    const other = questionOf.get(name) ?? question;
    if (other !== question) clashing.add(other).add(question);
    questionOf.set(name, other);
  }
  return headings.map((heading) => (clashing.has(heading.question) ? { ...heading, name: heading.whole } : heading));
}
