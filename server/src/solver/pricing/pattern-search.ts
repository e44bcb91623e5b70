// Prices an agent under every kind of rule: finds its most profitable pattern, at prices of either sign.
// A knapsack solves a relaxation that shares each cube's weight among its items and knows only some disjoint groups.
// Where its answer passes another group's limit or counts a goal that it should not, the search branches on that.
import { RESOLUTION } from "../core/tolerances";
import { type Demand, type Group, type Pattern, utilityOf, valueOf } from "../model/demand";
import type { Knapsack, Stage } from "./knapsack";

/** What branching has left an agent: a range for each class's count, and after those one for the utility. */
export interface Ranges {
  readonly least: Float64Array;
  readonly most: Float64Array;
}

const [OPEN, COUNTED, IGNORED] = [0, 1, 2];
/** Shares of a weight may add up to slightly less than it. */
const SHARING_ERROR = 1e-12;

export function fullRanges({ classes, size, enough }: Demand): Ranges {
  const most = new Float64Array(classes.length + 1).fill(enough);
  classes.forEach((each, index) => (most[index] = Math.min(each.size, size.most)));
  return { least: new Float64Array(most.length), most };
}

export class PatternSearch {
  /** By class. The caller sets them. */
  readonly prices: Float64Array;
  /** About the utility of the best pattern. Any positive number will do, and a close one prunes most. */
  expected = 1;
  private readonly gains: Float64Array;
  /** Disjoint groups that allow one item, each a stage of the knapsack; and the classes in none of them. */
  private readonly stageGroups: Group[] = [];
  private readonly looseClasses: number[];
  private floor = 0;
  private ceiling = 0;
  private unservedValue = 0;
  private found: Pattern[] = [];

  constructor(
    private readonly demand: Demand,
    private readonly knapsack: Knapsack,
  ) {
    const { classes, groups } = demand;
    this.prices = new Float64Array(classes.length);
    this.gains = new Float64Array(classes.length);
    const isStaged = new Uint8Array(classes.length);
    // Any part of such a group allows one item too, though it need not have one.
    for (const group of groups.filter(({ most }) => most === 1).sort((a, b) => b.classes.length - a.classes.length)) {
      const part = group.classes.filter((index) => !isStaged[index]);
      if (part.length < Math.min(2, group.classes.length)) continue;
      for (const index of part) isStaged[index] = 1;
      this.stageGroups.push(part.length === group.classes.length ? group : { least: 0, most: 1, classes: part });
    }
    this.looseClasses = [...classes.keys()].filter((index) => !isStaged[index]);
  }

  /**
   * Ever better patterns with more profit than `known`, and a profit that none exceeds. Going unserved is worth
   * `unservedValue`, which is -Infinity where that is ruled out.
   */
  search(ranges: Ranges, unservedValue: number, known: number): { patterns: Pattern[]; ceiling: number } {
    const { classes, cubes, entitlement } = this.demand;
    this.floor = known + RESOLUTION * entitlement;
    this.ceiling = -Infinity;
    this.unservedValue = ranges.least[classes.length] > 0 ? -Infinity : unservedValue;
    this.found = [];
    this.branch(ranges.least.slice(), ranges.most.slice(), new Uint8Array(cubes.length));
    this.expected = this.found.at(-1)?.utility || this.expected;
    return { patterns: this.found, ceiling: Math.max(this.ceiling, this.floor) };
  }

  private branch(least: Float64Array, most: Float64Array, states: Uint8Array): void {
    const { cubes, groups } = this.demand;
    for (let relaxed; this.tighten(least, most) && (relaxed = this.relax(least, most, states));) {
      const { counts, profit } = relaxed;
      const broken = groups.find((group) => isBroken(group, counts));
      if (broken) {
        const isOver = total(broken, counts) > broken.most;
        const index = this.bestOf(broken.classes, (each) =>
          isOver ? counts[each] > least[each] : counts[each] < most[each],
        );
        const split = counts[index] + (isOver ? 0 : 1);
        this.branch(least.with(index, split), most.slice(), states.slice());
        most[index] = split - 1;
        continue;
      }
      this.offer(counts, least[counts.length], most[counts.length]);
      const cube = profit > this.floor ? this.overcounted(counts, least, most, states) : -1;
      if (cube < 0) {
        this.ceiling = Math.max(this.ceiling, profit);
        return;
      }
      const { classes, choice } = cubes[cube];
      const forced = least.slice();
      const decided = states.slice();
      for (const index of classes) forced[index] = 1;
      if (choice !== undefined) cubes.forEach((other, index) => other.choice === choice && (decided[index] = IGNORED));
      decided[cube] = COUNTED;
      this.branch(forced, most.slice(), decided);
      states[cube] = IGNORED;
    }
  }

  /** Lowers each class's most to what its groups have left. False if some range cannot be kept. */
  private tighten(least: Float64Array, most: Float64Array): boolean {
    for (const group of this.demand.groups) {
      const { classes } = group;
      const places = group.most - total(group, least);
      if (places < 0) return false;
      for (let at = 0; at < classes.length; at++)
        most[classes[at]] = Math.min(most[classes[at]], least[classes[at]] + places);
    }
    for (const group of this.demand.groups) if (group.least > 0 && total(group, most) < group.least) return false;
    for (let index = 0; index < least.length; index++) if (least[index] > most[index]) return false;
    return true;
  }

  private relax(
    least: Float64Array,
    most: Float64Array,
    states: Uint8Array,
  ): { counts: Int32Array; profit: number } | undefined {
    const { demand, gains, prices, unservedValue } = this;
    const { classes, cubes, size, entitlement } = demand;
    const counts = new Int32Array(classes.length);
    let utility = demand.base;
    let cost = 0;
    let taken = 0;
    let open = 0;
    for (let index = 0; index < classes.length; index++) {
      gains[index] = classes[index].weight;
      taken += counts[index] = least[index];
      open += most[index] - least[index];
      utility += least[index] * gains[index];
      cost += least[index] * prices[index];
    }
    cubes.forEach(({ classes: needed, weight }, cube) => {
      if (!isLive(needed, states[cube], most)) return;
      const lacking = needed.filter((index) => least[index] === 0);
      if (lacking.length === 0) utility += weight;
      else if (lacking.length <= size.most - taken)
        for (const index of lacking) gains[index] += weight / lacking.length;
    });
    const needed = Math.max(0, size.least - taken);
    const places = size.most - taken;
    if (needed > places) return undefined;

    const lowest = Math.max(1, least[classes.length]) * (1 - SHARING_ERROR);
    const enough = most[classes.length];
    const touch = Math.max(1, Math.min(enough, this.expected));
    const slope = entitlement / touch;
    const isUseful = (index: number) => gains[index] > 0 || prices[index] < 0;
    const termOf = (index: number) => slope * gains[index] - prices[index];
    const stages: Stage[] = [];
    for (const group of this.stageGroups) {
      if (total(group, least) > 0) continue;
      const isRequired = group.least > 0;
      const options = group.classes.filter((index) => most[index] > 0 && (isRequired || needed > 0 || isUseful(index)));
      let term = -Infinity;
      for (const index of options) term = Math.max(term, termOf(index));
      if (options.length > 0) stages.push({ options, isRequired, term });
    }
    for (const index of this.looseClasses) {
      const copies = Math.min(most[index] - least[index], isUseful(index) ? Math.min(places, open) : needed);
      if (copies === 0) continue;
      const stage = { options: [index], isRequired: false, term: termOf(index) };
      for (let copy = 0; copy < copies; copy++) stages.push(stage);
    }
    stages.sort((a, b) => Number(b.isRequired) - Number(a.isRequired) || b.term - a.term);

    const value = (reached: number) =>
      Math.max(unservedValue, reached >= lowest ? valueOf(demand, reached) : -Infinity);
    const intercept = Math.max(unservedValue, valueOf(demand, touch) - entitlement);
    const task = { stages, gains, prices, utility, cost, least: needed, most: places, enough, value, slope, intercept };
    const best = this.knapsack.solve(task, this.floor);
    this.ceiling = Math.max(this.ceiling, this.knapsack.unseen);
    if (!best) return undefined;
    for (const index of best.options) counts[index]++;
    return { counts, profit: best.profit };
  }

  private offer(counts: Int32Array, lowest: number, enough: number): void {
    const { demand, prices, unservedValue } = this;
    const utility = Math.min(enough, utilityOf(demand, counts));
    const served = utility >= Math.max(1, lowest) ? valueOf(demand, utility) : -Infinity;
    let profit = Math.max(served, unservedValue);
    for (let index = 0; index < counts.length; index++) profit -= counts[index] * prices[index];
    if (profit <= this.floor) return;
    this.floor = profit + RESOLUTION * demand.entitlement;
    this.found.push({ counts, utility: served >= unservedValue ? utility : 0 });
  }

  /** The heaviest open cube that the relaxation counted in part, or beside an alternative; -1 if there is none. */
  private overcounted(counts: Int32Array, least: Float64Array, most: Float64Array, states: Uint8Array): number {
    const { cubes } = this.demand;
    const counted = [...cubes.keys()].filter((cube) => {
      const { classes } = cubes[cube];
      if (states[cube] !== OPEN || !isLive(classes, OPEN, most)) return false;
      return classes.some((index) => counts[index] > least[index]) || classes.every((index) => counts[index] > 0);
    });
    const rivals = new Map<number | undefined, number>();
    for (const cube of counted) rivals.set(cubes[cube].choice, (rivals.get(cubes[cube].choice) ?? 0) + 1);
    let heaviest = -1;
    for (const cube of counted) {
      const { classes, choice, weight } = cubes[cube];
      const isWrong =
        classes.some((index) => counts[index] === 0) || (choice !== undefined && rivals.get(choice) !== 1);
      if (isWrong && (heaviest < 0 || weight > cubes[heaviest].weight)) heaviest = cube;
    }
    return heaviest;
  }

  /** Of the classes that pass the test, the one that adds most for its price. */
  private bestOf(classes: readonly number[], test: (index: number) => boolean): number {
    const { gains, prices, expected, demand } = this;
    const termOf = (index: number) => (demand.entitlement * gains[index]) / expected - prices[index];
    return classes.filter(test).reduce((best, index) => (termOf(index) > termOf(best) ? index : best));
  }
}

function isLive(classes: readonly number[], state: number, most: Float64Array): boolean {
  return state !== IGNORED && classes.every((index) => most[index] > 0);
}

function isBroken(group: Group, counts: Int32Array): boolean {
  const count = total(group, counts);
  return count < group.least || count > group.most;
}

function total({ classes }: Group, counts: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < classes.length; at++) sum += counts[classes[at]];
  return sum;
}
