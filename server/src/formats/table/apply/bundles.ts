// Decides which of a table's labels are items, and which are bundles of them.
import type { Notice } from "../../../text/input-error";
import { cellNotice, type Label, quoted } from "../grid";
import { checkLimit } from "../limits";

export const CONJUNCTION = /(&&?|∧)/;
/** Whatever people join items with. */
const ANY_CONJUNCTION = /&&?|∧|\+|,| and /i;
/** The most parts that one item's name is looked for in, such as the three of `B&B&Co`. */
const LONGEST_NAME = 8;

export interface Bundles {
  /** In order of first mention. */
  readonly items: Label[];
  /** For each label its distinct items, ascending. */
  readonly cubes: number[][];
}

/** `sofa & lamp` is a bundle if each part is an item too, and otherwise one item's name, as `R&D` is. */
export function resolveBundles(labels: readonly Label[], notices: Notice[]): Bundles {
  const pieces = labels.map(({ name }) => name.split(CONJUNCTION));
  const itemLabels = new Map<string, Label>();
  const members: string[][] = [];
  // The shorter labels come first, since `R&D & lamp` depends on whether `R&D` is an item.
  for (const index of [...labels.keys()].sort((a, b) => pieces[a].length - pieces[b].length)) {
    const { name } = labels[index];
    const parts = splitIntoItems(pieces[index], itemLabels);
    members[index] = parts ?? [name];
    if (!parts) checkLimit("items", itemLabels.set(name, labels[index]).size);
  }
  const indexes = new Map([...new Set(members.flat())].map((name, index) => [name, index]));
  const items = [...indexes.keys()].map((name) => itemLabels.get(name) as Label);
  noteLikelyBundles(items, notices);
  const cubeOf = (names: string[]) => [...new Set(names)].map((name) => indexes.get(name) as number);
  return { items, cubes: members.map((names) => cubeOf(names).sort((a, b) => a - b)) };
}

/** An auction declares its goods, and each label joins some of them. */
export function goodsInBids(goods: readonly string[], labels: readonly Label[]): Bundles {
  const indexes = new Map(goods.map((name, item) => [name, item]));
  const cubeOf = ({ name }: Label) => name.split(" & ").flatMap((good) => indexes.get(good) ?? []);
  return { items: goods.map((name) => ({ name, place: { line: 1, column: 1 } })), cubes: labels.map(cubeOf) };
}

/** `pieces` has a conjunction between each two parts. Undefined if they cannot be grouped into known items. */
function splitIntoItems(pieces: readonly string[], items: ReadonlyMap<string, Label>): string[] | undefined {
  // For each part, the item that starts there and where the next one starts, if the rest of the label works out.
  const steps: ({ name: string; next: number } | undefined)[] = [];
  for (let start = pieces.length - 1; start >= 0; start -= 2) {
    const last = Math.min(pieces.length + 1, start + 2 * LONGEST_NAME);
    for (let next = start + 2; next <= last && !steps[start]; next += 2) {
      if (next < pieces.length && !steps[next]) continue;
      const name = pieces
        .slice(start, next - 1)
        .join("")
        .trim();
      if (items.has(name)) steps[start] = { name, next };
    }
  }
  const names: string[] = [];
  for (let step = steps[0]; step; step = steps[step.next]) names.push(step.name);
  return names.length > 0 ? names : undefined;
}

/** A misspelt part, parts that never stand alone, or a `+` make a new item where a bundle was meant. */
function noteLikelyBundles(items: readonly Label[], notices: Notice[]): void {
  const known = new Set(items.map(({ name }) => name.toLowerCase()));
  const partsOf = ({ name }: Label) => name.split(ANY_CONJUNCTION).map((part) => part.trim().toLowerCase());
  const uses = new Map<string, number>();
  for (const part of items.flatMap(partsOf)) uses.set(part, (uses.get(part) ?? 0) + 1);
  for (const item of items) {
    const parts = partsOf(item);
    const isLikely = CONJUNCTION.test(item.name)
      ? parts.some((part) => uses.get(part) !== 1)
      : parts.length > 1 && parts.every((part) => known.has(part));
    if (!isLikely) continue;
    const advice = "For a bundle, join items with &, and give each of them a row or column of its own.";
    notices.push(cellNotice(item.place, `${quoted(item.name)} is read as one item. ${advice}`));
  }
}
