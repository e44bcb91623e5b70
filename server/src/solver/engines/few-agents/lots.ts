// Turns an estate into additive problems, by deciding whether each cube counts and then who holds each tangled item. The
// items of a cube that counts go together as one lot. The weight of a goal that is still undecided is shared among its
// items, which can only overstate a utility.
import { type Allocation, has, seatsOf } from "../../../auction/allocation";
import { unitsAt } from "../../../auction/decimal";
import { worth } from "../../../auction/valuation";
import { type Estate, type Lot, mostHolders } from "./estate";
import { reachesGroupMinimums, waysToHold } from "./tangle";

export interface Division {
  /** How many of the tangled items are decided, and who holds them. */
  readonly decided: number;
  readonly held: Allocation;
  /** Whether each of the first cubes counts. */
  readonly counted: readonly boolean[];
}

/** One additive problem. The taker after the last agent is nobody. */
export interface Lots {
  readonly division: Division;
  /** By agent, after the items that it holds: its utility, and the fewest and most items that it may add. */
  readonly bases: readonly number[];
  readonly needs: readonly number[];
  readonly places: readonly number[];
  readonly items: readonly (readonly number[])[];
  readonly sizes: Int32Array;
  /** A row for each lot, with a column for each taker. */
  readonly weights: Float64Array;
  /** For each lot, a bit for each taker that may get it. */
  readonly takers: Int32Array;
}

/** Whether nothing is undecided, so that the division's lots overstate nothing. */
export function isFinal({ tangled, cubes }: Estate, { decided, counted }: Division): boolean {
  return decided === tangled.length && counted.length === cubes.length;
}

/** The divisions with one more decision, the most promising last. */
export function subdivisions({ problem, tangled, cubes }: Estate, division: Division): Division[] {
  const { decided, held, counted } = division;
  if (counted.length < cubes.length)
    return [false, true].map((counts) => ({ ...division, counted: [...counted, counts] }));
  return waysToHold(problem, held, tangled[decided])
    .filter((way) => decided + 1 < tangled.length || reachesGroupMinimums(problem, way))
    .map((way) => ({ decided: decided + 1, held: way, counted }));
}

/** The final division that the allocation belongs to. */
export function divisionOf({ tangled, cubes }: Estate, allocation: Allocation): Division {
  const meets = ({ items, weights }: Lot, agent: number) =>
    weights[agent] > 0 && items.every((item) => has(allocation[agent], item));
  return {
    decided: tangled.length,
    held: allocation.map((bundle) => bundle.filter((item) => has(tangled, item))),
    counted: cubes.map((cube) => allocation.some((_, agent) => meets(cube, agent))),
  };
}

/** No allocation of the division in which just the counted ones of the decided cubes are met is worth more than it is here. */
export function lotsOf(estate: Estate, division: Division): Lots {
  const { problem, agents, singles, cubes, tangled, tangledGoals, scale } = estate;
  const { decided, held, counted } = division;
  const lotOf = singles.map((weights, item): Lot => ({ items: [item], weights: [...weights] }));
  const met = cubes.filter((_, cube) => counted[cube]);
  const lotsIn = (items: readonly number[]) => [...new Set(items.map((item) => lotOf[item]))];
  const share = (parts: readonly Lot[], agent: number, weight: number) =>
    parts.forEach(({ weights }) => (weights[agent] += Math.ceil(weight / parts.length)));
  for (const cube of met) {
    const [first, ...others] = lotsIn(cube.items);
    for (const { items, weights } of others) {
      first.items.push(...items);
      weights.forEach((weight, agent) => (first.weights[agent] += weight));
      for (const item of items) lotOf[item] = first;
    }
  }
  for (const { items, weights } of [...met, ...cubes.slice(counted.length)]) {
    const parts = lotsIn(items);
    weights.forEach((weight, agent) => share(parts, agent, weight));
  }
  const undecided = tangled.slice(decided);
  tangledGoals.forEach((goals, agent) => {
    for (const { cube, weight } of goals) {
      const lacking = cube.filter((item) => !has(held[agent], item));
      if (lacking.every((item) => has(undecided, item))) share(lotsIn(lacking), agent, Number(unitsAt(weight, scale)));
    }
  });

  const plain = [...new Set(lotOf)].filter(({ items }) => !has(tangled, items[0]));
  const seats = undecided.flatMap((item) => Array<Lot>(mostHolders(problem, item)).fill(lotOf[item]));
  const lots = [...plain, ...seats];
  const weights = new Float64Array(lots.length * (agents + 1));
  lots.forEach((own, lot) => weights.set(own.weights, lot * (agents + 1)));
  const cubesIn = (own: Lot) => met.filter(({ items }) => lotOf[items[0]] === own);
  const everyone = 2 ** (agents + 1) - 1;
  return {
    division,
    bases: tangledGoals.map((goals, agent) => Number(unitsAt(worth(goals, held[agent]), scale))),
    needs: estate.needs.map((least, agent) => least - held[agent].length),
    places: estate.places.map((most, agent) => most - held[agent].length),
    items: lots.map(({ items }) => items),
    sizes: Int32Array.from(lots, ({ items }) => items.length),
    weights,
    takers: Int32Array.from(lots, (own, lot) => (lot < plain.length ? takersOf(estate, own, cubesIn(own)) : everyone)),
  };
}

/**
 * An agent takes what it does not want only to fill a minimum, and no cube that it does not want, since that need not
 * count. A lot goes to nobody only if all who want it have limits.
 */
function takersOf({ problem, agents, needs, places }: Estate, { items, weights }: Lot, cubes: readonly Lot[]): number {
  if (seatsOf(problem, items[0]).most === 0) return 1 << agents;
  const mustBeHeld = items.some((item) => seatsOf(problem, item).least > 0);
  let takers = mustBeHeld ? 0 : 1 << agents;
  for (let agent = 0; agent < agents; agent++) {
    if (cubes.some((cube) => cube.weights[agent] === 0)) continue;
    const fills = (mustBeHeld || needs[agent] > 0) && !has(problem.agents[agent].forbidden, items[0]);
    if (weights[agent] > 0 || fills) takers |= 1 << agent;
    if (weights[agent] > 0 && places[agent] === Infinity) takers &= ~(1 << agents);
  }
  return takers;
}

/** The first taker in a set of bits. */
export function firstOf(takers: number): number {
  return 31 - Math.clz32(takers & -takers);
}
