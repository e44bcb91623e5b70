// A bidder's goals in flat arrays, over its own numbering of the items that it wants.
import type { Bidder } from "../model/market";
import { wantedItems } from "../presolve/fold-rules";

export const ALONE = -1;

export class GoalTable {
  /** The market's index of each item, and the other way round. */
  readonly items: readonly number[];
  readonly place = new Map<number, number>();
  /** Each item's weight by itself, and its price. */
  readonly singles: Float64Array;
  readonly prices: Float64Array;
  /**
   * The goals that have several items or alternatives: cube c holds `members[start[c]]` up to, not including,
   * `members[start[c + 1]]`. Its choice is numbered from 0, or `ALONE`.
   */
  readonly start: Int32Array;
  readonly members: Int32Array;
  readonly weights: Float64Array;
  readonly choices: Int32Array;
  readonly choiceCount: number;
  readonly isInCube: Uint8Array;
  /** By item, the bidder's groups that it is in; and by group, the places that `fitsGroups` found left. */
  private readonly groupsAt: number[][] = [];
  private readonly places: Int32Array;

  constructor(readonly bidder: Bidder) {
    const { place } = this;
    this.items = [...wantedItems(bidder.goals)];
    this.items.forEach((item, index) => place.set(item, index));
    this.singles = new Float64Array(this.items.length);
    this.prices = new Float64Array(this.items.length);
    const [start, members, weights, choices]: number[][] = [[0], [], [], []];
    const numbers = new Map<number, number>();
    for (const { cube, weight, choice } of bidder.goals) {
      if (cube.length === 1 && choice === undefined) this.singles[place.get(cube[0]) ?? 0] += weight;
      else {
        for (const item of cube) members.push(place.get(item) ?? 0);
        start.push(members.length);
        weights.push(weight);
        if (choice !== undefined && !numbers.has(choice)) numbers.set(choice, numbers.size);
        choices.push(numbers.get(choice ?? ALONE) ?? ALONE);
      }
    }
    this.start = new Int32Array(start);
    this.members = new Int32Array(members);
    this.weights = new Float64Array(weights);
    this.choices = new Int32Array(choices);
    this.choiceCount = numbers.size;
    this.isInCube = new Uint8Array(this.items.length);
    for (const item of members) this.isInCube[item] = 1;
    this.places = new Int32Array(bidder.groups.length);
    bidder.groups.forEach(({ items }, group) => {
      for (const item of items) {
        const own = place.get(item);
        if (own !== undefined) (this.groupsAt[own] ??= []).push(group);
      }
    });
  }

  setPrices(marketPrices: Float64Array): void {
    for (let item = 0; item < this.items.length; item++) this.prices[item] = marketPrices[this.items[item]];
  }

  /** Whether the first `size` of these items keep within every group's limit. */
  fitsGroups(taken: ArrayLike<number>, size: number): boolean {
    const { places, groupsAt, bidder } = this;
    if (places.length === 0) return true;
    for (let group = 0; group < places.length; group++) places[group] = bidder.groups[group].most;
    for (let index = 0; index < size; index++)
      for (const group of groupsAt[taken[index]] ?? []) if (--places[group] < 0) return false;
    return true;
  }

  /** Whether the items that last fitted leave no place for this one. */
  clashes(item: number): boolean {
    return this.groupsAt[item]?.some((group) => this.places[group] === 0) ?? false;
  }
}
