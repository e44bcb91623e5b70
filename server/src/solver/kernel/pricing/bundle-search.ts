// Prices an agent by a branch and bound over its items.
import { range } from "../lists";
import { type Int, type Ints, ints, type Meter } from "../platform";
import { Gains, MET } from "./gains";
import type { GoalTable } from "./goal-table";
import type { BundleVisitor, Pricer } from "./pricer";
import { Tangent } from "./tangent";

/** Branching prefers large gains, by this many times their worth: they move the bound most. */
const LEAN = 0.7;

export class BundleSearch implements Pricer {
  private floor: number = 0;
  private end: number = 0;
  private climbs: boolean = false;
  private visitor: BundleVisitor | null = null;
  private readonly bundle: Int[] = [];
  /** A node's free items are a prefix of these; its descendants only reorder within it. */
  private readonly free: Ints;
  private readonly taken: Ints;
  private readonly gains: Gains;
  private readonly tangent: Tangent;

  constructor(
    private readonly table: GoalTable,
    private readonly budget: Meter,
  ) {
    const size = table.items.length;
    const free = range(0, size);
    const taken = ints(size);
    const gains = new Gains(table, free, taken, budget);
    const terms = size + table.weights.length;
    this.free = free;
    this.taken = taken;
    this.gains = gains;
    this.tangent = new Tangent(table.bidder.entitlement, table.bidder.step, gains.byItem, table.prices, terms);
  }

  list(floor: number, end: number, climbs: boolean, visitor: BundleVisitor): boolean {
    this.floor = floor;
    this.end = end;
    this.climbs = climbs;
    this.visitor = visitor;
    this.gains.reset();
    this.branch(this.table.bidder.base, 0, 0, this.free.length, 0, this.table.weights.length, Infinity);
    return this.budget.work <= end;
  }

  quickBound(): number {
    const base = this.table.bidder.base;
    const capacity = this.table.bidder.capacity;
    const entitlement = this.table.bidder.entitlement;
    if (this.free.length === 0) return entitlement * Math.log(base);
    this.gains.reset();
    const cubes = this.table.weights.length;
    this.gains.share(0, this.free.length, 0, cubes, cubes, Infinity);
    this.tangent.fit(base, this.free, this.free.length, capacity);
    return this.tangent.bound;
  }

  /** `plain` is the utility without the cubes. `cap` is the most that a bundle reaching the floor can cost. `from` and `to` hold the parent's live cubes. */
  private branch(plain: number, paid: number, size: Int, freeCount: Int, from: Int, to: Int, cap: number): void {
    const free = this.free;
    const taken = this.taken;
    const tangent = this.tangent;
    const gains = this.gains.byItem;
    const singles = this.table.singles;
    const prices = this.table.prices;
    const bidder = this.table.bidder;
    const place = to;
    for (let visited = -1; size <= bidder.capacity && this.budget.work <= this.end;) {
      if (bidder.groups.length > 0) {
        if (!this.table.fitsGroups(taken, size)) break;
        for (let index = freeCount - 1; index >= 0; index--)
          if (this.table.clashes(free[index])) this.gains.drop(this.settle(index, --freeCount));
      }
      const use = this.gains.share(size, freeCount, from, to, place, cap - paid);
      if (use === 0) break;
      from = place;
      to = this.gains.liveEnd;
      const utility = plain + this.gains.metWeight;
      if (size > visited && use === MET && utility > 0) this.report(size, bidder.entitlement * Math.log(utility), paid);
      visited = size;
      if (size === bidder.capacity) break;
      for (let index = freeCount - 1; index >= 0; index--)
        if (gains[free[index]] === 0) this.gains.drop(this.settle(index, --freeCount));
      if (freeCount === 0) break;

      tangent.fit(utility, free, freeCount, bidder.capacity - size);
      const slack = tangent.bound - paid - this.floor;
      if (slack < 0) break;
      cap = Math.min(cap, paid + tangent.mostCost(this.floor + paid));
      if (to > from) this.gains.rebalance(tangent.slope, freeCount);

      // Going against an item's term lowers the bound by that term, so a term beyond the slack settles its item.
      const lean = LEAN * tangent.slope;
      let best = -1;
      let bestTerm = -Infinity;
      for (let index = freeCount - 1; index >= 0; index--) {
        const item = free[index];
        const term = tangent.slope * gains[item] - prices[item] - tangent.rent;
        if (term < -slack) this.gains.drop(this.settle(index, --freeCount));
        else if (term > slack) {
          this.settle(index, --freeCount);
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
      this.settle(free.indexOf(best), --freeCount);
      taken[size] = best;
      this.branch(plain + singles[best], paid + prices[best], size + 1, freeCount, from, to, cap);
      this.gains.drop(best);
      if (this.climbs) freeCount = this.dropWorseThan(best, freeCount);
    }
  }

  /** An item in no cube that is no heavier and no cheaper than a dropped one could be swapped for it at no loss. */
  private dropWorseThan(dropped: Int, freeCount: Int): Int {
    const singles = this.table.singles;
    const prices = this.table.prices;
    const isInCube = this.table.isInCube;
    for (let index = freeCount - 1; index >= 0; index--) {
      const item = this.free[index];
      if (!isInCube[item] && singles[item] <= singles[dropped] && prices[item] >= prices[dropped])
        this.gains.drop(this.settle(index, --freeCount));
    }
    return freeCount;
  }

  /** Moves a free item to the last place, and returns it. */
  private settle(index: Int, last: Int): Int {
    const item = this.free[index];
    this.free[index] = this.free[last];
    this.free[last] = item;
    return item;
  }

  private report(size: Int, value: number, paid: number): void {
    if (value - paid < this.floor) return;
    const bundle = this.bundle;
    bundle.length = 0;
    for (let index = 0; index < size; index++) bundle.push(this.table.items[this.taken[index]]);
    this.floor = (this.visitor as BundleVisitor).visit(bundle, value, value - paid);
  }
}
