// Finds the headings under which several columns tell of one item or person: one for each answer, or for each measure.
import { cellAt, type Row } from "../grid";
import { isNoStatement } from "../number";
import { builtInMeaning, ordinalOf, stepOf } from "./answers";
import type { Contents } from "./contents";
import { fold, RANK_HEADING, VALUE_HEADING } from "./headings";

export interface Heading {
  readonly whole: string;
  readonly name: string;
  readonly question?: string;
  /** The column has one of the answers about its item. Its cells repeat that answer, or are a code or tick for it. */
  readonly answer?: "repeated" | "coded";
  /** Such as `Rank` or `Points`, where its person or item has a column for each. */
  readonly measure?: string;
}

interface Part {
  readonly index: number;
  readonly owner: string;
  readonly part: string;
}

const LONGEST = 2000;

/** SurveyMonkey's `Garden - Yes` and `Garden - Maybe` are both about `Garden`. */
export function withAnswers(
  headings: readonly Heading[],
  contents: readonly Contents[],
  columns: readonly number[],
  body: readonly Row[],
): Heading[] {
  const split = (name: string) => /^(.+?) - (.+)$/.exec(name)?.slice(1);
  // An item's name may have a dash, and so may an answer such as `5 - Very keen`.
  const splitLast = (name: string) => /^(.+) - (.+)$/.exec(name)?.slice(1);
  const splitAnswer = (name: string) =>
    [split(name)].find((parts) => stepOf(parts?.[1] ?? "") !== undefined) ?? splitLast(name);
  const result = [...headings];
  const owners = [...grouped(partsOf(headings, splitAnswer), ({ owner }) => owner).values()];
  const scales = grouped(owners, (parts) => parts.map(({ part }) => part).join("\n"));
  for (const items of scales.values()) {
    const all = items.flat();
    if (items.length < 2 || items[0].length < 2 || all.some(({ index }) => contents[index].cells.size > 1)) continue;
    const isKnown = items[0].every(
      ({ part }) => (builtInMeaning(part) ?? ordinalOf(part) ?? stepOf(part)) !== undefined,
    );
    const hasOne = (parts: Part[], row: Row) =>
      parts.filter(({ index }) => !isNoStatement(cellAt(row, columns[index]))).length < 2;
    // Where people tick several, as of `Mon - early` and `Mon - late`, each is an item.
    if (!isKnown && !items.every((parts) => body.every((row) => hasOne(parts, row)))) continue;
    const isRepeated = all.every(({ index, part }) =>
      [...contents[index].cells.keys()].every((cell) => String(cell) === part),
    );
    for (const { index, owner } of all) {
      const { whole, question } = headings[index];
      if (isRepeated) result[index] = { whole, name: owner, question: question ?? "", answer: "repeated" };
      else if (isKnown || question !== undefined) result[index] = { ...headings[index], answer: "coded" };
    }
  }
  return result;
}

/** `Rank` and `Points` under `Ida`, or `Ida - Rank` and `Points (Ida)`, are both Ida's. */
export function withMeasures(headings: readonly Heading[]): Heading[] {
  const split = (name: string) =>
    [
      /^(.*[^ :–-])[ :–-]+\(?(\p{L}+)\)?$/u.exec(name)?.slice(1),
      /^(\p{L}+) \((.+)\)$/u.exec(name)?.slice(1).reverse(),
    ].find((parts) => parts && [VALUE_HEADING, RANK_HEADING].some((heading) => heading.test(fold(parts[1]))));
  const parts = partsOf(headings, split);
  const owners = [...grouped(parts, ({ owner }) => owner).values()];
  const result = [...headings];
  if (owners.filter((own) => new Set(own.map(({ part }) => fold(part))).size > 1).length < 2) return result;
  for (const { index, owner, part } of parts) {
    const { whole, name, question } = headings[index];
    result[index] = { whole, name: owner, question: name === whole ? undefined : question, measure: part };
  }
  return result;
}

/** Qualtrics's codes `Q2_1` and `Q2_2` are parts of the question `Q2`, unless they are free text, as names are. */
export function withCodes(headings: readonly Heading[], contents: readonly Contents[]): Heading[] {
  const split = (name: string) => /^(Q(?:ID)?\d+(?:[.#]\d+)*)_(\d+(?:_\d+)*(?:_RANK)?)$/.exec(name)?.slice(1);
  const result = [...headings];
  for (const [question, parts] of grouped(partsOf(headings, split), ({ owner }) => owner)) {
    const own = parts.map(({ index }) => contents[index]);
    const labels = own.flatMap(({ labels }) => labels);
    const isFreeText =
      own.every(({ counts }) => counts.number === 0) &&
      new Set(labels).size === labels.length &&
      labels.every((label) => (builtInMeaning(label) ?? ordinalOf(label) ?? stepOf(label)) === undefined);
    if (parts.length < 2 || isFreeText) continue;
    for (const { index } of parts)
      result[index] = { ...headings[index], question: headings[index].question ?? question };
  }
  return result;
}

function partsOf(headings: readonly Heading[], split: (name: string) => string[] | undefined): Part[] {
  return headings.flatMap(({ name }, index) => {
    const [owner, part] = (name.length < LONGEST && split(name)) || [];
    return owner ? [{ index, owner, part }] : [];
  });
}

function grouped<T>(all: readonly T[], keyOf: (one: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const one of all) {
    const key = keyOf(one);
    (groups.get(key) ?? groups.set(key, []).get(key))?.push(one);
  }
  return groups;
}
