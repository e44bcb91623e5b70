// First prices, by proportional response: each agent bids its entitlement, spread as its utility is, and gets of each
// item the part that it bid. For goals of one item this converges to the prices of the divisible market.
import type { Budget } from "../core/budget";
import type { GoalTable } from "../pricing/goal-table";
import type { Fraction } from "../model/fractions";

/** Each bidder's one share holds the items for which it bids most. */
export function startPrices(
  tables: readonly GoalTable[],
  itemCount: number,
  rounds: number,
  budget: Budget,
): { prices: Float64Array; fractions: Fraction[] } {
  const worth = tables.map(itemWorth);
  const bids = worth.map((values) => values.map(() => 1));
  let prices = new Float64Array(itemCount).fill(tables.length);
  for (let round = 0; round < rounds; round++) {
    const next = new Float64Array(itemCount);
    for (let bidder = 0; bidder < tables.length; bidder++)
      respond(tables[bidder], worth[bidder], bids[bidder], prices, next, budget);
    prices = next;
  }
  const highest = new Map<number, { bidder: number; bid: number }>();
  tables.forEach(({ items }, bidder) =>
    bids[bidder].forEach((bid, index) => {
      if (bid > (highest.get(items[index])?.bid ?? 0)) highest.set(items[index], { bidder, bid });
    }),
  );
  const fractions = tables.map((_, bidder) => ({ bidder, bundle: [] as number[], amount: 1 }));
  highest.forEach(({ bidder }, item) => fractions[bidder].bundle.push(item));
  return { prices, fractions };
}

function respond(
  { bidder, items }: GoalTable,
  worth: Float64Array,
  bids: Float64Array,
  prices: Float64Array,
  next: Float64Array,
  budget: Budget,
): void {
  let utility = bidder.base;
  for (let item = 0; item < items.length; item++)
    utility += bids[item] = (worth[item] * bids[item]) / prices[items[item]];
  for (let item = 0; item < items.length; item++) {
    bids[item] = 1e-100 + (bidder.entitlement * bids[item]) / utility;
    next[items[item]] += bidder.agents.length * bids[item];
  }
  budget.spend(4 * items.length);
}

/** A cube is seldom complete, so it counts for less the more items it needs. */
function itemWorth({ singles, start, members, weights }: GoalTable): Float64Array {
  const worth = singles.slice();
  for (let cube = 0; cube < weights.length; cube++) {
    const size = start[cube + 1] - start[cube];
    for (let entry = start[cube]; entry < start[cube + 1]; entry++)
      worth[members[entry]] += weights[cube] / (size * size);
  }
  return worth;
}
