// An agent's goals and limits over classes of items that are all the same to it: of one weight, in no cube, and under the
// same limits. A bundle's worth and whether it is allowed then depend only on how many it has of each class, its pattern.
// The items that only fill minimums are a class like any other, so they do not multiply the bundles.
import { ALONE, type Bidder, type Group } from "../bidders";
import { isAmong } from "../lists";
import { type Doubles, doubles, type Int, type Ints, ints, max, min, toInt } from "../platform";

export class ItemClass {
  /** The items ascend. With `isRest`, the class is every item but those. */
  constructor(
    readonly items: Ints,
    readonly isRest: boolean,
    readonly size: Int,
    readonly weight: number,
  ) {}

  has(item: Int): boolean {
    return isAmong(this.items, item) !== this.isRest;
  }
}

export class Cube {
  constructor(
    readonly classes: Ints,
    readonly weight: number,
    readonly choice: Int,
  ) {}
}

/** A count for each class. It may claim less utility than it has, so more items are never worse. 0 is for unserved. */
export class Pattern {
  constructor(
    readonly counts: Ints,
    readonly utility: number,
  ) {}

  /** A class's count, or after the classes the utility. */
  feature(index: Int): number {
    return index < this.counts.length ? this.counts[index] : this.utility;
  }

  equals(other: Pattern): boolean {
    for (let index = 0; index < this.counts.length; index++)
      if (this.counts[index] !== other.counts[index]) return false;
    return this.utility === other.utility;
  }
}

/** Utilities are in the agent's steps. */
export class Demand {
  readonly entitlement: number;
  readonly logUnit: number;
  /** The utility of the empty bundle without the cubes, and a utility beyond which more adds nothing. */
  base: number;
  readonly enough: number;
  readonly classes: ItemClass[] = [];
  /** The goals that are not just a class's weight. Their classes have one item each. */
  readonly cubes: Cube[] = [];
  private readonly bestMet: Doubles;
  /** Of classes. */
  readonly groups: Group[] = [];

  /** With `isCounted`, an agent counts 2 with any goal and 1 without, so that the product counts the agents served. */
  constructor(
    readonly agent: Bidder,
    readonly isCounted: boolean,
  ) {
    this.entitlement = isCounted ? 1 : agent.entitlement;
    this.logUnit = isCounted ? 0 : Math.log(agent.step);
    this.base = isCounted || agent.goals.length === 0 ? 1 : 0;
    this.bestMet = doubles(agent.choiceCount);
    this.enough = isCounted ? 2 : Infinity;
  }

  /** -1 for an item that is of no use to the agent. */
  classOf(item: Int): Int {
    for (let index = 0; index < this.classes.length; index++) if (this.classes[index].has(item)) return index;
    return -1;
  }

  countsOf(bundle: Int[]): Ints {
    const counts = ints(this.classes.length);
    for (let at = 0; at < bundle.length; at++) {
      const index = this.classOf(bundle[at]);
      if (index >= 0) counts[index] += 1;
    }
    return counts;
  }

  /** At most `enough`. */
  utilityOf(counts: Ints): number {
    let utility = this.base;
    for (let index = 0; index < this.classes.length; index++) utility += this.classes[index].weight * counts[index];
    if (this.cubes.length === 0) return Math.min(this.enough, utility);
    const best = this.bestMet.fill(0);
    for (let index = 0; index < this.cubes.length; index++) {
      const cube = this.cubes[index];
      if (!hasEach(counts, cube.classes)) continue;
      if (cube.choice === ALONE) utility += cube.weight;
      else best[cube.choice] = Math.max(cube.weight, best[cube.choice]);
    }
    for (let choice = 0; choice < best.length; choice++) utility += best[choice];
    return Math.min(this.enough, utility);
  }

  /** What a utility adds to an allocation's value. An agent that is not served adds nothing. */
  valueAt(utility: number): number {
    return utility > 0 ? this.entitlement * (Math.log(utility) + this.logUnit) : 0;
  }
}

/** Whether none of these classes has a count of 0. */
export function hasEach(counts: Ints, classes: Ints): boolean {
  for (let at = 0; at < classes.length; at++) if (counts[classes[at]] === 0) return false;
  return true;
}

export function total(group: Group, counts: Ints): Int {
  const classes = group.members;
  let sum = 0;
  for (let at = 0; at < classes.length; at++) sum += counts[classes[at]];
  return sum;
}

/** What branching has left an agent: a range for each class's count, and one for the utility. */
export class Ranges {
  readonly least: Ints;
  readonly most: Ints;
  lowest: number = 0;
  highest: number;

  constructor(demand: Demand) {
    this.least = ints(demand.classes.length);
    this.most = ints(demand.classes.length);
    this.highest = demand.enough;
    for (let index = 0; index < demand.classes.length; index++)
      this.most[index] = min(demand.classes[index].size, demand.agent.capacity);
  }

  /** Keeps only what has more of the feature than `at`, or only the rest. */
  narrow(feature: Int, at: number, isAbove: boolean): void {
    if (feature === this.least.length && isAbove) this.lowest = Math.max(this.lowest, at + 1);
    else if (feature === this.least.length) this.highest = Math.min(this.highest, at);
    else if (isAbove) this.least[feature] = max(this.least[feature], toInt(at) + 1);
    else this.most[feature] = min(this.most[feature], toInt(at));
  }

  admits(pattern: Pattern): boolean {
    const counts = pattern.counts;
    for (let index = 0; index < counts.length; index++)
      if (counts[index] < this.least[index] || counts[index] > this.most[index]) return false;
    return pattern.utility >= this.lowest && pattern.utility <= this.highest;
  }

  equals(other: Ranges): boolean {
    for (let index = 0; index < this.least.length; index++)
      if (this.least[index] !== other.least[index] || this.most[index] !== other.most[index]) return false;
    return this.lowest === other.lowest && this.highest === other.highest;
  }
}
