// An agent's goals and limits over classes of items that are all the same to it: of one weight, in no cube, and under the
// same limits. A bundle's worth and whether it is allowed then depend only on how many it has of each class, its pattern.
// The items that only fill minimums are a class like any other, so they do not multiply the bundles.
import { has, seatsOf } from "../../auction/allocation";
import { add, commonDivisor, type Decimal, logarithm, unitsAt, ZERO } from "../../auction/decimal";
import type { Agent, Goal, Problem, Range } from "../../auction/problem";
import { leastItems, mostItems } from "../../auction/rules";
import { choicesOf, hasAlternatives } from "../../auction/valuation";

/** A class costs the LP a row, so a small one is split into its items. So is a middling one of which one item fits. */
const LEAST_CLASS = 4;
const LEAST_CLASS_OF_ALTERNATIVES = 16;

export interface Demand {
  readonly entitlement: number;
  /** Utilities are in units of which every weight is a whole multiple. This is the logarithm of that unit. */
  readonly logUnit: number;
  /** The utility of the empty bundle without the cubes, and a utility beyond which more adds nothing. */
  readonly base: number;
  readonly enough: number;
  readonly classes: readonly ItemClass[];
  /** The goals that are not just a class's weight. Their classes have one item each. */
  readonly cubes: readonly Cube[];
  /** On the whole bundle, and on groups of classes. */
  readonly size: Range;
  readonly groups: readonly Group[];
}

export interface ItemClass {
  /** Ascending. With `isRest`, the class is every item but these. */
  readonly items: readonly number[];
  readonly isRest: boolean;
  readonly size: number;
  readonly weight: number;
}

export interface Cube {
  readonly classes: readonly number[];
  readonly weight: number;
  readonly choice: number | undefined;
}

export interface Group extends Range {
  readonly classes: readonly number[];
}

/** A count for each class. It may claim less utility than it has, so more items are never worse. 0 is for unserved. */
export interface Pattern {
  readonly counts: Int32Array;
  readonly utility: number;
}

/** `served`: an agent counts 2 with any goal and 1 without, so that the product counts the agents served. */
export type Objective = "served" | "product";

/** The problem is folded. Without `merges`, only the rest of the items form a class of several. */
export function demandsOf(problem: Problem, objective: Objective): (agent: number, merges: boolean) => Demand {
  const needsSeats = problem.items.some((_, item) => seatsOf(problem, item).least > 0);
  return (index, merges) => {
    const agent = problem.agents[index];
    const fills = needsSeats || agent.limits.some(({ least }) => least > 0);
    return demandOf(agent, objective, fills ? problem.items.length : 0, merges);
  };
}

/** `itemCount` is 0 if the agent never needs an item that it does not want. */
function demandOf(agent: Agent, objective: Objective, itemCount: number, merges: boolean): Demand {
  const isCounted = objective === "served";
  const goals = isCounted ? agent.goals.map(({ cube }) => ({ cube, weight: { units: 1n, scale: 0 } })) : agent.goals;
  const unit = goals.length > 0 ? commonDivisor(goals.map(({ weight }) => weight)) : { units: 1n, scale: 0 };
  const inUnits = (weight: Decimal) => unitsAt(weight, unit.scale) / unit.units;

  let base = isCounted || goals.length === 0 ? 1 : 0;
  const traits = new Map<number, { weight: Decimal; isInCube: boolean; groups: number[] }>();
  const traitsOf = (item: number) => {
    let own = traits.get(item);
    if (!own) traits.set(item, (own = { weight: ZERO, isInCube: false, groups: [] }));
    return own;
  };
  const cubeGoals: Goal[] = [];
  for (const goal of goals as readonly Goal[]) {
    const { cube, weight, choice } = goal;
    if (cube.length > 1 || choice !== undefined) {
      cubeGoals.push(goal);
      for (const item of cube) traitsOf(item).isInCube = true;
    } else if (cube.length === 0) base += Number(inUnits(weight));
    else traitsOf(cube[0]).weight = add(traitsOf(cube[0]).weight, weight);
  }
  const limits = [...agent.limits.filter(({ items }) => items), ...(itemCount > 0 ? [] : impliedLimits(agent))];
  limits.forEach(({ items }, group) => {
    for (const item of items ?? [])
      if (traits.has(item) || (itemCount > 0 && !has(agent.forbidden, item))) traitsOf(item).groups.push(group);
  });

  const most = mostItems(agent);
  const alike = new Map<string | number, number[]>();
  for (const [item, { weight, isInCube, groups }] of traits) {
    const key = isInCube || !merges ? item : `${unitsAt(weight, unit.scale)} ${groups.join()}`;
    if (!alike.get(key)?.push(item)) alike.set(key, [item]);
  }
  const classes: ItemClass[] = [];
  const classOf = new Map<number, number>();
  const members = limits.map((): number[] => []);
  for (const items of alike.values()) {
    const { weight, groups } = traitsOf(items[0]);
    const takesOne = most === 1 || groups.some((group) => limits[group].most === 1);
    const isKept = items.length >= (takesOne ? LEAST_CLASS_OF_ALTERNATIVES : LEAST_CLASS);
    for (const part of isKept ? [items.sort((a, b) => a - b)] : items.map((item) => [item])) {
      classOf.set(part[0], classes.length);
      for (const group of groups) members[group].push(classes.length);
      classes.push({ items: part, isRest: false, size: part.length, weight: Number(inUnits(weight)) });
    }
  }
  const others = itemCount > 0 ? [...new Set([...traits.keys(), ...agent.forbidden])].sort((a, b) => a - b) : [];
  if (others.length < itemCount)
    classes.push({ items: others, isRest: true, size: itemCount - others.length, weight: 0 });

  return {
    entitlement: isCounted ? 1 : agent.entitlement,
    logUnit: logarithm(unit),
    base,
    enough: isCounted ? 2 : Infinity,
    classes,
    cubes: cubeGoals.map(({ cube, weight, choice }) => ({
      classes: cube.map((item) => classOf.get(item) ?? 0),
      weight: Number(inUnits(weight)),
      choice,
    })),
    size: { least: leastItems(agent), most },
    groups: limits.map(({ least, most }, group) => ({ least, most, classes: members[group] })),
  };
}

/** Of alternatives that are single items and in no other goal, a second one is never of use. */
function impliedLimits({ goals }: Agent): { least: number; most: number; items: number[] }[] {
  if (!hasAlternatives(goals)) return [];
  const uses = new Map<number, number>();
  for (const { cube } of goals) for (const item of cube) uses.set(item, (uses.get(item) ?? 0) + 1);
  return choicesOf(goals).flatMap((options) => {
    const items = options.flatMap(({ cube }) => (cube.length === 1 && uses.get(cube[0]) === 1 ? cube : []));
    return items.length > 1 ? [{ least: 0, most: 1, items }] : [];
  });
}

export function isInClass({ items, isRest }: ItemClass, item: number): boolean {
  return has(items, item) !== isRest;
}

/** -1 for an item that is of no use to the agent. */
export function classOf({ classes }: Demand, item: number): number {
  return classes.findIndex((each) => isInClass(each, item));
}

export function patternOf(demand: Demand, bundle: readonly number[]): Pattern {
  const counts = new Int32Array(demand.classes.length);
  for (const index of bundle.map((item) => classOf(demand, item))) if (index >= 0) counts[index]++;
  return { counts, utility: Math.min(demand.enough, utilityOf(demand, counts)) };
}

/** The utility of a pattern, given as a count for each class. */
export function utilityOf({ base, classes, cubes }: Demand, counts: ArrayLike<number>): number {
  let utility = base;
  for (let index = 0; index < classes.length; index++) utility += counts[index] * classes[index].weight;
  if (cubes.length === 0) return utility;
  const best = new Map<number, number>();
  for (const { classes: needed, weight, choice } of cubes) {
    if (needed.some((index) => counts[index] === 0)) continue;
    if (choice === undefined) utility += weight;
    else best.set(choice, Math.max(weight, best.get(choice) ?? 0));
  }
  for (const weight of best.values()) utility += weight;
  return utility;
}

/** What a utility adds to an allocation's value. An agent that is not served adds nothing. */
export function valueOf({ entitlement, logUnit }: Demand, utility: number): number {
  return utility > 0 ? entitlement * (Math.log(utility) + logUnit) : 0;
}
