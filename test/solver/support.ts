// Random small problems, and the brute force that the solver is held against.
import fc from "fast-check";
import { expect } from "vitest";
import { NOBODY, seatsOf } from "../../server/src/auction/allocation";
import { logarithm, parseDecimal, toNumber } from "../../server/src/auction/decimal";
import { NO_RULES } from "../../server/src/auction/problem";
import { Random } from "../../server/src/auction/random";
import { brokenBundleRule, mostItems, obeysRules } from "../../server/src/auction/rules";
import { utilities, worth } from "../../server/src/auction/valuation";
import { compareWelfare, welfare } from "../../server/src/auction/welfare";
import { Budget } from "../../server/src/solver/core/budget";
import { bundlesOf, Incumbent } from "../../server/src/solver/core/incumbent";
import { SCRIPTED } from "../../server/src/solver/core/kernel";
import { Techniques } from "../../server/src/solver/core/techniques";
import { openMarket } from "../../server/src/solver/model/market";
import { foldRules } from "../../server/src/solver/presolve/fold-rules";
import { partOf, rivals } from "../../server/src/solver/presolve/parts";
import { solveProblem } from "../../server/src/solver/solve";

export const SEED = Number(process.env.SEED ?? 20260);
export const runs = (count) => ({ seed: SEED, numRuns: count * Number(process.env.RUNS ?? 1) });

const patientHost = { now: () => 0, isCancelled: () => false };
export const patientBudget = () => new Budget({ timeLimit: 0 }, patientHost, () => undefined);
export const solve = (problem, algorithm = "auto", more = {}) =>
  solveProblem(problem, { algorithm, timeLimit: 0, ...more }, patientHost);
export const welfareOf = (problem, allocation) => welfare(problem, utilities(problem, allocation));

/** Without these no lucky guess can hide a wrong bound. */
export const HEURISTICS = [
  "turns",
  "rounding",
  "local-search",
  "annealing",
  "packing",
  "rebalancing",
  "polishing",
  "breakout",
  "cyclic-exchange",
];

/** Without these, the general engines get every part. */
export const FEW_AGENTS = ["item-search", "lot-search", "compact-search"];

export function contextOf(problem, without = HEURISTICS) {
  const budget = patientBudget();
  const techniques = new Techniques(new Set(), without, budget).for(problem);
  return { problem, incumbent: new Incumbent(problem), budget, techniques, kernel: () => SCRIPTED };
}

export const atMost = (most, items = null) => ({ least: 0, most, items });

/** Each agent is a list of `[cube, weight, choice]`, or `{ goals, ...rules }`. */
export function problemOf(itemCount, agents, seats = Array(itemCount).fill(null)) {
  return {
    items: Array.from({ length: itemCount }, (_, item) => `p${item + 1}`),
    seats,
    agents: agents.map((agent, index) => ({
      name: String(index + 1),
      ...NO_RULES,
      ...(Array.isArray(agent) ? {} : agent),
      goals: (agent.goals ?? agent).map(([cube, weight, choice]) => ({
        cube,
        weight: parseDecimal(String(weight)),
        ...(choice !== undefined && { choice }),
      })),
    })),
  };
}

export const additive = (rows) =>
  problemOf(
    rows[0].length,
    rows.map((row) => row.map((weight, item) => [[item], weight]).filter(([, weight]) => weight)),
  );

/** Five alternative bids from each agent, on packages so large that the LP's bound is weak. */
export function auction(agents, items, seed) {
  const random = new Random(seed);
  const bid = () => [random.subset(random.between(4, 9), items), random.between(50, 500), 0];
  return problemOf(
    items,
    Array.from({ length: agents }, () => Array.from({ length: 5 }, bid)),
  );
}

const WEIGHTS = [
  fc.integer({ min: 1, max: 3 }),
  fc.integer({ min: 1, max: 100 }),
  fc.constantFrom("0.1", "0.2", "0.3", "0.25", "1.5", "0.001"),
  fc.constantFrom("1e-30", "3e-30", "1", "2", "1e15", "1e30"),
  fc.integer({ min: 0, max: 3 }).map((offset) => 10n ** 20n + BigInt(offset)),
  fc.integer({ min: 99_999_999, max: 100_000_002 }),
];

/**
 * Ties, twins, fractions, numbers that doubles cannot tell apart, agents that cannot be served, alternatives and rules.
 * With `seats` also seats and minimums, which may leave no allocation.
 */
export function problems({ agents = 4, items = 6, rules = true, seats = false, cubeSizes = [1, 2, 3, 5] } = {}) {
  const shape = fc.record({
    itemCount: fc.integer({ min: 1, max: items }),
    agentCount: fc.integer({ min: 1, max: agents }),
    weight: fc.constantFrom(...WEIGHTS),
    longestCube: fc.constantFrom(...cubeSizes),
    ruled: rules ? fc.boolean() : fc.constant(false),
    grouped: rules ? fc.boolean() : fc.constant(false),
    chooses: rules ? fc.boolean() : fc.constant(false),
    hasMinimums: seats ? fc.boolean() : fc.constant(false),
  });
  return fc.noBias(
    shape.chain(({ itemCount, agentCount, weight, longestCube, ruled, grouped, chooses, hasMinimums }) => {
      const all = [...Array(itemCount).keys()];
      const some = (minLength, most) => fc.subarray(all, { minLength, maxLength: Math.min(most, itemCount) });
      const cube = fc.oneof({ arbitrary: some(1, longestCube), weight: 15 }, fc.constant([]));
      const sometimes = (isOn, arbitrary, otherwise) =>
        isOn ? fc.oneof(arbitrary, fc.constant(otherwise)) : fc.constant(otherwise);
      const range = (top) =>
        fc
          .tuple(
            sometimes(hasMinimums, fc.nat(2), 0),
            fc.oneof({ arbitrary: fc.nat(top), weight: 5 }, fc.constant(Infinity)),
          )
          .map(([least, most]) => ({ least, most: Math.max(least, most) }));
      const limit = (top, counted) => fc.tuple(range(top), counted).map(([own, items]) => ({ ...own, items }));
      const agent = fc.record({
        goals: fc.uniqueArray(fc.tuple(cube, weight, sometimes(chooses, fc.nat(1), undefined)), {
          selector: ([items, , choice]) => `${items} ${choice}`,
          maxLength: 2 * items,
          size: "max",
        }),
        given: sometimes(ruled, some(0, 1), []),
        forbidden: sometimes(ruled, some(0, 2), []),
        limits: fc
          .tuple(
            sometimes(ruled || hasMinimums, fc.tuple(limit(4, fc.constant(null))), []),
            sometimes(grouped, fc.array(limit(2, some(1, 4)), { maxLength: 3 }), []),
          )
          .map((both) => both.flat()),
        entitlement: sometimes(ruled, fc.constantFrom(1, 2, 3, 40), 1),
        isTwin: fc.integer({ min: 0, max: 3 }).map((roll) => roll === 0),
      });
      return fc
        .tuple(
          fc.array(agent, { minLength: agentCount, maxLength: agentCount }),
          fc.array(sometimes(seats, range(3), null), { minLength: itemCount, maxLength: itemCount }),
        )
        .map(([drawn, ranges]) => problemOf(itemCount, withoutConflicts(drawn), ranges));
    }),
  );
}

function withoutConflicts(drawn) {
  const taken = new Set();
  const agents = [];
  for (const { isTwin, ...own } of drawn) {
    const agent = isTwin && agents.length > 0 ? agents.at(-1) : own;
    const given = agent.given.filter(
      (item) => !taken.has(item) && !agent.forbidden.includes(item) && agent.limits.every(({ most }) => most > 0),
    );
    for (const item of given) taken.add(item);
    agents.push({ ...agent, given });
  }
  return agents;
}

export const partsOf = (arbitrary) =>
  arbitrary
    .map((problem) => {
      const folded = foldRules(problem);
      return rivals(folded).map((agents) => partOf(folded, agents).problem)[0];
    })
    .filter(Boolean);

export const marketOf = (problem) => openMarket(contextOf(problem));

/** Prices with many zeros and ties, at three scales. */
export const priceLists = (items) =>
  fc
    .noBias(fc.tuple(fc.array(fc.nat(12), { minLength: items, maxLength: items }), fc.constantFrom(0.01, 0.07, 1)))
    .map(([steps, scale]) => Float64Array.from(steps, (step) => step * scale));

/** Every allocation that obeys the rules, partial ones too, where each item has one seat. */
export function* allocations(problem, start = []) {
  if (start.length < problem.items.length) {
    for (let owner = NOBODY; owner < problem.agents.length; owner++) yield* allocations(problem, [...start, owner]);
  } else if (obeysRules(problem, bundlesOf(problem, start))) yield bundlesOf(problem, start);
}

export const subsets = (count) =>
  Array.from({ length: 2 ** count }, (_, set) => [...Array(count).keys()].filter((item) => (set >> item) & 1));

/** Tries every bundle for every agent, keeping the best for each count of filled seats. Undefined if none is allowed. */
export function bruteForce(problem) {
  const all = subsets(problem.items.length);
  let states = new Map([["", { filled: problem.items.map(() => 0), values: [], welfare: welfare(problem, []) }]]);
  problem.agents.forEach(({ goals }, agent) => {
    const next = new Map();
    for (const bundle of all.filter((each) => !brokenBundleRule(problem, agent, each))) {
      const utility = worth(goals, bundle);
      for (const state of states.values()) {
        if (bundle.some((item) => state.filled[item] >= seatsOf(problem, item).most)) continue;
        const filled = state.filled.map((count, item) => count + bundle.includes(item));
        const values = [...state.values, utility];
        const own = { filled, values, welfare: welfare(problem, values) };
        const rival = next.get(filled.join());
        if (!rival || compareWelfare(own.welfare, rival.welfare) > 0) next.set(filled.join(), own);
      }
    }
    states = next;
  });
  return [...states.values()]
    .filter(({ filled }) => filled.every((count, item) => count >= seatsOf(problem, item).least))
    .map((state) => state.welfare)
    .sort(compareWelfare)
    .at(-1);
}

/** A gap is allowed only with `mayGiveUpTies`, and then it must be true and at most 1e-9. */
export function expectOptimal(problem, solution, mayGiveUpTies = false) {
  const optimum = bruteForce(problem);
  expect([solution.status, solution.obeysRules]).toEqual(optimum ? ["optimal", true] : ["infeasible", false]);
  if (!optimum) return;
  expect(obeysRules(problem, solution.allocation)).toBe(true);
  const found = welfareOf(problem, solution.allocation);
  if (!mayGiveUpTies || solution.gap === 0) {
    expect([solution.gap, compareWelfare(found, optimum)]).toEqual([0, 0]);
    return;
  }
  const entitlements = problem.agents.reduce((sum, { entitlement }) => sum + entitlement, 0);
  expect([found.served, solution.gap <= 1e-9]).toEqual([optimum.served, true]);
  expect(logarithm(optimum.servedProduct) - logarithm(found.servedProduct)).toBeLessThanOrEqual(
    entitlements * solution.gap,
  );
}

/** The best (served, value) by a dynamic programme over sets of items. It knows limits and entitlements. */
export function bySubsets({ items, agents }) {
  const SERVED = 1000;
  const sets = 2 ** items.length;
  let best = new Float64Array(sets);
  for (const { goals, limits, entitlement } of agents) {
    const worths = new Float64Array(sets);
    for (const { cube, weight } of goals) worths[cube.reduce((set, item) => set | (1 << item), 0)] += toNumber(weight);
    for (let bit = 1; bit < sets; bit *= 2)
      for (let set = 0; set < sets; set++) if (set & bit) worths[set] += worths[set ^ bit];
    const fits = (set) => set.toString(2).replaceAll("0", "").length <= mostItems({ limits });
    const value = worths.map((utility, set) =>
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
