// Prices an agent by a branch and bound over its items.
import type { Budget } from "../core/budget";
import { DROPPED, FREE, Gains, TAKEN } from "./gains";
import type { GoalTable } from "./goal-table";
import type { BundleVisitor, Pricer } from "./pricer";
import { Tangent } from "./tangent";

/** Branching prefers large gains, by this many times their worth: they move the bound most. */
const LEAN = 0.7;

export class BundleSearch implements Pricer {
  private floor = 0;
  private end = 0;
  private skipsDominated = false;
  private visit: BundleVisitor = () => Infinity;
  private readonly state: Uint8Array;
  /** A node's free items are a prefix of these; its descendants only reorder within it. */
  private readonly free: Int32Array;
  private readonly taken: Int32Array;
  private readonly gains: Gains;
  private readonly tangent: Tangent;

  constructor(
    private readonly table: GoalTable,
    private readonly budget: Budget,
  ) {
    const size = table.items.length;
    this.state = new Uint8Array(size);
    this.free = new Int32Array(size).map((_, item) => item);
    this.taken = new Int32Array(size);
    this.gains = new Gains(table, this.state, this.free, this.taken, budget);
    this.tangent = new Tangent(
      table.bidder.entitlement,
      table.bidder.step,
      this.gains.byItem,
      table.prices,
      size + table.weights.length,
    );
  }

  list(floor: number, end: number, visit: BundleVisitor): boolean {
    return this.start(floor, end, false, visit);
  }

  climb(floor: number, end: number, visit: BundleVisitor): boolean {
    return this.start(floor, end, true, visit);
  }

  quickBound(): number {
    const { base, capacity, entitlement } = this.table.bidder;
    if (this.free.length === 0) return entitlement * Math.log(base);
    this.reset();
    this.gains.share(0, this.free.length, this.table.weights.length, Infinity);
    this.tangent.fit(base, this.free, this.free.length, capacity);
    return this.tangent.bound;
  }

  private start(floor: number, end: number, skipsDominated: boolean, visit: BundleVisitor): boolean {
    this.floor = floor;
    this.end = end;
    this.skipsDominated = skipsDominated;
    this.visit = visit;
    this.reset();
    this.branch(this.table.bidder.base, 0, 0, this.free.length, this.table.weights.length, Infinity);
    return this.budget.work <= end;
  }

  private reset(): void {
    this.state.fill(FREE);
    this.gains.reset();
  }

  /** `plain` is the utility without the cubes. `cap` is the most that a bundle reaching the floor can cost. */
  private branch(plain: number, paid: number, size: number, freeAtEntry: number, liveCount: number, cap: number): void {
    const { free, state, taken, tangent } = this;
    const gains = this.gains.byItem;
    const { singles, prices, bidder } = this.table;
    let freeCount = freeAtEntry;
    for (let visited = -1; size <= bidder.capacity && this.budget.work <= this.end;) {
      if (bidder.groups.length > 0) {
        if (!this.table.fitsGroups(taken, size)) break;
        for (let index = freeCount - 1; index >= 0; index--)
          if (this.table.clashes(free[index])) this.settle(index, --freeCount, DROPPED);
      }
      const use = this.gains.share(size, freeCount, liveCount, cap - paid);
      if (use === 0) break;
      liveCount = this.gains.liveCount;
      const utility = plain + this.gains.metWeight;
      if (size > visited && use === 2 && utility > 0) this.report(size, bidder.entitlement * Math.log(utility), paid);
      visited = size;
      if (size === bidder.capacity) break;
      for (let index = freeCount - 1; index >= 0; index--)
        if (gains[free[index]] === 0) this.settle(index, --freeCount, DROPPED);
      if (freeCount === 0) break;

      tangent.fit(utility, free, freeCount, bidder.capacity - size);
      const slack = tangent.bound - paid - this.floor;
      if (slack < 0) break;
      cap = Math.min(cap, paid + tangent.mostCost(this.floor + paid));
      if (liveCount > 0) this.gains.rebalance(tangent.slope, freeCount);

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
