// Prices an agent that has few bundles, such as a bidder with a handful of packages, by going through all of them.
import { choicesOf } from "../../auction/valuation";
import type { Budget } from "../core/budget";
import { roundingError } from "../core/numbers";
import { Columns } from "../lp/columns";
import type { Bidder } from "../model/market";
import type { GoalTable } from "./goal-table";
import type { BundleVisitor, Pricer } from "./pricer";

/** Past this many ways to combine goals, a search prices them sooner. Alternatives alone do not multiply. */
const MOST_COMBINATIONS = 128;
const MOST_ALTERNATIVES = 1000;
const FEW_SINGLES = 3;

/** Single items are what the search's bound is good at, so an agent with mostly those, and more than a few, is left to it. */
export function hasFewBundles({ goals }: Bidder): boolean {
  if (goals.length > MOST_ALTERNATIVES) return false;
  const singles = goals.filter(({ cube, choice }) => cube.length === 1 && choice === undefined).length;
  if (singles > Math.max(FEW_SINGLES, goals.length / 2)) return false;
  const choices = choicesOf(goals);
  const combinations = choices.reduce((count, { length }) => count * (1 + length), 1);
  return choices.length === 1 || combinations <= MOST_COMBINATIONS;
}

export class BundleList implements Pricer {
  /** Over the table's items, with the bundle's value as its cost. */
  private readonly bundles = new Columns();

  constructor(
    private readonly table: GoalTable,
    private readonly budget: Budget,
  ) {
    const { base, capacity, entitlement } = table.bidder;
    const choices = optionsOf(table);
    const holds = new Int32Array(table.items.length);
    const bundle: number[] = [];
    const picked: (Option | undefined)[] = [];
    const isMet = ({ items }: Option) => items.every((item) => holds[item] > 0);
    const combine = (choice: number, utility: number): void => {
      if (bundle.length > capacity || !table.fitsGroups(bundle, bundle.length)) return;
      if (choice === choices.length) {
        budget.spend(20 * table.bidder.goals.length);
        // A bundle is listed once, for the goals that count in it.
        if (utility > 0 && choices.every((options, index) => options.find(isMet) === picked[index]))
          this.bundles.add(bundle, entitlement * Math.log(utility));
        return;
      }
      for (const option of [...choices[choice], undefined]) {
        const size = bundle.length;
        picked[choice] = option;
        for (const item of option?.items ?? []) if (holds[item]++ === 0) bundle.push(item);
        combine(choice + 1, utility + (option?.weight ?? 0));
        for (const item of option?.items ?? []) holds[item]--;
        bundle.length = size;
      }
    };
    combine(0, base);
  }

  list(floor: number, _end: number, visit: BundleVisitor): boolean {
    const { bundles, table } = this;
    this.budget.spend(bundles.start[bundles.count] + 3 * bundles.count);
    for (let index = 0; index < bundles.count; index++) {
      const profit = this.profit(index);
      if (profit < floor) continue;
      const bundle: number[] = [];
      for (let entry = bundles.start[index]; entry < bundles.start[index + 1]; entry++)
        bundle.push(table.items[bundles.rows[entry]]);
      floor = visit(bundle, bundles.cost[index], profit);
    }
    return true;
  }

  climb(floor: number, end: number, visit: BundleVisitor): boolean {
    return this.list(floor, end, visit);
  }

  quickBound(): number {
    let best = -Infinity;
    for (let index = 0; index < this.bundles.count; index++) best = Math.max(best, this.profit(index));
    return best === -Infinity ? best : best + roundingError(this.table.items.length, Math.abs(best));
  }

  private profit(index: number): number {
    const { start, rows, cost } = this.bundles;
    const { prices } = this.table;
    let profit = cost[index];
    for (let entry = start[index]; entry < start[index + 1]; entry++) profit -= prices[rows[entry]];
    return profit;
  }
}

interface Option {
  readonly items: readonly number[];
  readonly weight: number;
}

/** The goals over the table's items, by choice and the heaviest first. A goal that stands alone is a choice of one. */
function optionsOf({ bidder, place }: GoalTable): Option[][] {
  return choicesOf(bidder.goals).map((goals) =>
    goals.map(({ cube, weight }) => ({ items: cube.map((item) => place.get(item) ?? 0), weight })),
  );
}
