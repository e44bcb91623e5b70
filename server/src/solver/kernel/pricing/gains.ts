// At a node of the search for bundles, shares each live cube's weight among the items that it lacks. Whoever completes
// the cube buys all its shares, so a set of items adds no more utility than its gains, however the shares are cut.
import { ALONE } from "../bidders";
import { range, sortedBy } from "../lists";
import { bit, type Doubles, doubles, type Int, type Ints, ints, type Meter, min, resized } from "../platform";
import type { GoalTable } from "./goal-table";

const LIVE = 1;
export const MET = 2;

/** The stack has room for the cubes this many times, and this many more. Deeper nodes go through their dead cubes again. */
const MOST_LISTS = 16;
const LEAST_STACK = 50_000;

/** Items that cost nothing still draw some weight. */
const LEAST_PRICE = 1e-3;
/** An item's pull stays within this factor of its price. */
const SPREAD = 10;

export class Gains {
  /** By item. Only those of the free items mean anything. */
  readonly byItem: Doubles;
  /** Results of `share`. */
  liveStart: Int = 0;
  liveEnd: Int = 0;
  metWeight: number = 0;
  /** A stack of the live cubes of each node, after all the cubes. Short ones come first, so that lengths seldom change. */
  private live: Ints;
  /** A cube's shares are in proportion to these. */
  private readonly pulls: Doubles;
  /** By item: its price and pull if it is free, 0 and 0 if it is taken, and an infinite price if it is dropped. */
  private readonly dues: Doubles;
  private readonly draws: Doubles;
  /** For a taken item: `MET` if it is in a met goal, and `LIVE` if it is in a live one. */
  private readonly use: Ints;
  /** By choice: the first cube that is met, which is the one that counts, or the number of cubes. */
  private readonly counting: Ints;

  /** The search keeps the lists of free and taken items. */
  constructor(
    private readonly table: GoalTable,
    private readonly free: Ints,
    private readonly taken: Ints,
    private readonly budget: Meter,
  ) {
    const lengths = doubles(table.weights.length);
    for (let cube = 0; cube < lengths.length; cube++) lengths[cube] = table.start[cube + 1] - table.start[cube];
    this.live = sortedBy(range(0, lengths.length), lengths);
    this.byItem = doubles(free.length);
    this.pulls = doubles(free.length);
    this.dues = doubles(free.length);
    this.draws = doubles(free.length);
    this.use = ints(free.length);
    this.counting = ints(table.bidder.choiceCount);
  }

  /** For a new search, at the table's prices. */
  reset(): void {
    for (let item = 0; item < this.pulls.length; item++) this.pulls[item] = this.table.prices[item] + LEAST_PRICE;
  }

  /** Until the item is among the free ones again. */
  drop(item: Int): void {
    this.dues[item] = Infinity;
  }

  /**
   * Goes through the stack from `from` up to `to`, and puts the cubes that still live from `place` on, if there is room.
   * A cube dies with a dropped item or a better alternative met, or once it is too large or dear.
   * Returns `MET` if every taken item is in a met goal, `LIVE` if some are only in live ones, and otherwise 0.
   */
  share(size: Int, freeCount: Int, from: Int, to: Int, place: Int, spendable: number): Int {
    const isListed = place === from || place + to - from <= LEAST_STACK + MOST_LISTS * this.table.weights.length;
    if (isListed && place + to - from > this.live.length) this.live = resized(this.live, 2 * (place + to - from));
    this.liveStart = isListed ? place : from;
    const live = this.live;
    const byItem = this.byItem;
    const dues = this.dues;
    const draws = this.draws;
    const use = this.use;
    const start = this.table.start;
    const members = this.table.members;
    const weights = this.table.weights;
    const places = this.table.bidder.capacity - size;
    const hasChoices = this.counting.length > 0;
    const most = spendable > Number.MAX_VALUE ? Number.MAX_VALUE : spendable < 0 ? 0 : spendable;
    this.prepare(size, freeCount);
    if (hasChoices) this.findCounting(from, to);
    let work = 20 + 7 * freeCount + size;
    let metWeight = 0.0;
    for (let index = from; index < to; index++) {
      const cube = live[index];
      const first = start[cube];
      const end = start[cube + 1];
      let cost = 0.0;
      let pull = 0.0;
      for (let entry = first; entry < end; entry++) {
        cost += dues[members[entry]];
        pull += draws[members[entry]];
      }
      work += 2 * (end - first);
      if (cost > most || (end - first > places && this.lacking(cube) > places)) continue;
      const weight = hasChoices ? this.weightLeft(cube) : weights[cube];
      if (weight === 0) continue;
      if (isListed) live[place++] = cube;
      const share = pull > 0 ? weight / pull : 0;
      const mark = pull > 0 ? LIVE : MET;
      if (pull === 0) metWeight += weight;
      for (let entry = first; entry < end; entry++) {
        const item = members[entry];
        byItem[item] += share * draws[item];
        use[item] |= mark;
      }
    }
    this.budget.spend(work);
    this.liveEnd = isListed ? place : to;
    this.metWeight = metWeight;
    let least = MET;
    for (let index = 0; index < size; index++) least = min(least, use[this.taken[index]]);
    return least;
  }

  private prepare(size: Int, freeCount: Int): void {
    const free = this.free;
    const taken = this.taken;
    const dues = this.dues;
    const draws = this.draws;
    const singles = this.table.singles;
    for (let index = 0; index < freeCount; index++) {
      const item = free[index];
      this.byItem[item] = singles[item];
      dues[item] = this.table.prices[item];
      draws[item] = this.pulls[item];
    }
    for (let index = 0; index < size; index++) {
      const item = taken[index];
      this.use[item] = singles[item] > 0 ? MET : 0;
      dues[item] = 0;
      draws[item] = 0;
    }
  }

  /** How many of the cube's items are not taken. */
  private lacking(cube: Int): Int {
    const table = this.table;
    let lacking = 0;
    for (let entry = table.start[cube]; entry < table.start[cube + 1]; entry++)
      lacking += bit(this.dues[table.members[entry]] + this.draws[table.members[entry]] > 0);
    return lacking;
  }

  /** What the cube adds, given the alternative to it that counts. */
  private weightLeft(cube: Int): number {
    const weights = this.table.weights;
    const choice = this.table.choices[cube];
    const rival = choice === ALONE ? weights.length : this.counting[choice];
    if (rival < cube) return 0;
    return rival === cube || rival === weights.length ? weights[cube] : weightBeyond(weights[cube], weights[rival]);
  }

  private findCounting(from: Int, to: Int): void {
    const choices = this.table.choices;
    this.counting.fill(choices.length);
    for (let index = from; index < to; index++) {
      const cube = this.live[index];
      if (choices[cube] !== ALONE && cube < this.counting[choices[cube]] && this.lacking(cube) === 0)
        this.counting[choices[cube]] = cube;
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
