// Prices for a market in which every goal is one item, from the compact LP: items are divisible, and each agent's
// logarithm is drawn through its whole steps. Where bundles are long, column generation needs many rounds to get as far.
import { Columns } from "../lp/columns";
import { primalSimplex } from "../lp/primal";
import { Program } from "../lp/program";
import { countAgents } from "../model/market";
import { scatter } from "../core/numbers";
import type { GoalTable } from "../pricing/goal-table";
import type { Lagrangian } from "../pricing/lagrangian";
import type { Fraction } from "../model/fractions";

const LONG_BUNDLE = 5;
const MOST_ROUNDS = 60;
/** The first points on each logarithm, as multiples of the utility that the agent can expect. */
const FIRST_POINTS = [0.01, 0.5, 0.9, 1, 1.1, 2, 100];

export function hasLongBundles({ market, tables, unserved, wanted }: Lagrangian): boolean {
  const isAdditive = tables.every(({ weights }) => weights.length === 0);
  return (
    isAdditive && unserved === 0 && wanted.size >= LONG_BUNDLE * countAgents(market, ({ goals }) => goals.length > 0)
  );
}

/** Each bidder's one share holds the items of which it gets more than half. */
export function divisiblePrices(
  { market, tables, budget }: Lagrangian,
  start: Float64Array,
): { prices: Float64Array; fractions: Fraction[] } {
  const items = market.owners.length;
  // After the items, each bidder has three rows: its utility, its one point on the logarithm, and its places.
  const utilityRow = (bidder: number) => items + 3 * bidder;
  const supply = new Float64Array(utilityRow(tables.length)).map(
    (_, row) => (row < items ? 1 : 0) + 1e-9 * (1 + scatter(row)),
  );
  const units = tables.map((table) => expectedUtility(table, start));
  const columns = new Columns();
  for (let row = 0; row < supply.length; row++) columns.add([row], 0);
  tables.forEach(({ bidder: { agents, base, capacity, entitlement }, items: wanted, singles }, bidder) => {
    const row = utilityRow(bidder);
    supply[row] += (agents.length * base) / units[bidder];
    supply[row + 1] += agents.length;
    supply[row + 2] += agents.length * Math.min(capacity, items);
    columns.cost[row + 1] = 200 * entitlement;
    wanted.forEach((item, index) => columns.add([row, item, row + 2], 0, -singles[index] / units[bidder]));
    budget.spend(20 * wanted.length);
  });
  const firstPoint = columns.count;
  const addPoints = (bidder: number, multiple: number) => {
    const { step, entitlement } = tables[bidder].bidder;
    const below = step * Math.max(1, Math.floor((multiple * units[bidder]) / step));
    for (const point of [below / units[bidder], (below + step) / units[bidder]]) {
      columns.add([utilityRow(bidder), utilityRow(bidder) + 1], -entitlement * Math.log(point), point);
    }
  };
  tables.forEach((_, bidder) => FIRST_POINTS.forEach((multiple) => addPoints(bidder, multiple)));

  const program = new Program(columns, supply, budget);
  const { duals } = program;
  for (let round = 0, isImproving = true; isImproving && round < MOST_ROUNDS; round++) {
    program.offer(new Int32Array(columns.count).map((_, column) => column));
    primalSimplex(program);
    const known = columns.count;
    tables.forEach(({ bidder: { entitlement } }, bidder) =>
      addPoints(bidder, entitlement / Math.max(1e-9, -duals[utilityRow(bidder)])),
    );
    isImproving = false;
    for (let column = known; column < columns.count; column++)
      isImproving ||= columns.reducedCost(column, duals) < -1e-10;
  }

  const fractions = tables.map((_, bidder) => ({ bidder, bundle: [] as number[], amount: 1 }));
  program.basis.forEach((column, position) => {
    if (column < supply.length || column >= firstPoint || program.amounts[position] <= 0.5) return;
    const [row, item] = columns.rowsOf(column);
    fractions[(row - items) / 3].bundle.push(item);
  });
  return { prices: start.map((_, item) => (item < items && duals[item] < 0 ? -duals[item] : 0)), fractions };
}

/** What the bidder's entitlement buys at its best rate. It is the unit of its utility row, to keep the LP well scaled. */
function expectedUtility({ bidder, items, singles }: GoalTable, prices: Float64Array): number {
  const best = items.reduce((most, item, index) => Math.max(most, singles[index] / prices[item]), 0);
  const total = singles.reduce((sum, weight) => sum + weight, bidder.base);
  return Math.min(total, Math.max(bidder.base, bidder.step, bidder.entitlement * best));
}
