// First prices, by proportional response: each agent bids its entitlement, spread as its utility is, and gets of each
// item the part that it bid. For goals of one item this converges to the prices of the divisible market.
import { NOBODY } from "../bidders";
import { Fraction, written } from "../fractions";
import { type Doubles, doubles, type Int, type Ints, ints, type Meter, resized } from "../platform";
import type { GoalTable } from "../pricing/goal-table";
import type { Pricing } from "../pricing/pricing";

export class Guess {
  constructor(
    readonly prices: Doubles,
    /** Each bidder's one share, written as a fraction. */
    readonly shares: number[],
  ) {}
}

/** By item, the bidder whose share it is in, or `NOBODY`. */
export function sharesOf(holders: Ints, bidders: Int): number[] {
  const fractions: Fraction[] = [];
  for (let bidder = 0; bidder < bidders; bidder++) fractions.push(new Fraction(bidder, [], 1));
  for (let item = 0; item < holders.length; item++)
    if (holders[item] !== NOBODY) fractions[holders[item]].bundle.push(item);
  return written(fractions);
}

/** A share holds the items for which its bidder bids most. */
export function startPrices(pricing: Pricing, rounds: Int): Guess {
  const tables = pricing.tables;
  const worth: Doubles[] = [];
  const bids: Doubles[] = [];
  for (let bidder = 0; bidder < tables.length; bidder++) {
    worth.push(itemWorth(tables[bidder]));
    bids.push(doubles(tables[bidder].items.length).fill(1));
  }
  let prices = doubles(pricing.goods + 1).fill(tables.length);
  for (let round = 0; round < rounds; round++) {
    const next = doubles(prices.length);
    for (let bidder = 0; bidder < tables.length; bidder++)
      respond(tables[bidder], worth[bidder], bids[bidder], prices, next, pricing.budget);
    prices = next;
  }
  const highest = doubles(pricing.goods);
  const holders = ints(pricing.goods).fill(NOBODY);
  for (let bidder = 0; bidder < tables.length; bidder++) {
    const items = tables[bidder].items;
    for (let at = 0; at < items.length; at++) {
      if (bids[bidder][at] <= highest[items[at]]) continue;
      highest[items[at]] = bids[bidder][at];
      holders[items[at]] = bidder;
    }
  }
  return new Guess(prices, sharesOf(holders, tables.length));
}

function respond(table: GoalTable, worth: Doubles, bids: Doubles, prices: Doubles, next: Doubles, budget: Meter): void {
  const bidder = table.bidder;
  const items = table.items;
  let utility = bidder.base;
  for (let item = 0; item < items.length; item++) {
    bids[item] = (worth[item] * bids[item]) / prices[items[item]];
    utility += bids[item];
  }
  for (let item = 0; item < items.length; item++) {
    bids[item] = 1e-100 + (bidder.entitlement * bids[item]) / utility;
    next[items[item]] += bids[item] * bidder.count;
  }
  budget.spend(4 * items.length);
}

/** A cube is seldom complete, so it counts for less the more items it needs. */
function itemWorth(table: GoalTable): Doubles {
  const start = table.start;
  const members = table.members;
  const weights = table.weights;
  const worth = resized(table.singles, table.singles.length);
  for (let cube = 0; cube < weights.length; cube++) {
    const size = start[cube + 1] - start[cube];
    for (let entry = start[cube]; entry < start[cube + 1]; entry++)
      worth[members[entry]] += weights[cube] / (size * size);
  }
  return worth;
}
