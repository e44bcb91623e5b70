// Prices an agent under every kind of rule: finds its most profitable pattern, at prices of either sign.
// A knapsack solves a relaxation that shares each cube's weight among its items and knows only some disjoint groups.
// Where its answer passes another group's limit or counts a goal that it should not, the search branches on that.
import { ALONE, Group } from "../bidders";
import { packed, range, sortedBy } from "../lists";
import { type Doubles, doubles, type Int, type Ints, ints, max, min, resized } from "../platform";
import { RESOLUTION } from "../tolerances";
import { type Demand, hasEach, Pattern, type Ranges } from "./demand";
import { type Knapsack, Task } from "./knapsack";

const OPEN = 0;
const COUNTED = 1;
const IGNORED = 2;
/** Shares of a weight may add up to slightly less than it. */
const SHARING_ERROR = 1e-12;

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
  /** Disjoint groups that allow one item, each a stage of the knapsack; and by class, whether it is in one. */
  private readonly stageGroups: Group[] = [];
  private readonly isStaged: Ints;
  private floor: number = 0;
  private lowest: number = 0;

  constructor(
    private readonly demand: Demand,
    private readonly knapsack: Knapsack,
  ) {
    const groups = demand.groups;
    const prices = doubles(demand.classes.length);
    this.prices = prices;
    this.task = new Task(demand, doubles(prices.length), prices);
    this.isStaged = ints(prices.length);
    const keys = doubles(groups.length);
    for (let group = 0; group < keys.length; group++) keys[group] = -groups[group].members.length;
    const order = sortedBy(range(0, keys.length), keys);
    const part: Int[] = [];
    // Any part of such a group allows one item too, though it need not have one.
    for (let rank = 0; rank < order.length; rank++) {
      const group = groups[order[rank]];
      if (group.most !== 1) continue;
      part.length = 0;
      for (let at = 0; at < group.members.length; at++)
        if (!this.isStaged[group.members[at]]) part.push(group.members[at]);
      if (part.length < min(2, group.members.length)) continue;
      for (let at = 0; at < part.length; at++) this.isStaged[part[at]] = 1;
      this.stageGroups.push(part.length === group.members.length ? group : new Group(0, 1, packed(part)));
    }
  }

  /** Looks for patterns with more profit than `known`. `unservedValue` is -Infinity where that is ruled out. */
  search(ranges: Ranges, unservedValue: number, known: number): void {
    const task = this.task;
    this.floor = known + RESOLUTION * this.demand.entitlement;
    this.ceiling = -Infinity;
    this.unservedValue = unservedValue;
    this.found.length = 0;
    this.lowest = Math.max(1, ranges.lowest);
    task.unservedValue = ranges.lowest > 0 ? -Infinity : unservedValue;
    task.lowest = this.lowest * (1 - SHARING_ERROR);
    task.enough = ranges.highest;
    if (ranges.lowest <= ranges.highest)
      this.branch(clone(ranges.least), clone(ranges.most), ints(this.demand.cubes.length));
    const best = this.found.length > 0 ? this.found[this.found.length - 1].utility : 0;
    if (best > 0) this.expected = best;
    this.ceiling = Math.max(this.ceiling, this.floor);
  }

  private branch(least: Ints, most: Ints, states: Ints): void {
    const cubes = this.demand.cubes;
    while (this.tighten(least, most)) {
      const counts = clone(least);
      const profit = this.relax(counts, most, states);
      if (profit === -Infinity) return;
      if (this.splitsOnGroup(counts, least, most, states)) continue;
      this.offer(counts);
      const index = profit > this.floor ? this.overcounted(counts, least, most, states) : -1;
      if (index < 0) {
        this.ceiling = Math.max(this.ceiling, profit);
        return;
      }
      const cube = cubes[index];
      const forced = clone(least);
      const decided = clone(states);
      for (let at = 0; at < cube.classes.length; at++) forced[cube.classes[at]] = 1;
      for (let other = 0; cube.choice !== ALONE && other < cubes.length; other++)
        if (cubes[other].choice === cube.choice) decided[other] = IGNORED;
      decided[index] = COUNTED;
      this.branch(forced, clone(most), decided);
      states[index] = IGNORED;
    }
  }

  /** If the counts break a group's limit, searches the side with more of one of its classes, and leaves the other side. */
  private splitsOnGroup(counts: Ints, least: Ints, most: Ints, states: Ints): boolean {
    const groups = this.demand.groups;
    for (let index = 0; index < groups.length; index++) {
      const group = groups[index];
      const count = total(group, counts);
      if (count >= group.least && count <= group.most) continue;
      const isOver = count > group.most;
      // The class that adds most for its price.
      let best = -1;
      let bestTerm = -Infinity;
      for (let at = 0; at < group.members.length; at++) {
        const each = group.members[at];
        const term = (this.demand.entitlement * this.task.gains[each]) / this.expected - this.prices[each];
        if (counts[each] === (isOver ? least[each] : most[each]) || (best >= 0 && term <= bestTerm)) continue;
        best = each;
        bestTerm = term;
      }
      const more = clone(least);
      more[best] = counts[best] + (isOver ? 0 : 1);
      const fewer = more[best] - 1;
      this.branch(more, clone(most), clone(states));
      most[best] = fewer;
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

  /** Raises the counts from their least to the relaxation's best, and returns its profit if that is above the floor. */
  private relax(counts: Ints, most: Ints, states: Ints): number {
    const demand = this.demand;
    const task = this.task;
    const gains = task.gains;
    let taken = 0;
    task.utility = demand.base;
    task.cost = 0;
    for (let index = 0; index < counts.length; index++) {
      gains[index] = demand.classes[index].weight;
      taken += counts[index];
      task.utility += gains[index] * counts[index];
      task.cost += this.prices[index] * counts[index];
    }
    task.least = max(0, demand.agent.least - taken);
    task.most = demand.agent.capacity - taken;
    if (task.least > task.most) return -Infinity;
    for (let index = 0; index < demand.cubes.length; index++) {
      const classes = demand.cubes[index].classes;
      if (states[index] === IGNORED || !hasEach(most, classes)) continue;
      let lacking = 0;
      for (let at = 0; at < classes.length; at++) if (counts[classes[at]] === 0) lacking++;
      if (lacking === 0) task.utility += demand.cubes[index].weight;
      for (let at = 0; lacking <= task.most && at < classes.length; at++)
        if (counts[classes[at]] === 0) gains[classes[at]] += demand.cubes[index].weight / lacking;
    }
    const touch = Math.max(1, Math.min(task.enough, this.expected));
    task.slope = demand.entitlement / touch;
    task.intercept = Math.max(task.unservedValue, demand.valueAt(touch) - demand.entitlement);
    this.stage(counts, most);
    const profit = this.knapsack.solve(task, this.floor, counts);
    this.ceiling = Math.max(this.ceiling, this.knapsack.unseen);
    return profit;
  }

  private stage(least: Ints, most: Ints): void {
    const task = this.task;
    task.clearStages();
    for (let index = 0; index < this.stageGroups.length; index++) {
      const group = this.stageGroups[index];
      if (total(group, least) > 0) continue;
      for (let at = 0; at < group.members.length; at++) {
        const each = group.members[at];
        if (most[each] > 0 && (group.least > 0 || task.least > 0 || this.isUseful(each))) task.options.push(each);
      }
      task.endStage(group.least > 0);
    }
    for (let index = 0; index < least.length; index++) {
      if (this.isStaged[index]) continue;
      for (
        let left = min(most[index] - least[index], this.isUseful(index) ? task.most : task.least);
        left > 0;
        left--
      ) {
        task.options.push(index);
        task.endStage(false);
      }
    }
  }

  private isUseful(index: Int): boolean {
    return this.task.gains[index] > 0 || this.prices[index] < 0;
  }

  private offer(counts: Ints): void {
    const demand = this.demand;
    const utility = Math.min(this.task.enough, demand.utilityOf(counts));
    const served = utility >= this.lowest ? demand.valueAt(utility) : -Infinity;
    let profit = Math.max(served, this.task.unservedValue);
    for (let index = 0; index < counts.length; index++) profit -= this.prices[index] * counts[index];
    if (profit <= this.floor) return;
    this.floor = profit + RESOLUTION * demand.entitlement;
    this.found.push(new Pattern(counts, served >= this.task.unservedValue ? utility : 0));
  }

  /** The heaviest open cube that the relaxation counted in part, or beside an alternative; -1 if there is none. */
  private overcounted(counts: Ints, least: Ints, most: Ints, states: Ints): Int {
    const cubes = this.demand.cubes;
    const counted: Int[] = [];
    const rivals = ints(this.demand.agent.choiceCount);
    for (let index = 0; index < cubes.length; index++) {
      const classes = cubes[index].classes;
      if (states[index] !== OPEN || !hasEach(most, classes)) continue;
      let isCounted = hasEach(counts, classes);
      for (let at = 0; at < classes.length; at++) if (counts[classes[at]] > least[classes[at]]) isCounted = true;
      if (isCounted) counted.push(index);
      if (isCounted && cubes[index].choice !== ALONE) rivals[cubes[index].choice] += 1;
    }
    let heaviest = -1;
    for (let at = 0; at < counted.length; at++) {
      const cube = cubes[counted[at]];
      const isWrong = !hasEach(counts, cube.classes) || (cube.choice !== ALONE && rivals[cube.choice] !== 1);
      if (isWrong && (heaviest < 0 || cube.weight > cubes[heaviest].weight)) heaviest = counted[at];
    }
    return heaviest;
  }
}

function clone(numbers: Ints): Ints {
  return resized(numbers, numbers.length);
}

function total(group: Group, counts: Ints): Int {
  const classes = group.members;
  let sum = 0;
  for (let at = 0; at < classes.length; at++) sum += counts[classes[at]];
  return sum;
}
