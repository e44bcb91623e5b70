// An agent's best pattern at any prices and within any ranges, against trying every bundle.
import fc from "fast-check";
import { expect, test } from "vitest";
import { agentsOf } from "../../server/src/solver/model/tape";
import { Sum } from "../../server/src/solver/kernel/numbers";
import { Classifier } from "../../server/src/solver/kernel/patterns/classifier";
import { Ranges, total } from "../../server/src/solver/kernel/patterns/demand";
import { Knapsack } from "../../server/src/solver/kernel/patterns/knapsack";
import { PatternSearch } from "../../server/src/solver/kernel/patterns/pattern-search";
import { foldRules } from "../../server/src/solver/presolve/fold-rules";
import { atMost, contextOf, patientBudget, problemOf, problems, runs } from "./support";

const ITEMS = 8;

/** What a node of the tree may ask: prices of either sign, a narrowed count, and a part of the utilities' range. */
const questions = fc.record({
  steps: fc.array(fc.integer({ min: -3, max: 12 }), { minLength: ITEMS + 1, maxLength: ITEMS + 1 }),
  scale: fc.constantFrom(0.01, 0.07, 1),
  mayBeNegative: fc.boolean(),
  unserved: fc.constantFrom(-Infinity, -Infinity, -1, 0.5, 3),
  count: fc.option(fc.tuple(fc.nat(ITEMS), fc.boolean()), { freq: 2 }),
  utility: fc.option(fc.tuple(fc.constantFrom(0, 0.1, 0.3, 0.6, 0.9), fc.boolean()), { freq: 2 }),
  shortfall: fc.constantFrom(Infinity, 0.3, 0.001),
});

function* countsWithin({ least, most }, counts = []) {
  if (counts.length === least.length) yield Int32Array.from(counts);
  for (let count = least[counts.length]; count <= most[counts.length]; count++)
    yield* countsWithin({ least, most }, [...counts, count]);
}

function isAllowed({ agent, groups }, counts) {
  const size = counts.reduce((sum, count) => sum + count, 0);
  const fits = (group) => total(group, counts) >= group.least && total(group, counts) <= group.most;
  return size >= agent.least && size <= agent.capacity && groups.every(fits);
}

function searchFor(problem, isCounted) {
  const budget = patientBudget();
  const demand = new Classifier(agentsOf(contextOf(problem)), isCounted).demandOf(0, true);
  return { demand, search: new PatternSearch(demand, new Knapsack(budget), 1e-11, budget) };
}

function expectBest(demand, search, { steps, scale, mayBeNegative, unserved, count, utility, shortfall }) {
  const ranges = new Ranges(demand);
  const { length } = demand.classes;
  if (utility) ranges.narrow(length, Math.floor(utility[0] * Math.min(1e6, demand.utilityOf(ranges.most))), utility[1]);
  if (count && length > 0) ranges.narrow(count[0] % length, 0, count[1]);
  search.prices.set(steps.slice(0, length).map((step) => scale * (mayBeNegative ? step : Math.max(0, step))));
  const idle = ranges.lowest > 0 ? -Infinity : unserved;
  const cost = (counts) => counts.reduce((sum, each, index) => sum + each * search.prices[index], 0);
  const profits = [...countsWithin(ranges)]
    .filter((counts) => isAllowed(demand, counts) && ranges.lowest <= ranges.highest)
    .map((counts) => {
      const own = Math.min(ranges.highest, demand.utilityOf(counts));
      return Math.max(idle, own >= Math.max(1, ranges.lowest) ? demand.valueAt(own) : -Infinity) - cost(counts);
    });
  const best = Math.max(...profits);

  search.search(ranges, unserved, best - shortfall);
  if (best === -Infinity) return expect([search.found, search.ceiling]).toEqual([[], -Infinity]);
  const pattern = search.found.at(-1);
  expect([isAllowed(demand, pattern.counts), ranges.admits(pattern)]).toEqual([true, true]);
  expect((pattern.utility > 0 ? demand.valueAt(pattern.utility) : idle) - cost(pattern.counts)).toBeCloseTo(best, 8);
  expect(search.ceiling).toBeGreaterThanOrEqual(best - 1e-12);
  expect(search.ceiling).toBeCloseTo(best, 8);
}

test.each([
  ["the product", false],
  ["the number served", true],
])("for %s, each of several searches finds the best pattern and bounds it tightly", (_, isCounted) => {
  const agents = problems({ agents: 1, items: ITEMS, seats: true, cubeSizes: [1, 2, 3, 4] })
    .map(foldRules)
    .filter(Boolean);
  fc.assert(
    fc.property(agents, fc.noBias(fc.array(questions, { minLength: 4, maxLength: 4 })), (problem, asked) => {
      const { demand, search } = searchFor(problem, isCounted);
      for (const question of asked) expectBest(demand, search, question);
    }),
    runs(1000),
  );
});

const PLAIN = { steps: [1, 1, 1, 1], scale: 0.01, unserved: -Infinity, shortfall: 0.3 };

test("alternatives under different limits count once", () => {
  const goals = [
    [[0], 5, 0],
    [[1], 4],
    [[2], 6, 0],
    [[3], 4],
  ];
  const limits = [{ least: 1, most: 1, items: [0, 1] }, atMost(1, [2, 3])];
  const { demand, search } = searchFor(problemOf(4, [{ goals, limits }]), false);
  expectBest(demand, search, PLAIN);
  expect(search.found.at(-1).utility).toBe(10);
});

test("a huge weight does not swallow the rest of a bound", () => {
  const { demand, search } = searchFor(
    problemOf(2, [
      [
        [[0], 1],
        [[1], "1e-30"],
      ],
    ]),
    false,
  );
  expectBest(demand, search, { ...PLAIN, scale: 0, unserved: 0.5, utility: [0, false] });
  expect(search.found.at(-1).utility).toBe(0);
});

test("a sum keeps the terms that a double would round away", () => {
  const sum = new Sum();
  for (const term of [1, 1e16, 1, 1, -1e16]) sum.add(term);
  expect(sum.value()).toBe(3);
  sum.add(-Infinity);
  expect(sum.value()).toBe(-Infinity);
});
