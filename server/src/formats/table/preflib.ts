// Lays out a PrefLib file as a matrix: a row for each voter, with a rank or a category for each alternative.
import { InputError, type Notice } from "../../text/input-error";
import { groupDigits } from "../../text/numbers";
import { unreadFormat } from "./detect";
import { type Cell, type Grid, lineError, quoted, tidyName } from "./grid";
import { checkExtent, checkLimit } from "./limits";
import type { TableOptions } from "./reading";
import { EMPTY } from "./words";

interface Preferences {
  readonly alternatives: string[];
  /** Only in a .cat file. */
  readonly categories?: string[];
  readonly voters?: number;
  /** Each ballot's text, with the number of its line. */
  readonly lines: { readonly text: string; readonly line: number }[];
}

interface Ballot {
  readonly line: number;
  readonly count: number;
  /** From the best, each with the numbers of its alternatives. */
  readonly groups: number[][];
}

const TYPES = ["soc", "soi", "toc", "toi", "cat"];
const GROUP = /\{([\d\s,]*)\}|(\d+)/g;

export function readPrefLib(text: string, notices: Notice[]): Grid {
  const all = text
    .split(/\r\n?|\n/)
    .map((text, index) => ({ text: text.replaceAll("\u00a0", " ").trim(), line: index + 1 }))
    .filter(({ text }) => text);
  const { alternatives, categories, voters, lines } = /^\d+$/.test(all[0].text) ? oldHeader(all) : header(all);
  checkLimit("items", alternatives.length);
  const ballots = lines.map(readBallot);
  const count = ballots.reduce((sum, { count }) => sum + count, 0);
  checkLimit("agents", count);
  checkExtent(count * alternatives.length, { line: count + 1, column: alternatives.length + 1 });
  if (voters !== undefined && voters !== count) {
    notices.push({
      message: `The file says that it has ${groupDigits(voters)} voters, but lists ${groupDigits(count)}.`,
    });
  }
  const first = ballots.some(({ groups }) => groups.some((group) => group.includes(0))) ? 0 : 1;
  if (first === 0) notices.push({ message: `The voters count from 0, so 0 is read as ${quoted(alternatives[0])}.` });

  const rows: Cell[][] = [["voter", ...distinct(alternatives)]];
  for (const ballot of ballots) {
    const cells = cellsOf(ballot, first, alternatives.length, categories);
    for (let copy = 0; copy < ballot.count; copy++) rows.push([rows.length, ...cells]);
  }
  const meaning: TableOptions = categories ? { cells: "values", words: { [EMPTY]: "forbid" } } : { cells: "ranks" };
  const preset = { ...meaning, transpose: false, roles: { "row 1": "name", "column A": "name" } } as const;
  return {
    rows: rows.map((cells, index) => ({ line: index + 1, cells })),
    isCommaSeparated: true,
    format: "PrefLib",
    preset,
  };
}

function header(all: Preferences["lines"]): Preferences {
  const fields = new Map<string, string>();
  for (const { text } of all) {
    const [, key, value] = /^# *([A-Z][A-Z\d ]*):(.*)/.exec(text) ?? [];
    if (key) fields.set(key, tidyName(value.trim()));
  }
  const type = fields.get("DATA TYPE")?.toLowerCase();
  if (type && !TYPES.includes(type)) throw unreadFormat(`a PrefLib file of the type ${quoted(type)}`);
  const names = (key: string) =>
    [...fields].filter(([field]) => field.startsWith(key)).map(([field, name]) => [field.slice(key.length), name]);
  const inOrder = (key: string) =>
    names(key)
      .sort(([a], [b]) => Number(a) - Number(b))
      .map(([number, name]) => name || number);
  const named = inOrder("ALTERNATIVE NAME ");
  const count = Number(fields.get("NUMBER ALTERNATIVES") ?? named.length);
  checkLimit("items", count);
  if (named.length > 0 && named.length !== count) {
    throw new InputError("table", `The file says that it has ${count} alternatives, but names ${named.length}.`);
  }
  const categories = inOrder("CATEGORY NAME ");
  return {
    alternatives: named.length > 0 ? named : Array.from({ length: count }, (_, index) => String(index + 1)),
    categories: type === "cat" || categories.length > 0 ? categories : undefined,
    voters: Number(fields.get("NUMBER VOTERS")) || undefined,
    lines: all.filter(({ text }) => !text.startsWith("#")),
  };
}

function oldHeader(all: Preferences["lines"]): Preferences {
  const count = Number(all[0].text);
  const alternatives = all.slice(1, count + 1).map(({ text }) => tidyName(text.replace(/^\d+, */, "")));
  return { alternatives, voters: parseInt(all[count + 1]?.text), lines: all.slice(count + 2) };
}

function readBallot({ text, line }: Preferences["lines"][0]): Ballot {
  const [, count, order] = /^(\d+) *[:,](.*)$/.exec(text) ?? [];
  if (!count || /[^\s,]/.test(order.replace(GROUP, ""))) {
    throw lineError(line, 'is no count of voters with their order, such as "3: 1,{2,4},3".');
  }
  const groups = [...order.matchAll(GROUP)].map(([, tied, single]) =>
    ((tied ?? single).match(/\d+/g) ?? []).map(Number),
  );
  return { line, count: Number(count), groups };
}

/** Alternatives that are tied share a rank, and the next has the next rank. */
function cellsOf({ groups, line }: Ballot, first: number, count: number, categories: string[] | undefined): Cell[] {
  const cells = Array<Cell>(count).fill("");
  if (categories?.length && groups.length > categories.length)
    throw lineError(line, "has more categories than the file names.");
  groups.forEach((group, index) => {
    for (const number of group) {
      if (number - first >= count)
        throw lineError(line, `has the alternative ${number}, which the file does not name.`);
      if (cells[number - first] !== "") throw lineError(line, `has the alternative ${number} twice.`);
      cells[number - first] = categories ? (categories[index] ?? `Category ${index + 1}`) : index + 1;
    }
  });
  return cells;
}

/** Two alternatives may have one name. */
function distinct(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, index) => (counts.get(name) === 1 && name !== "" ? name : `${name} (${index + 1})`.trim()));
}
