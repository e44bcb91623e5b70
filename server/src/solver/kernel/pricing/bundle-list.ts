// Prices an agent that has few bundles, such as a bidder with a handful of packages, by going through all of them.
import { ALONE, type Bidder } from "../bidders";
import { Columns } from "../lp/columns";
import { roundingError } from "../numbers";
import { type Int, type Ints, ints, type Meter } from "../platform";
import type { GoalTable } from "./goal-table";
import type { BundleVisitor, Pricer } from "./pricer";

/** Past this many ways to combine goals, a search prices them sooner. Alternatives alone do not multiply. */
const MOST_COMBINATIONS = 128;
const MOST_ALTERNATIVES = 1000;
const FEW_SINGLES = 3;

/** Single items are what the search's bound is good at, so an agent with mostly those, and more than a few, is left to it. */
export function hasFewBundles(bidder: Bidder): boolean {
  const goals = bidder.goals;
  if (goals.length > MOST_ALTERNATIVES) return false;
  const options = ints(bidder.choiceCount);
  let singles = 0;
  let alone = 0;
  for (let index = 0; index < goals.length; index++) {
    if (goals[index].choice !== ALONE) options[goals[index].choice] += 1;
    else alone++;
    if (goals[index].choice === ALONE && goals[index].cube.length === 1) singles++;
  }
  if (singles > FEW_SINGLES && 2 * singles > goals.length) return false;
  let choices = alone;
  let combinations = Math.pow(2, alone);
  for (let choice = 0; choice < options.length; choice++) {
    if (options[choice] > 0) choices++;
    combinations *= 1 + options[choice];
  }
  return choices === 1 || combinations <= MOST_COMBINATIONS;
}

/** A goal over the table's items. */
class Option {
  constructor(
    readonly items: Ints,
    readonly weight: number,
  ) {}
}

export class BundleList implements Pricer {
  /** Over the table's items, after a first row that means nothing, and with the bundle's value as its cost. */
  private readonly bundles: Columns = new Columns();
  private readonly bundle: Int[] = [];
  // While the bundles are made: the options of each choice, the heaviest first; which is picked; and their items.
  private readonly choices: Option[][];
  private readonly picked: Ints;
  private readonly holds: Ints;
  private readonly taken: Ints;

  constructor(
    private readonly table: GoalTable,
    private readonly budget: Meter,
  ) {
    const choices = optionsOf(table);
    this.choices = choices;
    this.picked = ints(choices.length);
    this.holds = ints(table.items.length);
    this.taken = ints(table.items.length);
    this.combine(0, 0, table.bidder.base);
  }

  list(floor: number, _end: number, _climbs: boolean, visitor: BundleVisitor): boolean {
    const bundles = this.bundles;
    this.budget.spend(bundles.start[bundles.count] + 2 * bundles.count);
    for (let index = 0; index < bundles.count; index++) {
      const profit = this.profit(index);
      if (profit < floor) continue;
      this.bundle.length = 0;
      for (let entry = bundles.start[index] + 1; entry < bundles.start[index + 1]; entry++)
        this.bundle.push(this.table.items[bundles.rows[entry]]);
      floor = visitor.visit(this.bundle, bundles.cost[index], profit);
    }
    return true;
  }

  quickBound(): number {
    let best = -Infinity;
    for (let index = 0; index < this.bundles.count; index++) best = Math.max(best, this.profit(index));
    return best === -Infinity ? best : best + roundingError(this.table.items.length, Math.abs(best));
  }

  private profit(index: Int): number {
    const bundles = this.bundles;
    let profit = bundles.cost[index];
    for (let entry = bundles.start[index] + 1; entry < bundles.start[index + 1]; entry++)
      profit -= this.table.prices[bundles.rows[entry]];
    return profit;
  }

  private combine(choice: Int, size: Int, utility: number): void {
    if (size > this.table.bidder.capacity || !this.table.fitsGroups(this.taken, size)) return;
    if (choice === this.choices.length) return this.keep(size, utility);
    const options = this.choices[choice];
    const holds = this.holds;
    for (let option = 0; option < options.length; option++) {
      const items = options[option].items;
      let larger = size;
      for (let at = 0; at < items.length; at++) {
        if (holds[items[at]] === 0) this.taken[larger++] = items[at];
        holds[items[at]] += 1;
      }
      this.picked[choice] = option;
      this.combine(choice + 1, larger, utility + options[option].weight);
      for (let at = 0; at < items.length; at++) holds[items[at]] -= 1;
    }
    this.picked[choice] = options.length;
    this.combine(choice + 1, size, utility);
  }

  /** A bundle is listed once, for the goals that count in it. */
  private keep(size: Int, utility: number): void {
    this.budget.spend(20 * this.table.bidder.goals.length);
    if (utility === 0) return;
    for (let choice = 0; choice < this.choices.length; choice++)
      for (let option = 0; option < this.picked[choice]; option++) if (this.isMet(this.choices[choice][option])) return;
    this.bundles.add(0, this.table.bidder.entitlement * Math.log(utility));
    for (let at = 0; at < size; at++) this.bundles.push(this.taken[at]);
  }

  private isMet(option: Option): boolean {
    for (let at = 0; at < option.items.length; at++) if (this.holds[option.items[at]] === 0) return false;
    return true;
  }
}

/** A goal that stands alone is a choice of one. */
function optionsOf(table: GoalTable): Option[][] {
  const goals = table.bidder.goals;
  const choices: Option[][] = [];
  const places = ints(table.bidder.choiceCount).fill(-1);
  for (let index = 0; index < goals.length; index++) {
    const goal = goals[index];
    const items = ints(goal.cube.length);
    for (let at = 0; at < items.length; at++) items[at] = table.items.indexOf(goal.cube[at]);
    if (goal.choice === ALONE || places[goal.choice] < 0) choices.push([]);
    if (goal.choice !== ALONE && places[goal.choice] < 0) places[goal.choice] = choices.length - 1;
    choices[goal.choice === ALONE ? choices.length - 1 : places[goal.choice]].push(new Option(items, goal.weight));
  }
  return choices;
}
