// Prices an agent under every kind of rule: finds its most profitable pattern, at prices of either sign.
// It branches on the items of cubes, under a linear bound, until what is left is additive. A knapsack solves that, knowing
// only some disjoint groups. Where its answer breaks another group's limit, the search branches on that.
import {
  bit,
  copy,
  type Doubles,
  doubles,
  type Int,
  type Ints,
  ints,
  max,
  type Meter,
  min,
  resized,
} from "../platform";
import { CubeShares } from "./cube-shares";
import { type Demand, Pattern, type Ranges, total } from "./demand";
import type { Knapsack } from "./knapsack";
import { Stages } from "./stages";
import { Task } from "./task";

/** Shares of a weight may add up to slightly less than it. */
const SHARING_ERROR = 1e-12;
/** Branching prefers an item on which much weight hangs, and one with a large gain by this many times its worth. */
const LEAN = 0.7;

/** By class, the counts that a node allows. */
class Box {
  readonly least: Ints;
  readonly most: Ints;
  private inner: Box | null = null;

  constructor(classes: Int) {
    this.least = ints(classes);
    this.most = ints(classes);
  }

  from(least: Ints, most: Ints): Box {
    copy(this.least, least);
    copy(this.most, most);
    return this;
  }

  /** The same with at least this count of a class. Each depth has one box, since nothing is freed during a search. */
  withLeast(index: Int, count: Int): Box {
    let inner = this.inner;
    if (inner === null) this.inner = inner = new Box(this.least.length);
    inner.from(this.least, this.most).least[index] = count;
    return inner;
  }
}

export class PatternSearch {
  /** By class. The caller sets them. */
  readonly prices: Doubles;
  /** About the utility of the best pattern. Any positive number will do, and a close one prunes most. */
  expected: number = 1;
  /** Of the last search: ever better patterns, a profit that none exceeds, and what going unserved was worth. */
  readonly found: Pattern[] = [];
  ceiling: number = Infinity;
  unservedValue: number = 0;
  private readonly task: Task;
  private readonly stages: Stages;
  private readonly shares: CubeShares;
  private readonly root: Box;
  /** The knapsack's last answer. */
  private readonly counts: Ints;
  private countsCubes: boolean = false;
  private floor: number = 0;
  private lowest: number = 0;

  /** A pattern counts as better only by `resolution` for each unit of entitlement. */
  constructor(
    private readonly demand: Demand,
    private readonly knapsack: Knapsack,
    private readonly resolution: number,
    budget: Meter,
  ) {
    const prices = doubles(demand.classes.length);
    const stages = new Stages(demand);
    this.prices = prices;
    this.task = new Task(demand, doubles(prices.length), prices);
    this.stages = stages;
    this.shares = new CubeShares(demand, stages.exclusiveChoices(), budget);
    this.root = new Box(prices.length);
    this.counts = ints(prices.length);
  }

  /** Looks for patterns with more profit than `known`. `unservedValue` is -Infinity where that is ruled out. */
  search(ranges: Ranges, unservedValue: number, known: number): void {
    const task = this.task;
    this.floor = known + this.resolution * this.demand.entitlement;
    this.ceiling = -Infinity;
    this.unservedValue = unservedValue;
    this.found.length = 0;
    this.lowest = Math.max(1, ranges.lowest);
    task.unservedValue = ranges.lowest > 0 ? -Infinity : unservedValue;
    task.lowest = this.lowest * (1 - SHARING_ERROR);
    task.enough = ranges.highest;
    task.touch(this.expected);
    if (ranges.lowest <= ranges.highest) this.searchParts(ranges);
    const best = this.found.length > 0 ? this.found[this.found.length - 1].utility : 0;
    if (best > 0) this.expected = best;
    this.ceiling = Math.max(this.ceiling, this.floor);
  }

  /** One line above all the patterns would be a weak bound, so those that need no cube come first. */
  private searchParts(ranges: Ranges): void {
    this.countsCubes = false;
    if (this.demand.cubes.length === 0 || this.demand.isCounted || this.task.unservedValue > -Infinity)
      this.branch(this.root.from(ranges.least, ranges.most));
    if (this.demand.cubes.length === 0 || ranges.highest === 0) return;
    this.countsCubes = true;
    this.task.unservedValue = -Infinity;
    if (this.demand.isCounted) this.tryEachCube(ranges);
    else this.branch(this.root.from(ranges.least, ranges.most));
  }

  /** Where one cube is enough. */
  private tryEachCube(ranges: Ranges): void {
    const cubes = this.demand.cubes;
    const prices = this.prices;
    let most = this.demand.valueAt(this.task.enough);
    for (let index = 0; index < prices.length; index++) most -= Math.min(0, prices[index]) * ranges.most[index];
    for (let index = 0; index < cubes.length; index++) {
      const classes = cubes[index].classes;
      let profit = most;
      for (let at = 0; at < classes.length; at++) profit -= Math.max(0, prices[classes[at]]);
      if (profit <= this.floor) continue;
      const box = this.root.from(ranges.least, ranges.most);
      for (let at = 0; at < classes.length; at++) box.least[classes[at]] = 1;
      this.branch(box);
    }
  }

  private branch(box: Box): void {
    while (this.tighten(box.least, box.most) && this.relax(box.least, box.most)) {
      if (this.countsCubes && this.shares.loose.length > 0) {
        if (this.splitsOnItem(box)) continue;
        return;
      }
      this.task.touch(this.expected);
      const profit = this.knapsack.solve(this.task, this.floor, copy(this.counts, box.least));
      this.ceiling = Math.max(this.ceiling, this.knapsack.unseen);
      if (profit === -Infinity) return;
      if (this.splitsOnGroup(box)) continue;
      this.offer();
      this.ceiling = Math.max(this.ceiling, profit);
      return;
    }
  }

  /**
   * Settles the loose items that the line decides. Unless that takes one, it searches the side with another, and leaves the
   * side without. False if the line rules out everything.
   */
  private splitsOnItem(box: Box): boolean {
    const task = this.task;
    const loose = this.shares.loose;
    const slack = this.knapsack.ceiling(task) - this.floor;
    if (!(slack > 0)) return false;
    let best = -1;
    let bestScore = -Infinity;
    let hasTaken = false;
    for (let at = 0; at < loose.length; at++) {
      const each = loose[at];
      const term = task.term(each) - task.rent;
      const score = term + task.slope * (LEAN * task.gains[each] + this.shares.stakes[each]);
      if (this.stages.isAlone(each) && Math.abs(term) > slack) {
        box.least[each] = box.most[each] = bit(term > 0);
        if (term > 0) hasTaken = true;
      } else if (best < 0 || score > bestScore) {
        best = each;
        bestScore = score;
      }
    }
    if (best < 0 || hasTaken) return true;
    this.branch(box.withLeast(best, 1));
    box.most[best] = 0;
    return true;
  }

  /** If the counts break a group's limit, searches the side with more of one of its classes, and leaves the other side. */
  private splitsOnGroup(box: Box): boolean {
    const groups = this.demand.groups;
    const counts = this.counts;
    for (let index = 0; index < groups.length; index++) {
      const group = groups[index];
      const count = total(group, counts);
      if (count >= group.least && count <= group.most) continue;
      const isOver = count > group.most;
      // The class that adds most for its price.
      let best = -1;
      for (let at = 0; at < group.members.length; at++) {
        const each = group.members[at];
        if (counts[each] === (isOver ? box.least[each] : box.most[each])) continue;
        if (best < 0 || this.task.term(each) > this.task.term(best)) best = each;
      }
      const more = counts[best] + (isOver ? 0 : 1);
      this.branch(box.withLeast(best, more));
      box.most[best] = more - 1;
      return true;
    }
    return false;
  }

  /** Lowers each class's most to what its groups have left. False if some range cannot be kept. */
  private tighten(least: Ints, most: Ints): boolean {
    const groups = this.demand.groups;
    for (let index = 0; index < groups.length; index++) {
      const classes = groups[index].members;
      const places = groups[index].most - total(groups[index], least);
      if (places < 0) return false;
      for (let at = 0; at < classes.length; at++)
        most[classes[at]] = min(most[classes[at]], least[classes[at]] + places);
    }
    for (let index = 0; index < groups.length; index++)
      if (groups[index].least > 0 && total(groups[index], most) < groups[index].least) return false;
    for (let index = 0; index < least.length; index++) if (least[index] > most[index]) return false;
    return true;
  }

  /** Writes the task of an agent that has the least counts already. False if those are too many. */
  private relax(least: Ints, most: Ints): boolean {
    const demand = this.demand;
    const task = this.task;
    const gains = task.gains;
    let taken = 0;
    task.utility = demand.base;
    task.cost = 0;
    for (let index = 0; index < least.length; index++) {
      gains[index] = demand.classes[index].weight;
      taken += least[index];
      task.utility += gains[index] * least[index];
      task.cost += this.prices[index] * least[index];
    }
    task.least = max(0, demand.agent.least - taken);
    task.most = demand.agent.capacity - taken;
    if (task.least > task.most) return false;
    if (this.countsCubes) this.shares.addTo(task, least, most);
    this.stages.write(task, least, most);
    return true;
  }

  private offer(): void {
    const demand = this.demand;
    const counts = this.counts;
    const utility = Math.min(this.task.enough, demand.utilityOf(counts));
    const served = utility >= this.lowest ? demand.valueAt(utility) : -Infinity;
    let profit = Math.max(served, this.task.unservedValue);
    for (let index = 0; index < counts.length; index++) profit -= this.prices[index] * counts[index];
    if (profit <= this.floor) return;
    this.floor = profit + this.resolution * demand.entitlement;
    this.found.push(new Pattern(resized(counts, counts.length), served >= this.task.unservedValue ? utility : 0));
  }
}
