// Looks for a good cover in a pool by the breakout method. Every agent holds one column, overlaps allowed, and a row
// that is overused or unused costs its weight. An agent switches column where that pays; where none does, the row's
// weight grows until one does.
import type { Pool } from "../cover/pool";
import { emptyLists, remove } from "../lists";
import { largest, scatter } from "../numbers";
import { type Doubles, doubles, type Int, type Ints, ints, type Meter, multiply, toInt } from "../platform";

/** A weight grows by this part of the scale at a time. */
const INCREMENT = 0.1;
/** When nothing is left to mend, the weights shrink by this factor, so that the search moves on. */
const RELIEF = 0.9;
/** A step looks at a part of all the columns, and a good cover has few dear ones. So it uses this many for each row. */
export const COLUMNS_A_ROW = 100;

export class Breakout {
  /** By row, the bidders' columns that cover it, in order. */
  private readonly columnsAt: Int[][];
  /** For the items' rows and that of the unserved: the true loss of leaving one unused, and its use beyond the supply. */
  private readonly prices: Doubles;
  private readonly surplus: Ints;
  private readonly weights: Doubles;
  /** What using the row once more would cost. */
  private readonly tolls: Doubles;
  /** Each agent's column and the step at which it last switched; by row, the agents that use or belong to it. */
  private readonly held: Int[] = [];
  private readonly switched: Int[] = [];
  private readonly agentsAt: Int[][];
  private step: Int = 0;
  private isDealt: boolean = false;
  /** The rows that are overused, or unused and worth using. */
  private readonly faults: Int[] = [];
  private nearest: Int[] = [];
  private leastLoss: number = Infinity;
  /** The best switch seen for the row that is being mended. */
  private bestChange: number = 0;
  private bestAgent: Int = -1;
  private bestColumn: Int = -1;

  /** The pool has no cuts, and starts with the columns that leave each item unsold. `scale` is a typical loss. */
  constructor(
    private readonly pool: Pool,
    private readonly scale: number,
    private readonly budget: Meter,
  ) {
    const supply = pool.supply;
    const columns = pool.columns;
    const firstBidder = pool.firstBidder;
    const items = pool.items;
    this.columnsAt = emptyLists(supply.length);
    this.agentsAt = emptyLists(supply.length);
    this.prices = doubles(firstBidder).fill(Infinity);
    this.surplus = ints(firstBidder);
    this.weights = doubles(firstBidder).fill(INCREMENT * scale);
    this.tolls = doubles(supply.length);
    const most = mostLoss(pool);
    for (let column = supply.length + items; column < columns.count; column++) {
      if (columns.cost[column] > most) continue;
      for (let entry = columns.start[column]; entry < columns.start[column + 1]; entry++)
        this.columnsAt[columns.rows[entry]].push(column);
      budget.spend(20);
    }
    for (let row = 0; row < firstBidder; row++) {
      if (row < items) this.prices[row] = columns.cost[supply.length + row];
      this.surplus[row] = -toInt(supply[row]);
      this.setToll(row, 0);
    }
    this.isDealt = this.deal();
  }

  /** Goes on to a cover within the allowance. False if the budget's work passed `end` first. */
  next(allowance: number, end: number): boolean {
    const faults = this.faults;
    const weights = this.weights;
    while (this.isDealt && this.budget.work < end) {
      const roll = scatter(++this.step);
      if (faults.length > 0) this.mend(faults[toInt(roll * faults.length)], 0);
      else if (this.step > 1) {
        for (let row = 0; row < weights.length; row++) this.reweigh(row, RELIEF * weights[row]);
        this.mend(toInt(roll * weights.length), Infinity);
      }
      if (this.review() <= allowance) return true;
    }
    return false;
  }

  /** Of the cover that `next` has reached. */
  bundles(): number[] {
    return this.pool.bundles(this.held);
  }

  /** Those that came nearest to a good cover. They may overlap. */
  nearestBundles(): number[] {
    return this.pool.bundles(this.nearest);
  }

  /** Lists the faults. Returns the loss if the columns are a cover, or else Infinity. */
  private review(): number {
    const surplus = this.surplus;
    const prices = this.prices;
    const held = this.held;
    const faults = this.faults;
    let loss = 0.0;
    let isCover = true;
    faults.length = 0;
    for (let row = 0; row < surplus.length; row++) {
      if (surplus[row] === 0) continue;
      // An overused item is reckoned at its price too.
      loss += prices[row] * Math.abs(surplus[row]);
      if (surplus[row] > 0) isCover = false;
      if (surplus[row] > 0 || this.weights[row] < prices[row]) faults.push(row);
    }
    this.budget.spend(2 * surplus.length + 50);
    if (!isCover && loss >= this.leastLoss) return Infinity;
    for (let agent = 0; agent < held.length; agent++) loss += this.pool.columns.cost[held[agent]];
    if (loss < this.leastLoss) {
      this.nearest = held.slice();
      this.leastLoss = loss;
    }
    return isCover ? loss : Infinity;
  }

  /** Gives each agent its cheapest column. False if one has none. */
  private deal(): boolean {
    const supply = this.pool.supply;
    for (let lead = this.pool.firstBidder; lead < supply.length; lead++) {
      const own = this.columnsAt[lead];
      if (own.length === 0) return false;
      for (let twin = 0; twin < supply[lead]; twin++) {
        let cheapest = own[0];
        for (let at = 1; at < own.length; at++) if (this.cost(own[at]) < this.cost(cheapest)) cheapest = own[at];
        const agent = this.held.push(cheapest) - 1;
        this.budget.spend(10 * own.length);
        this.agentsAt[lead].push(agent);
        this.switched.push(-2);
        this.use(agent, 1);
      }
    }
    return true;
  }

  /** Makes the best switch that touches the row, if it costs less than `most`. */
  private mend(row: Int, most: number): void {
    const pool = this.pool;
    const columnsAt = this.columnsAt;
    const agentsAt = this.agentsAt;
    const held = this.held;
    this.bestChange = most;
    this.bestAgent = -1;
    if (this.surplus[row] > 0) {
      for (let at = 0; at < agentsAt[row].length; at++) {
        const own = columnsAt[pool.columns.lead(held[agentsAt[row][at]])];
        this.consider(agentsAt[row][at], own, 0, own.length);
      }
    } else {
      const columns = columnsAt[row];
      for (let from = 0, to = 0; from < columns.length; from = to) {
        const lead = pool.columns.lead(columns[from]);
        while (to < columns.length && pool.columns.lead(columns[to]) === lead) to++;
        for (let at = 0; at < agentsAt[lead].length; at++) this.consider(agentsAt[lead][at], columns, from, to);
      }
    }
    const agent = this.bestAgent;
    if (agent >= 0) {
      this.use(agent, -1);
      held[agent] = this.bestColumn;
      this.switched[agent] = this.step;
      this.use(agent, 1);
    }
    if (this.bestChange > -1e-3 * this.scale) this.reweigh(row, this.weights[row] + INCREMENT * this.scale);
  }

  private consider(agent: Int, columns: Int[], from: Int, to: Int): void {
    this.budget.spend(6 * (to - from) + 15);
    if (this.step - this.switched[agent] <= 1) return;
    const start = this.pool.columns.start;
    const rows = this.pool.columns.rows;
    const own = this.held[agent];
    for (let entry = start[own] + 1; entry < start[own + 1]; entry++) this.setToll(rows[entry], -1);
    const now = this.cost(own);
    // A little noise, always in favour of switching, lets the search wander among equal columns.
    const noise = 1e-3 * this.scale;
    for (let index = from; index < to; index++) {
      const column = columns[index];
      const plain = this.cost(column) - now;
      if (plain - noise >= this.bestChange || column === own) continue;
      const change = plain - noise * scatter(column + multiply(7919, this.step));
      if (change >= this.bestChange) continue;
      this.bestChange = change;
      this.bestAgent = agent;
      this.bestColumn = column;
    }
    for (let entry = start[own] + 1; entry < start[own + 1]; entry++) this.setToll(rows[entry], 0);
  }

  private cost(column: Int): number {
    return this.pool.columns.cost[column] + this.pool.columns.dot(column, this.tolls);
  }

  private use(agent: Int, change: Int): void {
    const columns = this.pool.columns;
    for (let entry = columns.start[this.held[agent]] + 1; entry < columns.start[this.held[agent] + 1]; entry++) {
      const row = columns.rows[entry];
      this.surplus[row] += change;
      this.setToll(row, 0);
      if (change > 0) this.agentsAt[row].push(agent);
      else remove(this.agentsAt[row], agent);
    }
  }

  private reweigh(row: Int, weight: number): void {
    this.weights[row] = weight;
    this.setToll(row, 0);
  }

  /** Sets the toll as if the row's use differed by `change`. */
  private setToll(row: Int, change: Int): void {
    const weight = this.weights[row];
    this.tolls[row] = this.surplus[row] + change < 0 ? -Math.min(this.prices[row], weight) : weight;
  }
}

function mostLoss(pool: Pool): number {
  const count = COLUMNS_A_ROW * pool.rowCount;
  if (pool.size <= count) return Infinity;
  const gains = doubles(pool.size);
  for (let index = 0; index < gains.length; index++) gains[index] = -pool.columns.cost[pool.rowCount + index];
  return -largest(gains, gains.length, count);
}
