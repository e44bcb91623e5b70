// server/src/solver/kernel/platform.ts in AssemblyScript.

export type Int = i32;
export type Ints = StaticArray<i32>;
export type Doubles = StaticArray<f64>;
export type Words = StaticArray<u64>;
export const WORD_BITS: Int = 64;

/** Spends on the host's budget, which may throw, and returns all the work that it has counted. */
declare function report(work: f64): f64;

const WORK_BETWEEN_REPORTS = 1e5;

export class Meter {
  work: f64 = 0;
  private reported: f64 = 0;

  @inline
  spend(work: f64): void {
    this.work += work;
    if (this.work - this.reported >= WORK_BETWEEN_REPORTS) this.flush();
  }

  /** For each call from the host, with the work that it has counted. */
  start(work: f64): void {
    this.work = this.reported = work;
  }

  flush(): void {
    if (this.work > this.reported) this.start(report(this.work - this.reported));
  }
}

export function ints(length: Int): Ints {
  return new StaticArray<i32>(length);
}

export function doubles(length: Int): Doubles {
  return new StaticArray<f64>(length);
}

export function words(length: Int): Words {
  return new StaticArray<u64>(length);
}

export function copy<T extends StaticArray<number>>(to: T, from: T): T {
  const bytes = min(to.length, from.length) * sizeof<valueof<T>>();
  memory.copy(changetype<usize>(to), changetype<usize>(from), bytes);
  return to;
}

export function resized<T extends StaticArray<number>>(array: T, length: Int): T {
  return copy<T>(instantiate<T>(length), array);
}

export function min(a: Int, b: Int): Int {
  return select(a, b, a < b);
}

export function max(a: Int, b: Int): Int {
  return select(a, b, a > b);
}

export function toInt(value: f64): Int {
  return value as i32;
}

export function bit(condition: bool): Int {
  return condition as i32;
}

export function multiply(a: Int, b: Int): Int {
  return a * b;
}

export function lowestBit(word: u64): Int {
  return ctz(word) as Int;
}

export function wordWith(place: Int): u64 {
  return (1 as u64) << (place as u64);
}
