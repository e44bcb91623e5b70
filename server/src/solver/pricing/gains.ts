// At a node of the search for bundles, shares each live cube's weight among the items that it lacks. Whoever completes
// the cube buys all its shares, so a set of items adds no more utility than its gains, however the shares are cut.
import type { Budget } from "../core/budget";
import { weightBeyond } from "../model/market";
import { ALONE, type GoalTable } from "./goal-table";

export const FREE = 0;
export const TAKEN = 1;
export const DROPPED = 2;

/** Items that cost nothing still draw some weight. */
const LEAST_PRICE = 1e-3;
/** An item's pull stays within this factor of its price. */
const SPREAD = 10;

export class Gains {
  readonly byItem: Float64Array;
  /** Results of `share`. */
  liveCount = 0;
  metWeight = 0;
  /** A node's live cubes are a prefix of these; its descendants only reorder within it. */
  private readonly live: Int32Array;
  /** A cube's shares are in proportion to these. */
  private readonly pulls: Float64Array;
  /** For a taken item: 2 if it is in a met goal, 1 if only in live ones, else 0. */
  private readonly use: Uint8Array;
  /** By choice: the first cube that is met, which is the one that counts, or the number of cubes. */
  private readonly counting: Int32Array;

  /** The search keeps each item's state, and the lists of free and taken items. */
  constructor(
    private readonly table: GoalTable,
    private readonly state: Uint8Array,
    private readonly free: Int32Array,
    private readonly taken: Int32Array,
    private readonly budget: Budget,
  ) {
    this.byItem = new Float64Array(state.length);
    this.live = new Int32Array(table.weights.length).map((_, cube) => cube);
    this.pulls = new Float64Array(state.length);
    this.use = new Uint8Array(state.length);
    this.counting = new Int32Array(table.choiceCount);
  }

  /** For a new search, at the table's prices. */
  reset(): void {
    const { pulls, table } = this;
    for (let item = 0; item < pulls.length; item++) pulls[item] = table.prices[item] + LEAST_PRICE;
  }

  /** A cube dies with a dropped item or a better alternative met, or once it is too large or dear. Returns the least `use`. */
  share(size: number, freeCount: number, liveCount: number, spendable: number): number {
    const { free, live, state, byItem, pulls, taken, use } = this;
    const { singles, prices, start, members, weights, choices, bidder } = this.table;
    const places = bidder.capacity - size;
    for (let index = 0; index < freeCount; index++) byItem[free[index]] = singles[free[index]];
    for (let index = 0; index < size; index++) use[taken[index]] = singles[taken[index]] > 0 ? 2 : 0;
    let work = 20 + 7 * freeCount + size;
    let metWeight = 0;
    if (this.counting.length > 0) this.findCounting(liveCount);
    for (let index = liveCount - 1; index >= 0; index--) {
      const cube = live[index];
      const first = start[cube];
      const end = start[cube + 1];
      let lacking = 0;
      let cost = 0;
      let pull = 0;
      let entry = first;
      for (; entry < end; entry++) {
        const item = members[entry];
        if (state[item] === DROPPED) break;
        if (state[item] === TAKEN) continue;
        lacking++;
        cost += prices[item];
        pull += pulls[item];
      }
      work += 2 * (end - first);
      const rival = choices[cube] === ALONE ? weights.length : this.counting[choices[cube]];
      if (entry < end || rival < cube || lacking > places || (cost > spendable && lacking > 0)) {
        live[index] = live[--liveCount];
        live[liveCount] = cube;
      } else if (lacking === 0) {
        metWeight += weights[cube];
        for (entry = first; entry < end; entry++) use[members[entry]] = 2;
      } else {
        const share = (rival < weights.length ? weightBeyond(weights[cube], weights[rival]) : weights[cube]) / pull;
        for (entry = first; entry < end; entry++) {
          const item = members[entry];
          byItem[item] += share * pulls[item];
          if (use[item] === 0) use[item] = 1;
        }
      }
    }
    this.budget.spend(work);
    this.liveCount = liveCount;
    this.metWeight = metWeight;
    let least = 2;
    for (let index = 0; index < size; index++) least = Math.min(least, use[taken[index]]);
    return least;
  }

  private findCounting(liveCount: number): void {
    const { live, state, counting } = this;
    const { start, members, choices } = this.table;
    counting.fill(choices.length);
    for (let index = 0; index < liveCount; index++) {
      const cube = live[index];
      if (choices[cube] === ALONE || counting[choices[cube]] < cube) continue;
      let entry = start[cube];
      while (entry < start[cube + 1] && state[members[entry]] === TAKEN) entry++;
      if (entry === start[cube + 1]) counting[choices[cube]] = cube;
    }
  }

  /**
   * Weight on an item that is still not worth its price adds nothing to the bound. So at later nodes such an item pulls
   * harder, and one that is worth more than its price pulls less.
   */
  rebalance(slope: number, freeCount: number): void {
    const { free, pulls, byItem } = this;
    const { prices } = this.table;
    for (let index = 0; index < freeCount; index++) {
      const item = free[index];
      const pull = pulls[item];
      const worth = slope * byItem[item];
      pulls[item] = ((prices[item] + LEAST_PRICE) * (SPREAD * pull + worth)) / (pull + SPREAD * worth);
    }
  }
}
