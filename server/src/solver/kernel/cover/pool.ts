// A cover problem: choose columns of the least total loss, so that each row is used exactly as often as its supply.
// Each column's first row is its lead: a bidder's row, or else the one row that the column leaves unused.
import type { Bidders } from "../bidders";
import { Fraction, written } from "../fractions";
import { range } from "../lists";
import { Columns } from "../lp/columns";
import { scatter } from "../numbers";
import { type Doubles, doubles, type Int, type Ints, max, type Meter, multiply, resized } from "../platform";

export class Pool {
  /** A column's cost is its loss, which is never negative. The first ones, one for each row, only start the LP. */
  readonly columns: Columns = new Columns();

  /** Whether every bundle loses nothing, and any row may be left unused. */
  isPacking: boolean = false;
  /** Those that the losses were reckoned at, for a pool that is being filled. */
  prices: Doubles = doubles(0);

  /** The rows are the items, with supply 1; the places among the unserved; the bidders; and the cuts, with supply 1. */
  constructor(
    readonly items: Int,
    readonly supply: Doubles,
    readonly firstCut: Int,
  ) {
    for (let row = 0; row < supply.length; row++) this.columns.add(row, 0);
  }

  get firstBidder(): Int {
    return this.items + 1;
  }

  get size(): Int {
    return this.columns.count - this.supply.length;
  }

  get rowCount(): Int {
    return this.supply.length;
  }

  add(lead: Int, others: Int[], loss: number): void {
    this.columns.addWith(lead, others, loss);
  }

  /** A new list of the columns, without those that only start the LP. */
  listColumns(): Ints {
    return range(this.supply.length, this.columns.count);
  }

  /** The bidders' bundles among the columns, written as fractions. They may hold cuts and the row of the unserved. */
  bundles(cover: Int[]): number[] {
    const fractions: Fraction[] = [];
    for (let index = 0; index < cover.length; index++) {
      const column = cover[index];
      const lead = this.columns.lead(column);
      if (lead < this.firstBidder || lead >= this.firstCut) continue;
      const rows = this.columns.rest(column, this.firstBidder);
      fractions.push(new Fraction(lead - this.firstBidder, rows, 1));
    }
    return written(fractions);
  }

  /** Each cost, plus up to `nudge`. A column keeps its nudge in a copy of the pool with other cuts. */
  nudgedCosts(nudge: number): Doubles {
    const start = this.columns.start;
    const rows = this.columns.rows;
    const costs = resized(this.columns.cost, this.columns.count);
    for (let column = this.supply.length; column < costs.length; column++) {
      let hash = 0;
      for (let entry = start[column]; entry < start[column + 1]; entry++)
        if (rows[entry] < this.firstCut) hash = (multiply(hash, 1009) + rows[entry]) & 0x3fffffff;
      costs[column] += nudge * scatter(hash);
    }
    return costs;
  }
}

/** The supply of each row of an LP over bundles: the goods, the places among the unserved, and the bidders. */
export function rowSupplies(bidders: Bidders, goods: Int, unserved: Int): Doubles {
  const supply = doubles(goods + 1 + bidders.list.length).fill(1);
  supply[goods] = unserved;
  for (let bidder = 0; bidder < bidders.list.length; bidder++) supply[goods + 1 + bidder] = bidders.list[bidder].count;
  return supply;
}

/** A pool in which leaving a good unsold loses its price. The last price is no good's. It has no bundles yet. */
export function emptyPool(bidders: Bidders, unserved: Int, prices: Doubles): Pool {
  const goods = prices.length - 1;
  const supply = rowSupplies(bidders, goods, unserved);
  const pool = new Pool(goods, supply, supply.length);
  pool.prices = prices;
  for (let good = 0; good < goods; good++) pool.columns.add(good, prices[good]);
  return pool;
}

/** The pool for serving the most agents. One goal is enough for each, and going without loses 1. */
export function goalPool(bidders: Bidders, budget: Meter): Pool {
  const pool = emptyPool(bidders, 0, doubles(bidders.items + 1));
  pool.isPacking = true;
  for (let index = 0; index < bidders.list.length; index++) {
    const bidder = bidders.list[index];
    budget.spend(20 * bidder.goals.length);
    pool.columns.add(pool.firstBidder + index, bidder.base > 0 ? 0 : 1);
    for (let goal = 0; bidder.base === 0 && goal < bidder.goals.length; goal++) {
      const cube = bidder.goals[goal].cube;
      pool.columns.add(pool.firstBidder + index, 0);
      for (let at = 0; at < cube.length; at++) pool.columns.push(cube[at]);
    }
  }
  return pool;
}

/**
 * The pool, which has no cuts, with its bundles that lose at most `most`. One of the bidder's agents takes no item in it,
 * and what is left unsold loses nothing. Of several agents, that one is a further bidder after the others.
 */
export function poolWithout(pool: Pool, bidder: Int, most: number, budget: Meter): Pool {
  const row = pool.firstBidder + bidder;
  const own = pool.supply[row] > 1 ? pool.rowCount : row;
  const supply = resized(pool.supply, max(pool.rowCount, own + 1));
  supply[row] -= 1;
  supply[own] = 1;
  const others = new Pool(pool.items, supply, supply.length);
  for (let item = 0; item < pool.items; item++) others.columns.add(item, 0);
  others.add(own, [], 0);
  if (supply[pool.items] > 0) others.add(own, [pool.items], 0);
  const columns = pool.columns;
  for (let column = pool.rowCount + pool.items; column < columns.count; column++) {
    if (columns.cost[column] > most || columns.lead(column) === own) continue;
    others.add(columns.lead(column), columns.rest(column, pool.rowCount), columns.cost[column]);
  }
  budget.spend(columns.count + 20 * others.size);
  return others;
}
