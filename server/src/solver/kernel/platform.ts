// What the kernel stands on when it runs as JavaScript. For WebAssembly, scripts/build/kernel/platform.ts takes its place.

/** A whole number of 32 bits. A `number` is a double. */
export type Int = number;
/** Arrays of a fixed length. Nothing checks an index. */
export type Ints = Int32Array;
export type Doubles = Float64Array;
/** For bit sets. A word has 64 bits in WebAssembly, so no choice and no count of work may depend on its size. */
export type Words = Int32Array;
export const WORD_BITS: Int = 32;

/** Counts the work done. Spending may throw, to stop the search. */
export interface Meter {
  readonly work: number;
  spend(work: number): void;
}

export function ints(length: Int): Ints {
  return new Int32Array(length);
}

export function doubles(length: Int): Doubles {
  return new Float64Array(length);
}

export const words: (length: Int) => Words = ints;

/** Copies as much of `from` as fits to the start of `to`, and returns `to`. */
export function copy<T extends Ints | Doubles>(to: T, from: T): T {
  to.set(from.length > to.length ? from.subarray(0, to.length) : from);
  return to;
}

/** A copy that is cut short, or filled up with zeros. */
export function resized<T extends Ints | Doubles>(array: T, length: Int): T {
  return copy(new (array.constructor as new (length: Int) => T)(length), array);
}

export const min: (a: Int, b: Int) => Int = Math.min;
export const max: (a: Int, b: Int) => Int = Math.max;
export const toInt: (value: number) => Int = Math.trunc;
/** 1 or 0, without a branch that the processor could guess wrongly. */
export const bit: (condition: boolean) => Int = Number;
/** The low 32 bits of the product. */
export const multiply: (a: Int, b: Int) => Int = Math.imul;
/** The place of the lowest bit of a word that is not 0. */
export const lowestBit = (word: number): Int => 31 - Math.clz32(word & -word);
/** The word with one bit. The place counts modulo the word's size. */
export const wordWith = (place: Int): number => 1 << place;
