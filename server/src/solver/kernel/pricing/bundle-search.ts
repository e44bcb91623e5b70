// Prices an agent by a branch and bound over its items.
import { range } from "../lists";
import { type Int, type Ints, ints, type Meter } from "../platform";
import { Gains, MET } from "./gains";
import type { GoalTable } from "./goal-table";
import type { BundleVisitor, Pricer } from "./pricer";
import { Tangent } from "./tangent";

/** Branching prefers large gains, by this many times their worth: they move the bound most. */
const LEAN = 0.7;

class SearchNode {
  /** The utility without the cubes. */
  plain: number = 0;
  paid: number = 0;
  toll: number = 0;
  /** The most that a bundle reaching the floor can cost. */
  cap: number = Infinity;
  size: Int = 0;
  /** The size at which its bundle was last looked at. */
  visited: Int = -1;
  freeCount: Int = 0;
  /** The part of the gains' stack that holds its live cubes, and where its own part begins. */
  from: Int = 0;
  to: Int = 0;
  place: Int = 0;
}

export class BundleSearch implements Pricer {
  private floor: number = 0;
  private end: number = 0;
  private climbs: boolean = false;
  private visitor: BundleVisitor | null = null;
  private readonly bundle: Int[] = [];
  /** A node's free items are a prefix of these; its descendants only reorder within it. */
  private readonly free: Ints;
  private readonly taken: Ints;
  /** By depth. A bundle may have too many items for recursion. */
  private readonly path: SearchNode[] = [new SearchNode()];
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
    const root = this.path[0];
    root.plain = this.table.bidder.base;
    root.paid = 0;
    root.size = root.from = 0;
    root.cap = Infinity;
    root.visited = -1;
    root.freeCount = this.free.length;
    root.to = root.place = this.table.weights.length;
    for (let depth = 0; depth >= 0;) {
      const best = this.narrow(this.path[depth]);
      if (best >= 0) this.descend(depth++, best);
      else if (--depth >= 0) this.dropTried(this.path[depth]);
    }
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

  /** Settles the items that the bound decides. Returns the one to branch on, or -1 if the node is done. */
  private narrow(node: SearchNode): Int {
    const free = this.free;
    const taken = this.taken;
    const tangent = this.tangent;
    const gains = this.gains.byItem;
    const singles = this.table.singles;
    const prices = this.table.prices;
    const bidder = this.table.bidder;
    let size = node.size;
    let freeCount = node.freeCount;
    while (size <= bidder.capacity && this.budget.work <= this.end) {
      if (bidder.groups.length > 0) {
        if (!this.table.fitsGroups(taken, size)) break;
        for (let index = freeCount - 1; index >= 0; index--)
          if (this.table.clashes(free[index])) this.gains.drop(this.settle(index, --freeCount));
      }
      const use = this.gains.share(size, freeCount, node.from, node.to, node.place, node.cap - node.paid);
      if (use === 0) break;
      node.from = this.gains.liveStart;
      node.to = this.gains.liveEnd;
      const utility = node.plain + this.gains.metWeight;
      if (size > node.visited && use === MET && utility > 0)
        this.report(size, bidder.entitlement * Math.log(utility), node.paid);
      if (size > node.visited) node.toll = this.table.tollOn(taken, size);
      node.visited = size;
      if (size === bidder.capacity) break;
      for (let index = freeCount - 1; index >= 0; index--)
        if (gains[free[index]] === 0) this.gains.drop(this.settle(index, --freeCount));
      if (freeCount === 0) break;

      tangent.fit(utility, free, freeCount, bidder.capacity - size);
      const slack = tangent.bound - node.paid - node.toll - this.floor;
      if (slack < 0) break;
      node.cap = Math.min(node.cap, node.paid + tangent.mostCost(this.floor + node.paid + node.toll));
      if (node.to > node.from) this.gains.rebalance(tangent.slope, freeCount);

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
          node.plain += singles[item];
          node.paid += prices[item];
        } else if (term + lean * gains[item] > bestTerm) {
          best = item;
          bestTerm = term + lean * gains[item];
        }
      }
      if (size > node.visited) continue;
      if (best < 0) break;
      this.settle(free.indexOf(best), --freeCount);
      node.size = size;
      node.freeCount = freeCount;
      return best;
    }
    return -1;
  }

  private descend(depth: Int, item: Int): void {
    if (depth + 1 === this.path.length) this.path.push(new SearchNode());
    const node = this.path[depth];
    const child = this.path[depth + 1];
    this.taken[node.size] = item;
    child.plain = node.plain + this.table.singles[item];
    child.paid = node.paid + this.table.prices[item];
    child.cap = node.cap;
    child.size = node.size + 1;
    child.visited = -1;
    child.freeCount = node.freeCount;
    child.from = node.from;
    child.to = child.place = node.to;
  }

  /** After the branch that took an item, the node goes on without it. */
  private dropTried(node: SearchNode): void {
    const item = this.taken[node.size];
    this.gains.drop(item);
    if (this.climbs) node.freeCount = this.dropWorseThan(item, node.freeCount);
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
