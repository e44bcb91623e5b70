// A stack of sparse vectors, each with a pivot, packed into flat arrays.
import { type Doubles, doubles, type Int, type Ints, ints, resized } from "../platform";

export class SparseVectors {
  count: Int = 0;
  // They start tiny so that they grow in the first solve: V8 discards compiled code when a field first changes.
  start: Ints = ints(5);
  pivot: Ints = ints(4);
  index: Ints = ints(4);
  value: Doubles = doubles(4);

  /** Starts a vector of at most `size` entries. */
  open(pivot: Int, size: Int): void {
    if (this.count === this.pivot.length) {
      this.pivot = resized(this.pivot, 4 * this.count);
      this.start = resized(this.start, 4 * this.count + 1);
    }
    const end = this.start[this.count];
    if (end + size > this.index.length) {
      this.index = resized(this.index, 4 * (end + size));
      this.value = resized(this.value, 4 * (end + size));
    }
    this.pivot[this.count++] = pivot;
    this.start[this.count] = end;
  }

  push(index: Int, value: number): void {
    const entry = this.start[this.count];
    this.start[this.count] = entry + 1;
    this.index[entry] = index;
    this.value[entry] = value;
  }

  get entries(): Int {
    return this.start[this.count];
  }

  /** For each vector, first to last: subtracts it from `target`, times what `target` holds at its pivot. */
  scatter(target: Doubles): void {
    const start = this.start;
    const pivot = this.pivot;
    const index = this.index;
    const value = this.value;
    const count = this.count;
    for (let vector = 0; vector < count; vector++) {
      const factor = target[pivot[vector]];
      if (factor < 1e-14 && factor > -1e-14) continue;
      for (let entry = start[vector], end = start[vector + 1]; entry < end; entry++)
        target[index[entry]] -= factor * value[entry];
    }
  }

  /** The transpose of `scatter`. */
  gather(target: Doubles): void {
    const start = this.start;
    const pivot = this.pivot;
    const index = this.index;
    const value = this.value;
    for (let vector = this.count - 1; vector >= 0; vector--) {
      let total = 0.0;
      for (let entry = start[vector], end = start[vector + 1]; entry < end; entry++)
        total += target[index[entry]] * value[entry];
      target[pivot[vector]] -= total;
    }
  }
}
