// A stack of sparse vectors, each with a pivot, packed into flat arrays.
import { grown } from "./columns";

export class SparseVectors {
  count = 0;
  // They start tiny so that they grow in the first solve: V8 discards compiled code when a field first changes.
  start = new Int32Array(5);
  pivot = new Int32Array(4);
  index = new Int32Array(4);
  value = new Float64Array(4);

  /** Starts a vector of at most `size` entries. */
  open(pivot: number, size: number): void {
    if (this.count === this.pivot.length) {
      this.pivot = grown(this.pivot, 4 * this.count);
      this.start = grown(this.start, 4 * this.count + 1);
    }
    const end = this.start[this.count];
    if (end + size > this.index.length) {
      this.index = grown(this.index, 4 * (end + size));
      this.value = grown(this.value, 4 * (end + size));
    }
    this.pivot[this.count++] = pivot;
    this.start[this.count] = end;
  }

  push(index: number, value: number): void {
    const entry = this.start[this.count]++;
    this.index[entry] = index;
    this.value[entry] = value;
  }

  get entries(): number {
    return this.start[this.count];
  }

  /** For each vector, first to last: subtracts it from `target`, times what `target` holds at its pivot. */
  scatter(target: Float64Array): void {
    const { start, pivot, index, value, count } = this;
    for (let vector = 0; vector < count; vector++) {
      const factor = target[pivot[vector]];
      if (factor < 1e-14 && factor > -1e-14) continue;
      for (let entry = start[vector], end = start[vector + 1]; entry < end; entry++)
        target[index[entry]] -= factor * value[entry];
    }
  }

  /** The transpose of `scatter`. */
  gather(target: Float64Array): void {
    const { start, pivot, index, value } = this;
    for (let vector = this.count - 1; vector >= 0; vector--) {
      let total = 0;
      for (let entry = start[vector], end = start[vector + 1]; entry < end; entry++)
        total += target[index[entry]] * value[entry];
      target[pivot[vector]] -= total;
    }
  }
}
