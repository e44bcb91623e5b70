// Sets of vertices, a bit for each.
import { type Int, lowestBit, toInt, WORD_BITS, type Words, wordWith } from "../platform";

export function wordsFor(size: Int): Int {
  return wordOf(size + WORD_BITS - 1);
}

/** For a few words, a loop is quicker than `copy`. */
export function assign(set: Words, other: Words): void {
  for (let word = 0; word < set.length; word++) set[word] = other[word];
}

export function has(set: Words, vertex: Int): boolean {
  return (set[wordOf(vertex)] & wordWith(vertex)) !== 0;
}

export function flip(set: Words, vertex: Int): void {
  set[wordOf(vertex)] ^= wordWith(vertex);
}

/** The set's first vertex from this one's word on, or -1. */
export function firstFrom(set: Words, vertex: Int): Int {
  for (let word = wordOf(vertex); word < set.length; word++)
    if (set[word] !== 0) return word * WORD_BITS + lowestBit(set[word]);
  return -1;
}

function wordOf(vertex: Int): Int {
  return toInt(vertex / WORD_BITS);
}
