// A cover problem: choose columns of the least total loss, so that each row is used exactly as often as its supply.
// Each column's first row is its lead: a bidder's row, or else the one row that the column leaves unused.
import { Columns } from "../lp/columns";
import { scatter } from "../core/numbers";

export class Pool {
  /** A column's cost is its loss, which is never negative. The first ones, one for each row, only start the LP. */
  readonly columns = new Columns();

  /** Whether every bundle loses nothing, and any row may be left unused. */
  isPacking = false;

  /** The rows are the items, with supply 1; the places among the unserved; the bidders; and the cuts, with supply 1. */
  constructor(
    readonly items: number,
    readonly supply: Float64Array,
    readonly firstCut = supply.length,
  ) {
    for (let row = 0; row < supply.length; row++) this.columns.add([row], 0);
  }

  get firstBidder(): number {
    return this.items + 1;
  }

  get size(): number {
    return this.columns.count - this.supply.length;
  }

  /** A new list of the columns, without those that only start the LP. */
  listColumns(): Int32Array {
    return new Int32Array(this.size).map((_, index) => this.supply.length + index);
  }

  lead(column: number): number {
    return this.columns.rows[this.columns.start[column]];
  }

  /** Each cost, plus up to `nudge`. A column keeps its nudge in a copy of the pool with other cuts. */
  nudgedCosts(nudge: number): Float64Array {
    const { start, rows, cost, count } = this.columns;
    const costs = cost.slice();
    for (let column = this.supply.length; column < count; column++) {
      let hash = 0;
      for (let entry = start[column]; entry < start[column + 1]; entry++)
        if (rows[entry] < this.firstCut) hash = (Math.imul(hash, 1009) + rows[entry]) & 0x3fffffff;
      costs[column] += nudge * scatter(hash);
    }
    return costs;
  }
}

/** What a search of a pool is after. */
export interface CoverGoal {
  /** Only covers that lose no more than this matter. It may fall as covers are accepted. */
  allowance(): number;
  /** A column is listed as often as it is used. Those that only leave a row unused may be missing. */
  accept(pool: Pool, cover: readonly number[]): void;
  /**
   * If covers that lose this much could at best tie with what is known, deals with them and returns true.
   * `search` tries them all within the given work, and says whether it finished.
   */
  settleTie(loss: number, search: (work: number) => boolean): boolean;
  /** Whether such covers are given up unseen, as ties for which no work is left. */
  givesUp(loss: number): boolean;
}
