// Lists an agent's bundles whose profit, e·log(utility) − price, reaches a floor: a branch and bound over its items.
// Only bundles in which every item is part of a met goal are listed, since any other item can be left out at no loss.
import type { Watch } from "../watch";
import type { GoalTable } from "./goal-table";
import { Tangent } from "./tangent";

/** Gets the bundle in the market's numbering and its value e·log(utility), and returns the floor from now on. */
export type BundleVisitor = (bundle: number[], value: number, profit: number) => number;

/** Branching prefers large gains, by this many times their worth: they move the bound most. */
const LEAN = 10;

const FREE = 0;
const TAKEN = 1;
const DROPPED = 2;

export class BundleSearch {
  private floor = 0;
  private end = 0;
  private skipsDominated = false;
  private visit: BundleVisitor = () => Infinity;
  private readonly state: Uint8Array;
  /** A node's free items and live cubes are prefixes of these; its descendants only reorder within them. */
  private readonly free: Int32Array;
  private readonly live: Int32Array;
  private readonly taken: Int32Array;
  private readonly gains: Float64Array;
  /** For a taken item: 2 if it is in a met goal, 1 if only in live ones, else 0. */
  private readonly use: Uint8Array;
  private readonly tangent: Tangent;
  /** Results of `shareWeights`. */
  private liveCount = 0;
  private metWeight = 0;

  constructor(
    private readonly table: GoalTable,
    private readonly watch: Watch,
  ) {
    const size = table.items.length;
    this.state = new Uint8Array(size);
    this.free = new Int32Array(size).map((_, item) => item);
    this.live = new Int32Array(table.weights.length).map((_, cube) => cube);
    this.taken = new Int32Array(size);
    this.gains = new Float64Array(size);
    this.use = new Uint8Array(size);
    this.tangent = new Tangent(
      table.bidder.entitlement,
      table.bidder.step,
      this.gains,
      table.prices,
      size + table.weights.length,
    );
  }

  /**
   * Works at the table's prices. The empty bundle is listed only if it has positive utility.
   * Returns false if the watch's work passed `end` first.
   */
  list(floor: number, end: number, visit: BundleVisitor): boolean {
    return this.start(floor, end, false, visit);
  }

  /** Like `list`, but may pass over a bundle if it lists one with at least as much profit. */
  climb(floor: number, end: number, visit: BundleVisitor): boolean {
    return this.start(floor, end, true, visit);
  }

  /** No bundle's profit exceeds this. It takes one pass over the goals. */
  quickBound(): number {
    const { base, capacity, entitlement } = this.table.bidder;
    if (this.free.length === 0) return entitlement * Math.log(base);
    this.state.fill(FREE);
    this.shareWeights(0, this.free.length, this.live.length, Infinity);
    this.tangent.fit(base, this.free, this.free.length, capacity);
    return this.tangent.bound;
  }

  private start(floor: number, end: number, skipsDominated: boolean, visit: BundleVisitor): boolean {
    this.floor = floor;
    this.end = end;
    this.skipsDominated = skipsDominated;
    this.visit = visit;
    this.state.fill(FREE);
    this.branch(this.table.bidder.base, 0, 0, this.free.length, this.live.length, Infinity);
    return this.watch.work <= end;
  }

  /** `plain` is the utility without the cubes. `cap` is the most that a bundle reaching the floor can cost. */
  private branch(plain: number, paid: number, size: number, freeAtEntry: number, liveCount: number, cap: number): void {
    const { free, state, gains, taken, tangent } = this;
    const { singles, prices, bidder } = this.table;
    let freeCount = freeAtEntry;
    for (let visited = -1; size <= bidder.capacity && this.watch.work <= this.end;) {
      const use = this.shareWeights(size, freeCount, liveCount, cap - paid);
      if (use === 0) break;
      liveCount = this.liveCount;
      const utility = plain + this.metWeight;
      if (size > visited && use === 2 && utility > 0) this.report(size, bidder.entitlement * Math.log(utility), paid);
      visited = size;
      if (size === bidder.capacity) break;
      for (let index = freeCount - 1; index >= 0; index--)
        if (gains[free[index]] === 0) this.settle(index, --freeCount, DROPPED);
      if (freeCount === 0) break;

      tangent.fit(utility, free, freeCount, bidder.capacity - size);
      const slack = tangent.bound - paid - this.floor;
      if (slack < 0) break;
      cap = Math.min(cap, paid + tangent.budget(this.floor + paid));

      // Going against an item's term lowers the bound by that term, so a term beyond the slack settles its item.
      const lean = LEAN * tangent.slope;
      let best = -1;
      let bestTerm = -Infinity;
      for (let index = freeCount - 1; index >= 0; index--) {
        const item = free[index];
        const term = tangent.slope * gains[item] - prices[item] - tangent.rent;
        if (term < -slack) this.settle(index, --freeCount, DROPPED);
        else if (term > slack) {
          this.settle(index, --freeCount, TAKEN);
          taken[size++] = item;
          plain += singles[item];
          paid += prices[item];
        } else if (term + lean * gains[item] > bestTerm) {
          best = item;
          bestTerm = term + lean * gains[item];
        }
      }
      if (size > visited) continue;
      if (best < 0) break;
      this.settle(free.indexOf(best), --freeCount, TAKEN);
      taken[size] = best;
      this.branch(plain + singles[best], paid + prices[best], size + 1, freeCount, liveCount, cap);
      state[best] = DROPPED;
      if (this.skipsDominated) freeCount = this.dropWorseThan(best, freeCount);
    }
    for (let index = freeCount; index < freeAtEntry; index++) state[free[index]] = FREE;
  }

  /**
   * Shares each live cube's weight among the items that it lacks. Whoever completes the cube buys all its shares, so
   * a set of items adds no more utility than its gains. Returns the least `use` of a taken item.
   */
  private shareWeights(size: number, freeCount: number, liveCount: number, budget: number): number {
    const { free, live, state, gains, taken, use } = this;
    const { singles, prices, start, members, weights, bidder } = this.table;
    const places = bidder.capacity - size;
    for (let index = 0; index < freeCount; index++) gains[free[index]] = singles[free[index]];
    for (let index = 0; index < size; index++) use[taken[index]] = singles[taken[index]] > 0 ? 2 : 0;
    let work = 20 + 6 * freeCount + size;
    let metWeight = 0;
    for (let index = liveCount - 1; index >= 0; index--) {
      const cube = live[index];
      const first = start[cube];
      const end = start[cube + 1];
      let lacking = 0;
      let cost = 0;
      let entry = first;
      for (; entry < end; entry++) {
        const item = members[entry];
        if (state[item] === DROPPED) break;
        if (state[item] === TAKEN) continue;
        lacking++;
        cost += prices[item];
      }
      work += 2 * (end - first);
      if (entry < end || lacking > places || (cost > budget && lacking > 0)) {
        live[index] = live[--liveCount];
        live[liveCount] = cube;
      } else if (lacking === 0) {
        metWeight += weights[cube];
        for (entry = first; entry < end; entry++) use[members[entry]] = 2;
      } else {
        const share = weights[cube] / lacking;
        for (entry = first; entry < end; entry++) {
          const item = members[entry];
          gains[item] += share;
          if (use[item] === 0) use[item] = 1;
        }
      }
    }
    this.watch.spend(work);
    this.liveCount = liveCount;
    this.metWeight = metWeight;
    let least = 2;
    for (let index = 0; index < size; index++) least = Math.min(least, use[taken[index]]);
    return least;
  }

  /** An item in no cube that is no heavier and no cheaper than a dropped one could be swapped for it at no loss. */
  private dropWorseThan(dropped: number, freeCount: number): number {
    const { singles, prices, isInCube } = this.table;
    for (let index = freeCount - 1; index >= 0; index--) {
      const item = this.free[index];
      if (!isInCube[item] && singles[item] <= singles[dropped] && prices[item] >= prices[dropped])
        this.settle(index, --freeCount, DROPPED);
    }
    return freeCount;
  }

  private settle(index: number, last: number, state: number): void {
    const item = this.free[index];
    this.free[index] = this.free[last];
    this.free[last] = item;
    this.state[item] = state;
  }

  private report(size: number, value: number, paid: number): void {
    if (value - paid < this.floor) return;
    const bundle: number[] = [];
    for (let index = 0; index < size; index++) bundle.push(this.table.items[this.taken[index]]);
    this.floor = this.visit(bundle, value, value - paid);
  }
}
