// Looks for a good cover in a pool by the breakout method. Every agent holds one column, overlaps allowed, and a row
// that is overused or unused costs its weight. An agent switches column where that pays; where none does, the row's
// weight grows until one does.
import { scatter } from "../core/numbers";
import type { Pool, CoverGoal } from "../cover/pool";
import type { Budget } from "../core/budget";
import type { Heuristic } from "./heuristic";

/** A weight grows by this part of the scale at a time. */
const INCREMENT = 0.1;
/** When nothing is left to mend, the weights shrink by this factor, so that the search moves on. */
const RELIEF = 0.9;

export interface PoolInput {
  readonly pool: Pool;
  /** A typical loss. */
  readonly scale: number;
  readonly goal: Pick<CoverGoal, "allowance" | "accept">;
  readonly work: number;
  /** Gets the columns that came nearest to a good cover, if one is still wanted. */
  repair(columns: readonly number[]): void;
}

export const breakout: Heuristic<PoolInput> = {
  name: "breakout",
  prepare: ({ budget }) => ({
    run(input) {
      const nearest = new Breakout(input.pool, input.scale, budget).run(input.goal, input.work);
      if (input.goal.allowance() >= 0) input.repair(nearest);
    },
  }),
};

export class Breakout {
  /** By row, the bidders' columns that cover it, in order. */
  private readonly columnsAt: number[][];
  /** For the items' rows and that of the unserved: the true loss of leaving one unused, and its use beyond the supply. */
  private readonly prices: Float64Array;
  private readonly surplus: Int32Array;
  private readonly weights: Float64Array;
  /** What using the row once more would cost. */
  private readonly tolls: Float64Array;
  /** Each agent's column and the step at which it last switched; by row, the agents that use or belong to it. */
  private readonly held: number[] = [];
  private readonly switched: number[] = [];
  private readonly agentsAt: number[][];
  private step = 0;
  private best = { change: 0, agent: -1, column: -1 };

  /** The pool has no cuts, and starts with the columns that leave each item unsold. `scale` is a typical loss. */
  constructor(
    private readonly pool: Pool,
    private readonly scale: number,
    private readonly budget: Budget,
  ) {
    const { supply, columns, firstBidder, items } = pool;
    this.columnsAt = Array.from(supply, () => []);
    this.agentsAt = Array.from(supply, () => []);
    for (let column = supply.length + items; column < columns.count; column++) {
      for (let entry = columns.start[column]; entry < columns.start[column + 1]; entry++)
        this.columnsAt[columns.rows[entry]].push(column);
      budget.spend(20);
    }
    this.prices = new Float64Array(firstBidder).map((_, row) =>
      row < items ? columns.cost[supply.length + row] : Infinity,
    );
    this.surplus = new Int32Array(firstBidder).map((_, row) => -supply[row]);
    this.weights = new Float64Array(firstBidder).fill(INCREMENT * scale);
    this.tolls = new Float64Array(supply.length);
    for (let row = 0; row < firstBidder; row++) this.setToll(row, 0);
  }

  /** Offers the goal the covers within its allowance that it comes across. Returns the columns nearest to a good one. */
  run(goal: Pick<CoverGoal, "allowance" | "accept">, work: number): readonly number[] {
    const { pool, surplus, weights, prices, held, budget } = this;
    const end = budget.work + work;
    let nearest: readonly number[] = [];
    let leastLoss = Infinity;
    if (!this.deal()) return nearest;
    for (; budget.work < end && goal.allowance() >= 0; this.step++) {
      const faults: number[] = [];
      let loss = 0;
      let isCover = true;
      for (let row = 0; row < surplus.length; row++) {
        if (surplus[row] === 0) continue;
        // An overused item is reckoned at its price too.
        loss += prices[row] * Math.abs(surplus[row]);
        isCover &&= surplus[row] < 0;
        if (surplus[row] > 0 || weights[row] < prices[row]) faults.push(row);
      }
      if (isCover || loss < leastLoss) for (const column of held) loss += pool.columns.cost[column];
      if (isCover && loss <= goal.allowance()) goal.accept(pool, held);
      if (loss < leastLoss) [nearest, leastLoss] = [[...held], loss];
      budget.spend(2 * surplus.length + 50);
      const roll = scatter(this.step);
      if (faults.length > 0) this.mend(faults[Math.floor(roll * faults.length)], 0);
      else {
        for (let row = 0; row < weights.length; row++) this.reweigh(row, RELIEF * weights[row]);
        this.mend(Math.floor(roll * weights.length), Infinity);
      }
    }
    return nearest;
  }

  /** Gives each agent its cheapest column. False if one has none. */
  private deal(): boolean {
    const { supply, firstBidder } = this.pool;
    for (let lead = firstBidder; lead < supply.length; lead++) {
      if (this.columnsAt[lead].length === 0) return false;
      for (let twin = 0; twin < supply[lead]; twin++) {
        const agent = this.held.push(this.columnsAt[lead].reduce((a, b) => (this.cost(b) < this.cost(a) ? b : a))) - 1;
        this.budget.spend(10 * this.columnsAt[lead].length);
        this.agentsAt[lead].push(agent);
        this.switched.push(-2);
        this.use(agent, 1);
      }
    }
    return true;
  }

  /** Makes the best switch that touches the row, if it costs less than `most`. */
  private mend(row: number, most: number): void {
    const { pool, columnsAt, agentsAt, held } = this;
    this.best = { change: most, agent: -1, column: -1 };
    if (this.surplus[row] > 0) {
      for (const agent of agentsAt[row]) {
        const own = columnsAt[pool.lead(held[agent])];
        this.consider(agent, own, 0, own.length);
      }
    } else {
      const columns = columnsAt[row];
      for (let from = 0, to = 0; from < columns.length; from = to) {
        const lead = pool.lead(columns[from]);
        while (to < columns.length && pool.lead(columns[to]) === lead) to++;
        for (const agent of agentsAt[lead]) this.consider(agent, columns, from, to);
      }
    }
    const { change, agent, column } = this.best;
    if (agent >= 0) {
      this.use(agent, -1);
      held[agent] = column;
      this.switched[agent] = this.step;
      this.use(agent, 1);
    }
    if (change > -1e-3 * this.scale) this.reweigh(row, this.weights[row] + INCREMENT * this.scale);
  }

  private consider(agent: number, columns: readonly number[], from: number, to: number): void {
    this.budget.spend(6 * (to - from) + 15);
    if (this.step - this.switched[agent] <= 1) return;
    const { start, rows } = this.pool.columns;
    const own = this.held[agent];
    for (let entry = start[own] + 1; entry < start[own + 1]; entry++) this.setToll(rows[entry], -1);
    const now = this.cost(own);
    // A little noise, always in favour of switching, lets the search wander among equal columns.
    const noise = 1e-3 * this.scale;
    for (let index = from; index < to; index++) {
      const column = columns[index];
      const plain = this.cost(column) - now;
      if (plain - noise >= this.best.change || column === own) continue;
      const change = plain - noise * scatter(column + 7919 * this.step);
      if (change < this.best.change) this.best = { change, agent, column };
    }
    for (let entry = start[own] + 1; entry < start[own + 1]; entry++) this.setToll(rows[entry], 0);
  }

  private cost(column: number): number {
    return this.pool.columns.cost[column] + this.pool.columns.dot(column, this.tolls);
  }

  private use(agent: number, change: 1 | -1): void {
    for (const row of this.pool.columns.rowsOf(this.held[agent]).subarray(1)) {
      this.surplus[row] += change;
      this.setToll(row, 0);
      if (change > 0) this.agentsAt[row].push(agent);
      else this.agentsAt[row].splice(this.agentsAt[row].indexOf(agent), 1);
    }
  }

  private reweigh(row: number, weight: number): void {
    this.weights[row] = weight;
    this.setToll(row, 0);
  }

  /** Sets the toll as if the row's use differed by `change`. */
  private setToll(row: number, change: number): void {
    const weight = this.weights[row];
    this.tolls[row] = this.surplus[row] + change < 0 ? -Math.min(this.prices[row], weight) : weight;
  }
}
