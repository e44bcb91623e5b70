// A bidder's goals in flat arrays, over its own numbering of the items that it wants.
import { ALONE, type Bidder, type Bidders } from "../bidders";
import { emptyLists, packed, packedDoubles } from "../lists";
import { type Doubles, doubles, type Int, type Ints, ints, type Meter } from "../platform";
import type { Toll } from "./pricer";

export class GoalTable {
  /** Set with the prices, once there are cuts. */
  cuts: Toll | null = null;
  /** The market's index of each item. */
  readonly items: Ints;
  /** Each item's weight by itself, and its price. */
  readonly singles: Doubles;
  readonly prices: Doubles;
  /**
   * The goals that have several items or alternatives: cube c holds `members[start[c]]` up to, not including,
   * `members[start[c + 1]]`.
   */
  readonly start: Ints;
  readonly members: Ints;
  readonly weights: Doubles;
  readonly choices: Ints;
  readonly isInCube: Ints;
  /** By item, the bidder's groups that it is in; and by group, the places that `fitsGroups` found left. */
  private readonly groupsAt: Int[][];
  private readonly places: Ints;

  /** `place` has -1 for each of the market's items, before and after. */
  constructor(
    readonly bidder: Bidder,
    place: Ints,
  ) {
    const goals = bidder.goals;
    const items: Int[] = [];
    const singles: number[] = [];
    const start: Int[] = [0];
    const members: Int[] = [];
    const weights: number[] = [];
    const choices: Int[] = [];
    for (let index = 0; index < goals.length; index++) {
      const goal = goals[index];
      const cube = goal.cube;
      for (let at = 0; at < cube.length; at++) {
        if (place[cube[at]] >= 0) continue;
        place[cube[at]] = items.push(cube[at]) - 1;
        singles.push(0);
      }
      if (cube.length === 1 && goal.choice === ALONE) {
        singles[place[cube[0]]] += goal.weight;
        continue;
      }
      for (let at = 0; at < cube.length; at++) members.push(place[cube[at]]);
      start.push(members.length);
      weights.push(goal.weight);
      choices.push(goal.choice);
    }
    this.items = packed(items);
    this.singles = packedDoubles(singles);
    this.prices = doubles(items.length);
    this.start = packed(start);
    this.members = packed(members);
    this.weights = packedDoubles(weights);
    this.choices = packed(choices);
    this.isInCube = ints(items.length);
    this.places = ints(bidder.groups.length);
    this.groupsAt = emptyLists(bidder.groups.length > 0 ? items.length : 0);
    for (let at = 0; at < members.length; at++) this.isInCube[members[at]] = 1;
    for (let group = 0; group < bidder.groups.length; group++) {
      const own = bidder.groups[group].members;
      for (let at = 0; at < own.length; at++) if (place[own[at]] >= 0) this.groupsAt[place[own[at]]].push(group);
    }
    for (let item = 0; item < items.length; item++) place[items[item]] = -1;
  }

  tollOn(taken: Ints, size: Int): number {
    const cuts = this.cuts;
    return cuts === null ? 0 : cuts.toll(taken, size);
  }

  setPrices(marketPrices: Doubles): void {
    for (let item = 0; item < this.items.length; item++) this.prices[item] = marketPrices[this.items[item]];
  }

  /** Whether the first `size` of these items keep within every group's limit. */
  fitsGroups(taken: Ints, size: Int): boolean {
    const places = this.places;
    if (places.length === 0) return true;
    for (let group = 0; group < places.length; group++) places[group] = this.bidder.groups[group].most;
    for (let index = 0; index < size; index++) {
      const groups = this.groupsAt[taken[index]];
      for (let at = 0; at < groups.length; at++) {
        if (places[groups[at]] === 0) return false;
        places[groups[at]] -= 1;
      }
    }
    return true;
  }

  /** Whether the items that last fitted leave no place for this one. The bidder has groups. */
  clashes(item: Int): boolean {
    const groups = this.groupsAt[item];
    for (let at = 0; at < groups.length; at++) if (this.places[groups[at]] === 0) return true;
    return false;
  }
}

export function tablesOf(bidders: Bidders, budget: Meter): GoalTable[] {
  const place = ints(bidders.items).fill(-1);
  const tables: GoalTable[] = [];
  for (let bidder = 0; bidder < bidders.list.length; bidder++) {
    budget.spend(20 * bidders.list[bidder].goals.length);
    tables.push(new GoalTable(bidders.list[bidder], place));
  }
  return tables;
}
