// Random small problems, and the brute force that the solver is held against.
import fc from "fast-check";
import { expect } from "vitest";
import { bundles, NOBODY, utilities } from "../../server/src/auction/owners";
import { parseDecimal, toNumber } from "../../server/src/auction/decimal";
import { NO_RULES } from "../../server/src/auction/problem";
import { compareWelfare, welfare } from "../../server/src/auction/welfare";
import { Incumbent } from "../../server/src/solver/incumbent";
import { openMarket } from "../../server/src/solver/market/market";
import { splitIntoParts } from "../../server/src/solver/market/parts";
import { solveProblem } from "../../server/src/solver/solve";
import { Watch } from "../../server/src/solver/watch";

export const SEED = Number(process.env.SEED ?? 20260);
export const runs = (count) => ({ seed: SEED, numRuns: count * Number(process.env.RUNS ?? 1) });

const patientHost = { now: () => 0, isCancelled: () => false };
export const patientWatch = () => new Watch(0, patientHost, () => ({ served: 0, value: 0, shares: 0, room: 0 }));
export const solve = (problem, algorithm = "auto", more = {}) =>
  solveProblem(problem, { algorithm, timeLimit: 0, ...more }, patientHost);
export const welfareOf = (problem, allocation) => welfare(problem, utilities(problem, allocation));

/** Each agent is a list of `[cube, weight]`, or `{ goals, ...rules }`. */
export function problemOf(itemCount, agents) {
  return {
    items: Array.from({ length: itemCount }, (_, item) => `p${item + 1}`),
    seats: Array(itemCount).fill(null),
    agents: agents.map((agent, index) => ({
      name: String(index + 1),
      ...NO_RULES,
      ...(Array.isArray(agent) ? {} : agent),
      goals: (agent.goals ?? agent).map(([cube, weight]) => ({ cube, weight: parseDecimal(String(weight)) })),
    })),
  };
}

export const additive = (rows) =>
  problemOf(
    rows[0].length,
    rows.map((row) => row.map((weight, item) => [[item], weight]).filter(([, weight]) => weight)),
  );

const WEIGHTS = [
  fc.integer({ min: 1, max: 3 }),
  fc.integer({ min: 1, max: 100 }),
  fc.constantFrom("0.1", "0.2", "0.3", "0.25", "1.5", "0.001"),
  fc.constantFrom("1e-30", "3e-30", "1", "2", "1e15", "1e30"),
  fc.integer({ min: 0, max: 3 }).map((offset) => 10n ** 20n + BigInt(offset)),
  fc.integer({ min: 99_999_999, max: 100_000_002 }),
];

/** Ties, twins, fractions, numbers that doubles cannot tell apart, agents that cannot be served, and rules. */
export function problems({ agents = 4, items = 6, rules = true, cubeSizes = [1, 2, 3, 5] } = {}) {
  const shape = fc.record({
    itemCount: fc.integer({ min: 1, max: items }),
    agentCount: fc.integer({ min: 1, max: agents }),
    weight: fc.constantFrom(...WEIGHTS),
    longestCube: fc.constantFrom(...cubeSizes),
    ruled: rules ? fc.boolean() : fc.constant(false),
  });
  return fc.noBias(
    shape.chain(({ itemCount, agentCount, weight, longestCube, ruled }) => {
      const all = [...Array(itemCount).keys()];
      const some = (minLength, most) => fc.subarray(all, { minLength, maxLength: Math.min(most, itemCount) });
      const cube = fc.oneof({ arbitrary: some(1, longestCube), weight: 15 }, fc.constant([]));
      const sometimes = (arbitrary, otherwise) =>
        ruled ? fc.oneof(arbitrary, fc.constant(otherwise)) : fc.constant(otherwise);
      const agent = fc.record({
        goals: fc.uniqueArray(fc.tuple(cube, weight), {
          selector: ([items]) => items.join(),
          maxLength: 2 * items,
          size: "max",
        }),
        given: sometimes(some(0, 1), []),
        forbidden: sometimes(some(0, 2), []),
        limit: sometimes(fc.integer({ min: 0, max: 3 }), null),
        entitlement: sometimes(fc.constantFrom(1, 2, 3, 40), 1),
        isTwin: fc.integer({ min: 0, max: 3 }).map((roll) => roll === 0),
      });
      return fc
        .array(agent, { minLength: agentCount, maxLength: agentCount })
        .map((drawn) => problemOf(itemCount, withoutConflicts(drawn)));
    }),
  );
}

function withoutConflicts(drawn) {
  const taken = new Set();
  const agents = [];
  for (const { isTwin, ...own } of drawn) {
    const agent = isTwin && agents.length > 0 ? agents.at(-1) : own;
    const given = agent.given.filter(
      (item) => !taken.has(item) && !agent.forbidden.includes(item) && agent.limit !== 0,
    );
    for (const item of given) taken.add(item);
    agents.push({ ...agent, given });
  }
  return agents;
}

export const partsOf = (arbitrary) => arbitrary.map((problem) => splitIntoParts(problem)[0]?.problem).filter(Boolean);

export const emptyIncumbent = (problem) =>
  new Incumbent(
    problem,
    problem.items.map(() => NOBODY),
  );

export const marketOf = (problem) =>
  openMarket(
    problem,
    problem.agents.map(({ goals }) => goals.map(({ weight }) => toNumber(weight))),
  );

/** Prices with many zeros and ties, at three scales. */
export const priceLists = (items) =>
  fc
    .noBias(fc.tuple(fc.array(fc.nat(12), { minLength: items, maxLength: items }), fc.constantFrom(0.01, 0.07, 1)))
    .map(([steps, scale]) => Float64Array.from(steps, (step) => step * scale));

export function obeysRules(problem, allocation) {
  return bundles(problem, allocation).every((bundle, index) => {
    const { given, forbidden, limit } = problem.agents[index];
    return (
      given.every((item) => bundle.includes(item)) &&
      !forbidden.some((item) => bundle.includes(item)) &&
      bundle.length <= (limit ?? Infinity)
    );
  });
}

/** Every allocation that obeys the rules, partial ones too. */
export function* allocations(problem, start = []) {
  if (start.length < problem.items.length) {
    for (let owner = NOBODY; owner < problem.agents.length; owner++) yield* allocations(problem, [...start, owner]);
  } else if (obeysRules(problem, start)) yield start;
}

export function bruteForce(problem) {
  let best;
  for (const allocation of allocations(problem)) {
    const candidate = welfareOf(problem, allocation);
    if (!best || compareWelfare(candidate, best) > 0) best = candidate;
  }
  return best;
}

export function expectOptimal(problem, solution, optimum = bruteForce(problem)) {
  expect([solution.status, solution.gap]).toEqual(["optimal", 0]);
  expect(obeysRules(problem, solution.owners)).toBe(true);
  expect(compareWelfare(welfareOf(problem, solution.owners), optimum)).toBe(0);
}

/** The best (served, value) by a dynamic programme over sets of items. It knows limits and entitlements. */
export function bySubsets({ items, agents }) {
  const SERVED = 1000;
  const sets = 2 ** items.length;
  let best = new Float64Array(sets);
  for (const { goals, limit, entitlement } of agents) {
    const worth = new Float64Array(sets);
    for (const { cube, weight } of goals) worth[cube.reduce((set, item) => set | (1 << item), 0)] += toNumber(weight);
    for (let bit = 1; bit < sets; bit *= 2)
      for (let set = 0; set < sets; set++) if (set & bit) worth[set] += worth[set ^ bit];
    const fits = (set) => set.toString(2).replaceAll("0", "").length <= (limit ?? Infinity);
    const value = worth.map((utility, set) =>
      utility > 0 && fits(set) ? SERVED + entitlement * Math.log(utility) : 0,
    );
    const before = best;
    best = before.map((without, set) => {
      let most = without + value[0];
      for (let part = set; part > 0; part = (part - 1) & set) most = Math.max(most, before[set ^ part] + value[part]);
      return most;
    });
  }
  return { served: Math.floor(best[sets - 1] / SERVED), value: best[sets - 1] % SERVED };
}
