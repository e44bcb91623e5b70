// Prices for a market in which every goal is one item, from the compact LP: items are divisible, and each agent's
// logarithm is drawn through its whole steps. Where bundles are long, column generation needs many rounds to get as far.
import { type Bidder, NOBODY } from "../bidders";
import { range } from "../lists";
import { Columns } from "../lp/columns";
import { primalSimplex } from "../lp/primal";
import { Program } from "../lp/program";
import { scatter } from "../numbers";
import { type Doubles, doubles, type Int, ints, toInt } from "../platform";
import type { GoalTable } from "../pricing/goal-table";
import type { Pricing } from "../pricing/pricing";
import { Guess, sharesOf } from "./proportional-response";

const LONG_BUNDLE = 5;
const MOST_ROUNDS = 60;
/** The first points on each logarithm, as multiples of the utility that the agent can expect. */
const FIRST_POINTS: number[] = [0.01, 0.5, 0.9, 1, 1.1, 2, 100];

export function hasLongBundles(pricing: Pricing): boolean {
  let agents = 0;
  for (let bidder = 0; bidder < pricing.tables.length; bidder++) {
    const table = pricing.tables[bidder];
    if (table.weights.length > 0) return false;
    if (table.items.length > 0) agents += table.bidder.count;
  }
  return pricing.unserved === 0 && pricing.wanted >= LONG_BUNDLE * agents;
}

/** A share holds the items of which its bidder gets more than half. */
export function divisiblePrices(pricing: Pricing, start: Doubles): Guess {
  const tables = pricing.tables;
  const items = pricing.bidders.items;
  // After the items, each bidder has three rows: its utility, its one point on the logarithm, and its places.
  const supply = doubles(items + 3 * tables.length);
  const units = doubles(tables.length);
  const columns = new Columns();
  for (let row = 0; row < supply.length; row++) {
    supply[row] = (row < items ? 1.0 : 0.0) + 1e-9 * (1 + scatter(row));
    columns.add(row, 0);
  }
  for (let index = 0; index < tables.length; index++) {
    const table = tables[index];
    const bidder = table.bidder;
    const row = items + 3 * index;
    units[index] = expectedUtility(table, start);
    supply[row] += (bidder.base * bidder.count) / units[index];
    supply[row + 1] += bidder.count;
    supply[row + 2] += Math.min(bidder.capacity, items) * bidder.count;
    columns.cost[row + 1] = 200 * bidder.entitlement;
    for (let at = 0; at < table.items.length; at++) {
      columns.add(row, 0, -table.singles[at] / units[index]);
      columns.push(table.items[at]);
      columns.push(row + 2);
    }
    pricing.budget.spend(20 * table.items.length);
  }
  const firstPoint = columns.count;
  for (let index = 0; index < tables.length; index++)
    for (let at = 0; at < FIRST_POINTS.length; at++)
      addPoints(columns, items + 3 * index, tables[index].bidder, units[index], FIRST_POINTS[at]);

  const program = new Program(columns, supply, pricing.budget);
  const duals = program.duals;
  for (let round = 0, isImproving = true; isImproving && round < MOST_ROUNDS; round++) {
    const known = columns.count;
    program.offer(range(0, known), known);
    primalSimplex(program);
    for (let index = 0, row = items; index < tables.length; index++, row += 3) {
      const bidder = tables[index].bidder;
      addPoints(columns, row, bidder, units[index], bidder.entitlement / Math.max(1e-9, -duals[row]));
    }
    isImproving = false;
    for (let column = known; column < columns.count; column++)
      if (columns.reducedCost(column, duals) < -1e-10) isImproving = true;
  }

  const holders = ints(items).fill(NOBODY);
  for (let position = 0; position < supply.length; position++) {
    const column = program.basis[position];
    if (column < supply.length || column >= firstPoint || program.amounts[position] <= 0.5) continue;
    holders[columns.rows[columns.start[column] + 1]] = toInt((columns.lead(column) - items) / 3);
  }
  const prices = doubles(start.length);
  for (let item = 0; item < items; item++) prices[item] = duals[item] < 0 ? -duals[item] : 0;
  return new Guess(prices, sharesOf(holders, tables.length));
}

/** The two whole steps around this multiple of the unit. `row` is the bidder's utility row. */
function addPoints(columns: Columns, row: Int, bidder: Bidder, unit: number, multiple: number): void {
  const below = bidder.step * Math.max(1, Math.floor((multiple * unit) / bidder.step));
  for (let steps = 0; steps < 2; steps++) {
    const point = (below + bidder.step * steps) / unit;
    columns.add(row, -bidder.entitlement * Math.log(point), point);
    columns.push(row + 1);
  }
}

/** What the bidder's entitlement buys at its best rate. It is the unit of its utility row, to keep the LP well scaled. */
function expectedUtility(table: GoalTable, prices: Doubles): number {
  const bidder = table.bidder;
  let best = 0.0;
  let total = bidder.base;
  for (let at = 0; at < table.items.length; at++) {
    best = Math.max(best, table.singles[at] / prices[table.items[at]]);
    total += table.singles[at];
  }
  return Math.min(total, Math.max(Math.max(bidder.base, bidder.step), bidder.entitlement * best));
}
