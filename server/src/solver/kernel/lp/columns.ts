// The columns of a linear program, packed into flat arrays. A column's entries are 1, but for a factor on its first.
// A row that is listed several times in a row has that many.
import { type Doubles, doubles, type Int, type Ints, ints, resized } from "../platform";

export class Columns {
  count: Int = 0;
  /** Column c has the rows `rows[start[c]]` up to, not including, `rows[start[c + 1]]`. */
  start: Ints = ints(65);
  rows: Ints = ints(128);
  cost: Doubles = doubles(64);
  factor: Doubles = doubles(64);

  /** Makes room for this many columns and entries in all. */
  reserve(columns: Int, entries: Int): void {
    if (entries > this.rows.length) this.rows = resized(this.rows, entries);
    if (columns <= this.cost.length) return;
    this.start = resized(this.start, columns + 1);
    this.cost = resized(this.cost, columns);
    this.factor = resized(this.factor, columns);
  }

  /** Adds a column that has only its first row so far. */
  add(row: Int, cost: number, factor: number = 1): Int {
    const column = this.count++;
    if (column === this.cost.length) this.reserve(2 * column, 0);
    this.start[column + 1] = this.start[column];
    this.cost[column] = cost;
    this.factor[column] = factor;
    this.push(row);
    return column;
  }

  /** Gives the last column one more row. */
  push(row: Int): void {
    const entry = this.start[this.count];
    if (entry === this.rows.length) this.reserve(0, 2 * entry);
    this.rows[entry] = row;
    this.start[this.count] = entry + 1;
  }

  addWith(row: Int, others: Int[], cost: number): Int {
    const column = this.add(row, cost);
    for (let index = 0; index < others.length; index++) this.push(others[index]);
    return column;
  }

  /** The same columns at other costs. Neither may grow afterwards. */
  withCosts(cost: Doubles): Columns {
    const columns = new Columns();
    columns.count = this.count;
    columns.start = this.start;
    columns.rows = this.rows;
    columns.factor = this.factor;
    columns.cost = cost;
    return columns;
  }

  lead(column: Int): Int {
    return this.rows[this.start[column]];
  }

  /** The rows after the first, as far as they are below `end`. */
  rest(column: Int, end: Int): Int[] {
    const rest: Int[] = [];
    for (let entry = this.start[column] + 1; entry < this.start[column + 1]; entry++)
      if (this.rows[entry] < end) rest.push(this.rows[entry]);
    return rest;
  }

  has(column: Int, row: Int): boolean {
    const rows = this.rows;
    for (let entry = this.start[column], end = this.start[column + 1]; entry < end; entry++)
      if (rows[entry] === row) return true;
    return false;
  }

  /** The column times a vector over the rows. */
  dot(column: Int, values: Doubles): number {
    const rows = this.rows;
    const first = this.start[column];
    let total = this.factor[column] * values[rows[first]];
    for (let entry = first + 1, end = this.start[column + 1]; entry < end; entry++) total += values[rows[entry]];
    return total;
  }

  /** Adds a multiple of the column to a vector over the rows. */
  addTo(values: Doubles, column: Int, multiple: number): void {
    const rows = this.rows;
    const first = this.start[column];
    values[rows[first]] += multiple * this.factor[column];
    for (let entry = first + 1, end = this.start[column + 1]; entry < end; entry++) values[rows[entry]] += multiple;
  }

  reducedCost(column: Int, duals: Doubles): number {
    return this.cost[column] - this.dot(column, duals);
  }
}
