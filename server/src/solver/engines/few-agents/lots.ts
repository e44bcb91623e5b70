// Turns a problem with a few cubes into additive ones. Either a cube counts, and its items go together as one lot, or it
// does not. Until that is decided its weight is shared among its items, which can only overstate a utility.
import { unitsAt } from "../../../auction/decimal";
import { finestScale, type Problem } from "../../../auction/problem";
import { mostItems } from "../../../auction/rules";

/** Sums of whole weights are exact up to this total, and so is the test whether one divides another. */
const MOST_UNITS = 2 ** 50;

/** A problem in whole units of one scale. Each list of numbers has one for each agent. */
export interface Estate {
  readonly agents: number;
  readonly entitlements: readonly number[];
  readonly bases: readonly number[];
  /** The most items that each may hold. */
  readonly places: readonly number[];
  /** The utility of each agent's entitled part of everything. */
  readonly shares: readonly number[];
  /** By item. */
  readonly singles: readonly (readonly number[])[];
  /** Each set of several items once, the heaviest first. */
  readonly cubes: readonly Lot[];
  /** What to add to a value in these units. */
  readonly offset: number;
}

interface Lot {
  readonly items: number[];
  readonly weights: number[];
}

/** One additive problem. The taker after the last agent is nobody. */
export interface Lots {
  /** Whether each of the first cubes counts. */
  readonly counted: readonly boolean[];
  readonly items: readonly (readonly number[])[];
  readonly sizes: Int32Array;
  /** A row for each lot, with a column for each taker. */
  readonly weights: Float64Array;
  /** For each lot, a bit for each taker that may get it. */
  readonly takers: Uint16Array;
}

/** The problem is a part without alternatives. Undefined if its weights have too many digits. */
export function estateOf({ agents, items }: Problem): Estate | undefined {
  const scale = Math.max(...agents.map(({ goals }) => finestScale(goals)));
  const entitlements = agents.map(({ entitlement }) => entitlement);
  const money = entitlements.reduce((sum, each) => sum + each, 0);
  const zeros = () => agents.map(() => 0);
  const [bases, totals, singles] = [zeros(), zeros(), items.map(zeros)];
  const cubes = new Map<string, Lot>();
  const weightsOf = (cube: readonly number[]): number[] => {
    if (cube.length <= 1) return cube.length === 0 ? bases : singles[cube[0]];
    const lot = cubes.get(cube.join()) ?? { items: [...cube], weights: zeros() };
    cubes.set(cube.join(), lot);
    return lot.weights;
  };
  agents.forEach(({ goals }, agent) => {
    for (const { cube, weight } of goals) {
      const units = Number(unitsAt(weight, scale));
      weightsOf(cube)[agent] += units;
      totals[agent] += units;
    }
  });
  if (totals.some((total) => total > MOST_UNITS)) return undefined;
  const heft = ({ weights }: Lot) => Math.max(...weights.map((weight, agent) => weight / totals[agent]));
  return {
    agents: agents.length,
    entitlements,
    bases,
    places: agents.map(mostItems),
    shares: totals.map((total, agent) => (total * entitlements[agent]) / money),
    singles,
    cubes: [...cubes.values()].sort((a, b) => heft(b) - heft(a)),
    offset: -money * scale * Math.LN10,
  };
}

/**
 * No allocation in which the counted cubes are met, and the other decided ones are not, is worth more than it is here.
 * A lot goes to nobody only if all who want it have limits.
 */
export function lotsOf({ agents, places, singles, cubes }: Estate, counted: readonly boolean[]): Lots {
  const lotOf = singles.map((weights, item): Lot => ({ items: [item], weights: [...weights] }));
  const met = cubes.filter((_, cube) => counted[cube]);
  const lotsIn = ({ items }: Lot) => [...new Set(items.map((item) => lotOf[item]))];
  for (const cube of met) {
    const [first, ...others] = lotsIn(cube);
    for (const { items, weights } of others) {
      first.items.push(...items);
      weights.forEach((weight, agent) => (first.weights[agent] += weight));
      for (const item of items) lotOf[item] = first;
    }
  }
  for (const cube of [...met, ...cubes.slice(counted.length)]) {
    const parts = lotsIn(cube);
    for (const { weights } of parts)
      cube.weights.forEach((weight, agent) => (weights[agent] += Math.ceil(weight / parts.length)));
  }
  for (const { items, weights } of met)
    weights.forEach((weight, agent) => weight === 0 && (lotOf[items[0]].weights[agent] = 0));

  const lots = [...new Set(lotOf)];
  const weights = new Float64Array(lots.length * (agents + 1));
  const takers = new Uint16Array(lots.length);
  lots.forEach((own, lot) => {
    weights.set(own.weights, lot * (agents + 1));
    own.weights.forEach((weight, agent) => weight > 0 && (takers[lot] |= 1 << agent));
    if (own.weights.every((weight, agent) => weight === 0 || places[agent] < Infinity)) takers[lot] |= 1 << agents;
  });
  const items = lots.map((lot) => lot.items);
  return { counted, items, sizes: Int32Array.from(items, ({ length }) => length), weights, takers };
}

/** The first taker in a set of bits. */
export function firstOf(takers: number): number {
  return 31 - Math.clz32(takers & -takers);
}
