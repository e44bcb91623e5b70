// Small numeric tools.
import { type Doubles, type Int, multiply } from "./platform";

/** The most by which a sum of `terms` doubles can be off, if their absolute values add up to `magnitude`. */
export function roundingError(terms: number, magnitude: number): number {
  return (terms + 8) * magnitude * Number.EPSILON;
}

/** A sum that keeps what each addition rounds away, so that its error does not grow with the number of terms. */
export class Sum {
  /** Of the terms' absolute values. */
  magnitude: number = 0;
  private total: number = 0;
  private lost: number = 0;

  add(term: number): void {
    const total = this.total + term;
    this.lost += Math.abs(this.total) >= Math.abs(term) ? this.total - total + term : term - total + this.total;
    this.total = total;
    this.magnitude += Math.abs(term);
  }

  value(): number {
    return this.magnitude < Infinity ? this.total + this.lost : this.total;
  }
}

/** A number from 0 to 1 that looks random and is the same on every run, for breaking ties evenly. */
export function scatter(index: Int): number {
  const mixed = multiply(index + 1, -0x61c8864f);
  const bits: number = multiply(mixed ^ (mixed >>> 15), -0x7a143595) >>> 2;
  return bits / 0x40000000;
}

/** The `rank`-th largest of `values[0..count)`, counting from 1. Reorders them. */
export function largest(values: Doubles, count: Int, rank: Int): number {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[(low + high) >> 1];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] > pivot) left++;
      while (values[right] < pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (rank - 1 <= right) high = right;
    else if (rank - 1 >= left) low = left;
    else break;
  }
  return values[rank - 1];
}
