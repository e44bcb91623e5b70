// Guesses what the cells mean: whether numbers are values or ranks, and what each word stands for.
import { type Cell, cellAt, labelAt, quoted } from "../grid";
import { listed } from "../notices";
import type { CellKind, Meaning, Reading } from "../reading";
import { EMPTY, NEGATIVE, numberIn, wordKey } from "../words";
import { builtInMeaning, isOneBest, ordinalOf, stepOf, TICK } from "./answers";
import { type Column, isTicked } from "./columns";
import { kindOf } from "./contents";
import type { Draft } from "./draft";
import { fold, MENTIONS_BURDEN, MENTIONS_RANKS, MENTIONS_REFUSAL, RANK_HEADING } from "./headings";
import { filledColumns } from "./layout";

/** More words than this are no scale, and the table will be refused at the first of them. */
const MOST_WORDS = 200;
/** HotCRP's reviewers write this or less for a conflict, and other negative numbers for reluctance. */
const HOTCRP_CONFLICT = -100;
/** Enough to tell rankings from points. */
const SAMPLE_ROWS = 500;

export function guessCells(draft: Draft): Pick<Reading, "cells" | "words"> {
  const columns = [...draft.withRole("value"), ...draft.open];
  const given = new Map(Object.entries(draft.options.words ?? {}).map(([word, meaning]) => [wordKey(word), meaning]));
  const { found, numbers } = collect(draft, columns, given);
  const cells =
    draft.options.cells ??
    guessKind(
      draft,
      columns,
      [...found.values()].filter((word) => !given.has(wordKey(word))),
      numbers,
    );
  const ticks = new Set(columns.filter(isTicked).map(({ name }) => name));
  const isRefusal = (word: string) => [0, "forbid"].includes(given.get(wordKey(word)) ?? builtInMeaning(word) ?? 1);
  const [assent, another] = [...found.values()].filter((word) => !isRefusal(word));
  if (assent && !another && numbers.length === 0 && TICK.test(fold(assent))) ticks.add(assent);
  if (labelsOf(draft, columns).some((text) => MENTIONS_REFUSAL.test(fold(text)))) ticks.clear();
  const isHotCrp = ["paper", "preference", "email"].every((name) =>
    draft.columns.some(({ folded }) => folded.replace("# ", "") === name),
  );
  const guess = (word: string): Meaning | undefined => {
    const preference = isHotCrp ? (numberIn(word) ?? parseInt(word)) : NaN;
    if (!Number.isNaN(preference)) return preference <= HOTCRP_CONFLICT ? "forbid" : Math.max(0, preference);
    if (numberIn(word) !== undefined) return undefined;
    const builtIn = builtInMeaning(word);
    if (cells === "ranks")
      return typeof builtIn === "number" && builtIn > 0 ? undefined : (builtIn ?? ordinalOf(word) ?? stepOf(word));
    return builtIn ?? stepOf(word) ?? (ticks.has(word) ? 1 : undefined);
  };
  const said = (key: string) => given.get(key) ?? (Number(key) < 0 ? given.get(NEGATIVE) : undefined);
  const words = [...found].map(([key, word]) => ({ word, meaning: said(key) ?? guess(word) ?? null }));
  noteMeanings(
    draft,
    words.filter(({ word }) => said(wordKey(word)) === undefined && (ordinalOf(word) ?? stepOf(word)) === undefined),
  );
  const unused = [...given.keys()].filter((key) => !found.has(key) && key !== NEGATIVE && key !== EMPTY);
  if (unused.length > 0 && !draft.grid.preset)
    draft.note(undefined, `no value is ${listed(unused)}, so that meaning is not used.`);
  return { cells, words };
}

/** The words by their keys, and the distinct numbers. */
function collect({ entries }: Draft, columns: readonly Column[], given: ReadonlyMap<string, Meaning>) {
  const seen = new Set<Cell>();
  for (const row of entries) for (const { column } of columns) seen.add(cellAt(row, column));
  const found = new Map<string, string>();
  const numbers: number[] = [];
  for (const cell of seen) {
    const [key, number] = [wordKey(cell), numberIn(cell)];
    const isWord = given.has(key) || (number === undefined ? kindOf(cell) === "word" : number < 0);
    if (isWord && !found.has(key) && found.size < MOST_WORDS) found.set(key, String(cell) || EMPTY);
    else if (!isWord && number !== undefined) numbers.push(number);
  }
  return { found, numbers };
}

function guessKind(
  draft: Draft,
  columns: readonly Column[],
  words: readonly string[],
  numbers: readonly number[],
): CellKind {
  if (columns.length === 0) return "values";
  const lists = numbersByAgent(draft, columns);
  const looksRanked = areRankings(lists);
  const headed = (test: (heading: string) => boolean | undefined) =>
    (columns.length > 1 || draft.withRole("item").length > 0) && columns.every(({ headings }) => test(headings[0]));
  const mentionsRanks = (text: string) => MENTIONS_RANKS.test(fold(text)) || RANK_HEADING.test(fold(text));
  const labels = labelsOf(draft, columns);
  // Only the ends of a scale tell which way it runs.
  const steps = words.filter((word) => stepOf(word) !== undefined).sort((a, b) => (stepOf(a) ?? 0) - (stepOf(b) ?? 0));
  const ends = [...steps.filter((word) => stepOf(word) === 1), ...steps.slice(-1)];
  const stated = [...ends, ...labels].map(isOneBest).find((isBest) => isBest !== undefined);
  const isAsked = headed(mentionsRanks) || headed(isOneBest) || (looksRanked && labels.some(mentionsRanks));
  const isOrdinal = words.some((word) => ordinalOf(word) !== undefined);
  const burden = labels.find((text) => MENTIONS_BURDEN.test(fold(text)));
  // A burden of 0 is the best, but a rank of 0 is none.
  const fits = numbers.every((number) => Number.isInteger(number)) && !(burden && numbers.includes(0));
  // People say "rank" for "rate" too. Then few of them have a 1, and some give one number twice.
  const areRatings =
    2 * lists.filter((list) => list.length > 1 && !list.includes(1)).length > lists.length &&
    lists.some((list) => new Set(list).size < list.length);
  const isMeant = isAsked && !areRatings && !headed((heading) => isOneBest(heading) === false);
  const isRanks = fits && (isOrdinal || (stated ?? isMeant));
  if (isRanks && numbers.length + words.length > 0) {
    const fact = "the cells are read as ranks, with 1 the best.";
    draft.note(
      columns[0],
      fact,
      isOrdinal ? undefined : { label: "Read them as points", options: { cells: "values" } },
    );
    return "ranks";
  }
  if (burden) {
    const fact = `a higher number is read as more wanted, though the table says ${quoted(burden)}.`;
    const remedy = { label: "Read the lowest as the best", options: { cells: "ranks" as const } };
    draft.note(columns[0], fact, fits ? remedy : undefined);
  } else if (looksRanked || (isAsked && stated === undefined)) {
    const fact = "the numbers are read as points, so the highest is the best, but they may be ranks.";
    draft.note(columns[0], fact, { label: "Read them as ranks, with 1 the best", options: { cells: "ranks" } });
  }
  return "values";
}

/** What the table says of its cells as a whole: their question, its title and its corner. */
function labelsOf(draft: Draft, columns: readonly Column[]): string[] {
  const title = draft.layout.titles.map((row) => labelAt(row, filledColumns(row)[0]).name).join(" ");
  return [columns.at(0)?.question ?? "", title, ...draft.withRole("name").map(({ name }) => name)];
}

/** Those above 0. */
function numbersByAgent(draft: Draft, columns: readonly Column[]): number[][] {
  const { entries } = draft;
  const byAgent = new Map<unknown, Cell[]>();
  const [names] = draft.withRole("item").length > 0 ? draft.withRole("name") : [];
  for (const row of entries.slice(0, draft.agentsIn === "rows" ? SAMPLE_ROWS : undefined)) {
    for (const { column } of columns) {
      const agent = names ? cellAt(row, names.column) : draft.agentsIn === "rows" ? row : column;
      if (cellAt(row, column) !== "")
        (byAgent.get(agent) ?? byAgent.set(agent, []).get(agent))?.push(cellAt(row, column));
    }
  }
  return [...byAgent.values()].map((cells) => cells.map(Number).filter((number) => number > 0));
}

/** Whether most agents count 1, 2, 3 and so on, in some order, or all but a few numbers of theirs do. */
function areRankings(lists: readonly number[][]): boolean {
  const isRanking = (numbers: number[]) => {
    const distinct = new Set(numbers);
    const isCounting = numbers.every((number) => Number.isInteger(number) && number <= numbers.length);
    return numbers.length > 1 && isCounting && distinct.has(1) && distinct.size >= 0.8 * numbers.length;
  };
  const rankings = lists.filter(isRanking);
  const isLongEnough = rankings.some(({ length }) => length > 2) || rankings.length > 1;
  return isLongEnough && rankings.length > 0.6 * lists.length;
}

function noteMeanings(draft: Draft, words: Reading["words"]): void {
  const known = words.filter(({ meaning }) => meaning !== null);
  if (known.length === 0) return;
  const readAs = known.map(({ word, meaning }) => `${quoted(word)} as ${meaning === "forbid" ? "forbidden" : meaning}`);
  const plain = `Answers are read so: ${listed(readAs, String)}.`;
  draft.notices.push({ message: `${plain} To change one, add --word WORD=NUMBER or --word WORD=forbid.`, plain });
}
