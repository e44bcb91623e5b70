// At a node of the search for bundles, shares each live cube's weight among the items that it lacks. Whoever completes
// the cube buys all its shares, so a set of items adds no more utility than its gains, however the shares are cut.
import { ALONE } from "../bidders";
import { range } from "../lists";
import { type Doubles, doubles, type Int, type Ints, ints, type Meter, min } from "../platform";
import type { GoalTable } from "./goal-table";

export const FREE = 0;
export const TAKEN = 1;
export const DROPPED = 2;

/** Items that cost nothing still draw some weight. */
const LEAST_PRICE = 1e-3;
/** An item's pull stays within this factor of its price. */
const SPREAD = 10;

export class Gains {
  readonly byItem: Doubles;
  /** Results of `share`. */
  liveCount: Int = 0;
  metWeight: number = 0;
  /** A node's live cubes are a prefix of these; its descendants only reorder within it. */
  private readonly live: Ints;
  /** A cube's shares are in proportion to these. */
  private readonly pulls: Doubles;
  /** For a taken item: 2 if it is in a met goal, 1 if only in live ones, else 0. */
  private readonly use: Ints;
  /** By choice: the first cube that is met, which is the one that counts, or the number of cubes. */
  private readonly counting: Ints;

  /** The search keeps each item's state, and the lists of free and taken items. */
  constructor(
    private readonly table: GoalTable,
    private readonly state: Ints,
    private readonly free: Ints,
    private readonly taken: Ints,
    private readonly budget: Meter,
  ) {
    this.byItem = doubles(state.length);
    this.live = range(0, table.weights.length);
    this.pulls = doubles(state.length);
    this.use = ints(state.length);
    this.counting = ints(table.bidder.choiceCount);
  }

  /** For a new search, at the table's prices. */
  reset(): void {
    const pulls = this.pulls;
    const table = this.table;
    for (let item = 0; item < pulls.length; item++) pulls[item] = table.prices[item] + LEAST_PRICE;
  }

  /** A cube dies with a dropped item or a better alternative met, or once it is too large or dear. Returns the least `use`. */
  share(size: Int, freeCount: Int, liveCount: Int, spendable: number): Int {
    const free = this.free;
    const live = this.live;
    const state = this.state;
    const byItem = this.byItem;
    const pulls = this.pulls;
    const taken = this.taken;
    const use = this.use;
    const singles = this.table.singles;
    const prices = this.table.prices;
    const start = this.table.start;
    const members = this.table.members;
    const weights = this.table.weights;
    const choices = this.table.choices;
    const bidder = this.table.bidder;
    const places = bidder.capacity - size;
    for (let index = 0; index < freeCount; index++) byItem[free[index]] = singles[free[index]];
    for (let index = 0; index < size; index++) use[taken[index]] = singles[taken[index]] > 0 ? 2 : 0;
    let work = 20 + 7 * freeCount + size;
    let metWeight = 0.0;
    if (this.counting.length > 0) this.findCounting(liveCount);
    for (let index = liveCount - 1; index >= 0; index--) {
      const cube = live[index];
      const first = start[cube];
      const end = start[cube + 1];
      let lacking = 0;
      let cost = 0.0;
      let pull = 0.0;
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
    for (let index = 0; index < size; index++) least = min(least, use[taken[index]]);
    return least;
  }

  private findCounting(liveCount: Int): void {
    const live = this.live;
    const state = this.state;
    const counting = this.counting;
    const start = this.table.start;
    const members = this.table.members;
    const choices = this.table.choices;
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
  rebalance(slope: number, freeCount: Int): void {
    const free = this.free;
    const pulls = this.pulls;
    const byItem = this.byItem;
    const prices = this.table.prices;
    for (let index = 0; index < freeCount; index++) {
      const item = free[index];
      const pull = pulls[item];
      const worth = slope * byItem[item];
      pulls[item] = ((prices[item] + LEAST_PRICE) * (SPREAD * pull + worth)) / (pull + SPREAD * worth);
    }
  }
}

/** What a goal adds once a later alternative is met. The two may be one double and still differ, so it is never 0. */
export function weightBeyond(weight: number, met: number): number {
  return Math.max(weight - met, weight * Number.EPSILON);
}
