// Makes an agent's utility linear in its items, for a bound. Each open cube's weight is shared among the items that it
// lacks, and a choice counts a floor outright and each alternative by what it has beyond that.
//
// Any shares and floors overstate every bundle. The tightest shares even out the items' gains for their prices, so that an
// item is worth buying only if all its cubes are. Each node takes one step towards them, cube by cube.
import { ALONE } from "../bidders";
import { copy, type Doubles, doubles, type Int, type Ints, ints, type Meter } from "../platform";
import { type Demand, hasEach } from "./demand";
import type { Task } from "./task";

/** An item that costs nothing draws weight only where no other can. */
const LEAST_DUE = 1e-9;

export class CubeShares {
  /** After `addTo`: the classes of the cubes that may be overstated, and by class the weight of those. */
  readonly loose: Int[] = [];
  readonly stakes: Doubles;
  /** Cube c's shares start at `start[c]`, in the order of its classes. */
  private readonly start: Ints;
  private readonly shares: Doubles;
  /** The cubes that lack an item and may still be met. */
  private readonly open: Int[] = [];
  private readonly lacking: Ints;
  /** By class: its gain with the present shares, and its price with the rent, or 0 if the agent has it. */
  private readonly loads: Doubles;
  private readonly dues: Doubles;
  /** By choice: the weight of its best alternative that is met, and what it counts outright. */
  private readonly met: Doubles;
  private readonly floors: Doubles;
  /** By choice: its open cubes, and the most that one brings beyond its cost. */
  private readonly rivals: Ints;
  private readonly surpluses: Doubles;

  /** By choice, `isExclusive` says that the knapsack takes one alternative at most, so that it needs no floor. */
  constructor(
    private readonly demand: Demand,
    private readonly isExclusive: Ints,
    private readonly budget: Meter,
  ) {
    const cubes = demand.cubes;
    const start = ints(cubes.length + 1);
    for (let cube = 0; cube < cubes.length; cube++) start[cube + 1] = start[cube] + cubes[cube].classes.length;
    this.start = start;
    this.shares = doubles(start[cubes.length]);
    this.loads = doubles(demand.classes.length);
    this.dues = doubles(demand.classes.length);
    this.stakes = doubles(demand.classes.length);
    this.lacking = ints(cubes.length);
    this.rivals = ints(isExclusive.length);
    this.surpluses = doubles(isExclusive.length);
    this.met = doubles(isExclusive.length);
    this.floors = doubles(isExclusive.length);
  }

  /** Adds the cubes to the task's gains and utility, for an agent that has `least`. */
  addTo(task: Task, least: Ints, most: Ints): void {
    const open = this.open;
    for (let index = 0; index < least.length; index++)
      this.dues[index] = least[index] > 0 ? 0 : Math.max(LEAST_DUE, task.prices[index] + task.rent);
    this.findOpen(task, least, most);
    this.findLoose(least);
    this.load(copy(this.loads, task.gains));
    if (this.floors.length > 0) this.setFloors(task.slope);
    for (let at = 0; at < open.length; at++) this.spread(open[at]);
    // The loads have taken on rounding errors.
    this.load(task.gains);
    for (let choice = 0; choice < this.floors.length; choice++) task.utility += this.floors[choice];
    this.budget.spend(3 * this.shares.length + 40 * open.length);
  }

  /** Lists the open cubes, and counts those that are met. */
  private findOpen(task: Task, least: Ints, most: Ints): void {
    const cubes = this.demand.cubes;
    const open = this.open;
    open.length = 0;
    this.met.fill(0);
    for (let index = 0; index < cubes.length; index++) {
      const cube = cubes[index];
      if (!hasEach(most, cube.classes)) continue;
      let lacking = 0;
      for (let at = 0; at < cube.classes.length; at++)
        if (least[cube.classes[at]] === 0) lacking++;
        else this.shares[this.start[index] + at] = 0;
      this.lacking[index] = lacking;
      if (lacking > task.most) continue;
      if (lacking > 0) open.push(index);
      else if (cube.choice === ALONE) task.utility += cube.weight;
      else this.met[cube.choice] = Math.max(this.met[cube.choice], cube.weight);
    }
    let utility = task.utility;
    for (let choice = 0; choice < this.met.length; choice++) utility += this.met[choice];
    if (utility >= task.enough) open.length = 0;
    let kept = 0;
    for (let at = 0; at < open.length; at++) {
      const cube = cubes[open[at]];
      if (cube.choice === ALONE || cube.weight > this.met[cube.choice]) open[kept++] = open[at];
    }
    open.length = kept;
  }

  private findLoose(least: Ints): void {
    const cubes = this.demand.cubes;
    const open = this.open;
    const rivals = this.rivals.fill(0);
    this.loose.length = 0;
    this.stakes.fill(0);
    for (let at = 0; at < open.length; at++) if (cubes[open[at]].choice !== ALONE) rivals[cubes[open[at]].choice] += 1;
    for (let index = 0; index < open.length; index++) {
      const cube = cubes[open[index]];
      const hasRivals = cube.choice !== ALONE && rivals[cube.choice] > 1 && !this.isExclusive[cube.choice];
      if (this.lacking[open[index]] === 1 && !hasRivals) continue;
      for (let at = 0; at < cube.classes.length; at++) {
        const each = cube.classes[at];
        if (least[each] > 0) continue;
        if (this.stakes[each] === 0) this.loose.push(each);
        this.stakes[each] += cube.weight;
      }
    }
  }

  private load(gains: Doubles): void {
    for (let index = 0; index < this.open.length; index++) {
      const classes = this.demand.cubes[this.open[index]].classes;
      const first = this.start[this.open[index]];
      for (let at = 0; at < classes.length; at++) gains[classes[at]] += this.shares[first + at];
    }
  }

  /** A floor is what the second best alternative brings beyond its cost, so that only the best is worth buying. */
  private setFloors(slope: number): void {
    const floors = copy(this.floors, this.met);
    const best = copy(this.surpluses, floors);
    for (let index = 0; index < this.open.length; index++) {
      const cube = this.demand.cubes[this.open[index]];
      if (cube.choice === ALONE || this.isExclusive[cube.choice]) continue;
      const first = this.start[this.open[index]];
      let surplus = cube.weight;
      for (let at = 0; at < cube.classes.length; at++) {
        const each = cube.classes[at];
        surplus -= Math.max(0, this.dues[each] / slope - Math.max(0, this.loads[each] - this.shares[first + at]));
      }
      floors[cube.choice] = Math.max(floors[cube.choice], Math.min(surplus, best[cube.choice]));
      best[cube.choice] = Math.max(best[cube.choice], surplus);
    }
  }

  /** Pours the cube's weight onto the items with the least gain for their price, until they are level. */
  private spread(index: Int): void {
    const cube = this.demand.cubes[index];
    const classes = cube.classes;
    const first = this.start[index];
    const shares = this.shares;
    const loads = this.loads;
    const dues = this.dues;
    const weight = cube.choice === ALONE ? cube.weight : Math.max(0, cube.weight - this.floors[cube.choice]);
    for (let at = 0; at < classes.length; at++) loads[classes[at]] -= shares[first + at];
    const level = this.levelAfter(weight, classes);
    let total = 0.0;
    for (let at = 0; at < classes.length; at++) {
      const due = dues[classes[at]];
      total += shares[first + at] = due > 0 ? Math.max(0, level * due - loads[classes[at]]) : 0;
    }
    // A weight may vanish in the rounding of the loads. Then one item takes it all.
    const isLost = !(total > 0 && total < Infinity);
    for (let at = 0, left = weight; at < classes.length; at++) {
      const share = isLost ? (dues[classes[at]] > 0 ? left : 0) : weight * (shares[first + at] / total);
      left -= share;
      loads[classes[at]] += shares[first + at] = share;
    }
  }

  private levelAfter(weight: number, classes: Ints): number {
    let level = Infinity;
    for (let round = 0; round < classes.length; round++) {
      let load = weight;
      let due = 0.0;
      for (let at = 0; at < classes.length; at++) {
        const each = classes[at];
        if (this.dues[each] === 0 || this.loads[each] > level * this.dues[each]) continue;
        load += this.loads[each];
        due += this.dues[each];
      }
      if (!(load / due < level)) break;
      level = load / due;
    }
    return level;
  }
}
