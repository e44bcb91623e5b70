// A bidder's goals in flat arrays, over its own numbering of the items that it wants.
import { type Bidder, wantedItems } from "../market/market";

export class GoalTable {
  /** The market's index of each item. */
  readonly items: readonly number[];
  /** Each item's weight by itself, and its price. */
  readonly singles: Float64Array;
  readonly prices: Float64Array;
  /** The goals of several items: cube c holds `members[start[c]]` up to, not including, `members[start[c + 1]]`. */
  readonly start: Int32Array;
  readonly members: Int32Array;
  readonly weights: Float64Array;
  readonly isInCube: Uint8Array;

  constructor(readonly bidder: Bidder) {
    this.items = wantedItems(bidder);
    const place = new Map<number, number>();
    this.items.forEach((item, index) => place.set(item, index));
    this.singles = new Float64Array(this.items.length);
    this.prices = new Float64Array(this.items.length);
    const [start, members, weights]: number[][] = [[0], [], []];
    for (const { cube, weight } of bidder.goals) {
      if (cube.length === 1) this.singles[place.get(cube[0]) ?? 0] += weight;
      else {
        for (const item of cube) members.push(place.get(item) ?? 0);
        start.push(members.length);
        weights.push(weight);
      }
    }
    this.start = new Int32Array(start);
    this.members = new Int32Array(members);
    this.weights = new Float64Array(weights);
    this.isInCube = new Uint8Array(this.items.length);
    for (const item of members) this.isInCube[item] = 1;
  }

  setPrices(marketPrices: Float64Array): void {
    for (let item = 0; item < this.items.length; item++) this.prices[item] = marketPrices[this.items[item]];
  }
}
