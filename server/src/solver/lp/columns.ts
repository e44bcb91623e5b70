// The columns of a linear program, packed into flat arrays. A column's entries are 1, but for a factor on its first.
// A row that is listed several times in a row has that many.

export class Columns {
  count = 0;
  /** Column c has the rows `rows[start[c]]` up to, not including, `rows[start[c + 1]]`. */
  start = new Int32Array(65);
  rows = new Int32Array(128);
  cost: Float64Array = new Float64Array(64);
  factor = new Float64Array(64);

  add(rows: ArrayLike<number>, cost: number, factor = 1): number {
    const column = this.count++;
    if (column === this.cost.length) {
      this.start = grown(this.start, 2 * column + 1);
      this.cost = grown(this.cost, 2 * column);
      this.factor = grown(this.factor, 2 * column);
    }
    const first = this.start[column];
    if (first + rows.length > this.rows.length) this.rows = grown(this.rows, 2 * (first + rows.length));
    for (let index = 0; index < rows.length; index++) this.rows[first + index] = rows[index];
    this.start[column + 1] = first + rows.length;
    this.cost[column] = cost;
    this.factor[column] = factor;
    return column;
  }

  /** The same columns at other costs. Neither may grow afterwards. */
  withCosts(cost: Float64Array): Columns {
    return Object.assign(new Columns(), this, { cost });
  }

  rowsOf(column: number): Int32Array {
    return this.rows.subarray(this.start[column], this.start[column + 1]);
  }

  has(column: number, row: number): boolean {
    for (let entry = this.start[column]; entry < this.start[column + 1]; entry++)
      if (this.rows[entry] === row) return true;
    return false;
  }

  /** The column times a vector over the rows. */
  dot(column: number, values: Float64Array): number {
    const { rows } = this;
    const first = this.start[column];
    let total = this.factor[column] * values[rows[first]];
    for (let entry = first + 1, end = this.start[column + 1]; entry < end; entry++) total += values[rows[entry]];
    return total;
  }

  /** Adds a multiple of the column to a vector over the rows. */
  addTo(values: Float64Array, column: number, multiple: number): void {
    const { rows } = this;
    const first = this.start[column];
    values[rows[first]] += multiple * this.factor[column];
    for (let entry = first + 1, end = this.start[column + 1]; entry < end; entry++) values[rows[entry]] += multiple;
  }

  reducedCost(column: number, duals: Float64Array): number {
    return this.cost[column] - this.dot(column, duals);
  }
}

/** A longer copy. */
export function grown<T extends Uint8Array | Int32Array | Float64Array>(array: T, length: number): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array);
  return copy;
}
