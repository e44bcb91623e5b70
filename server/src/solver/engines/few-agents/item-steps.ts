// Prepares the search item by item: each agent's rate, the prices that follow, and the order of items and takers.
// `worth` has a row for each agent, with its weight for each item.
import { NOBODY } from "../../../auction/allocation";

export interface Taker {
  readonly agent: number;
  readonly weight: number;
  /** What it pays beyond its rate times the weight. */
  readonly loss: number;
}

export interface Step {
  readonly item: number;
  /** Those who want the item, the least loss first. */
  readonly takers: readonly Taker[];
  /** Of this item and the later ones: all the prices, and each agent's weights. */
  readonly prices: number;
  readonly reach: readonly number[];
}

/** Each entitlement over its agent's utility in the divisible market, by proportional response. */
export function marketRates(
  worth: readonly number[][],
  bases: readonly number[],
  entitlements: readonly number[],
): number[] {
  const rates = worth.map(() => 1);
  const bids = worth.map((row) => row.map(() => 1));
  let prices = worth[0].map(() => worth.length);
  for (let round = 0; round <= prices.length / 2; round++) {
    const next = prices.map(() => 0);
    for (let agent = 0; agent < worth.length; agent++) {
      const weights = worth[agent];
      const own = bids[agent];
      let utility = bases[agent];
      for (let item = 0; item < own.length; item++) utility += own[item] *= weights[item] / prices[item];
      const rate = (rates[agent] = entitlements[agent] / utility);
      for (let item = 0; item < own.length; item++) next[item] += own[item] = 1e-100 + rate * own[item];
    }
    prices = next;
  }
  return rates;
}

/** Dear items move the bound most. A last step with no item ends the list. */
export function dearestFirst(worth: readonly number[][], rates: readonly number[]): Step[] {
  const prices = worth[0].map((_, item) => Math.max(...rates.map((rate, agent) => rate * worth[agent][item])));
  const steps: Step[] = [{ item: NOBODY, takers: [], prices: 0, reach: rates.map(() => 0) }];
  for (const item of [...prices.keys()].sort((a, b) => prices[a] - prices[b])) {
    const takers = worth
      .map((row, agent) => ({ agent, weight: row[item], loss: prices[item] - rates[agent] * row[item] }))
      .filter(({ weight }) => weight > 0)
      .sort((a, b) => a.loss - b.loss);
    const reach = steps[0].reach.map((later, agent) => later + worth[agent][item]);
    steps.unshift({ item, takers, prices: steps[0].prices + prices[item], reach });
  }
  return steps;
}
