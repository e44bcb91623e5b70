// The search over lots. It starts from the first allocation that serves everyone, and mostly makes no guesses.
import fc from "fast-check";
import { expect, test } from "vitest";
import { logarithm } from "../../server/src/auction/decimal";
import { traitsOf } from "../../server/src/solver/core/techniques";
import { lotSearch } from "../../server/src/solver/engines/few-agents/lot-search";
import { serveMost } from "../../server/src/solver/engines/unit-supply/serve";
import { Schedule } from "../../server/src/solver/heuristics/schedule";
import { openMarket } from "../../server/src/solver/model/market";
import { entangled, estate } from "./estates";
import {
  bySubsets,
  contextOf,
  expectOptimal,
  FEW_AGENTS,
  HEURISTICS,
  partsOf,
  problemOf,
  problems,
  runs,
  solve,
  welfareOf,
} from "./support";

function started(problem, without = HEURISTICS) {
  const context = contextOf(problem, without);
  serveMost(context, openMarket(context), new Schedule(context));
  return { ...context, search: lotSearch(context) };
}

const estates = partsOf(fc.noBias(fc.nat()).map((seed) => estate(seed)));

test("under every kind of rule, it proves the brute-force optimum", () => {
  const searched = new Map();
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const problem = entangled(seed, 6);
      const solution = solve(problem, "auto", { without: [...HEURISTICS, "compact-search"], explains: false });
      expectOptimal(problem, solution, true);
      if (!solution.techniques["lot-search"]?.wins) return;
      for (const trait of traitsOf(problem)) searched.set(trait, (searched.get(trait) ?? 0) + 1);
    }),
    runs(300),
  );
  expect([...searched.values()].filter((count) => count >= 15)).toHaveLength(6);
});

test("under every kind of rule, it agrees with the general engines on longer bundles", () => {
  fc.assert(
    fc.property(fc.noBias(fc.nat()), fc.constantFrom(HEURISTICS, []), (seed, without) => {
      const problem = entangled(seed, 10);
      const [own, other] = [[...without, "compact-search"], FEW_AGENTS].map((without) =>
        solve(problem, "auto", { without, explains: false }),
      );
      expect(own.status).toBe(other.status);
      const [ownValue, otherValue] = [own, other].map(({ allocation }) =>
        logarithm(welfareOf(problem, allocation).servedProduct),
      );
      expect(ownValue).toBeCloseTo(otherValue, 7);
    }),
    runs(100),
  );
});

test("what it proves is the brute-force optimum", () => {
  let searched = 0;
  fc.assert(
    fc.property(partsOf(problems()), (problem) => {
      const { search, incumbent } = started(problem);
      if (!search) return;
      searched++;
      expect(search.run(Infinity)).toBe(true);
      const gap = search.room() / incumbent.entitlements;
      expectOptimal(problem, { status: "optimal", obeysRules: true, allocation: incumbent.allocation, gap }, true);
    }),
    runs(600),
  );
  expect(searched).toBeGreaterThan(150);
});

test("it agrees with a dynamic programme on estates, with and without guesses", () => {
  let searched = 0;
  fc.assert(
    fc.property(estates, fc.constantFrom(HEURISTICS, []), (problem, without) => {
      const { search, incumbent } = started(problem, without);
      if (!search) return;
      searched++;
      expect(search.run(Infinity)).toBe(true);
      expect(incumbent.value).toBeCloseTo(bySubsets(problem).value, 8);
    }),
    runs(200),
  );
  expect(searched).toBeGreaterThan(150);
});

test("when its work runs out, its room covers the optimum, and a later run reaches it", () => {
  let stopped = 0;
  fc.assert(
    fc.property(estates, fc.nat(30_000), (problem, work) => {
      const { search, incumbent } = started(problem);
      if (!search || search.run(work)) return;
      stopped++;
      const optimum = bySubsets(problem).value;
      expect(incumbent.value + search.room()).toBeGreaterThan(optimum - 1e-10);
      expect(search.run(Infinity)).toBe(true);
      expect(incumbent.value).toBeCloseTo(optimum, 7);
    }),
    runs(150),
  );
  expect(stopped).toBeGreaterThan(50);
});

test("two who agree on fifty items and a pair get the most even totals", () => {
  const goals = [...Array.from({ length: 50 }, (_, item) => [[item], 1 + ((7 * item) % 9)]), [[0, 1], 6]];
  const problem = problemOf(50, [goals, goals]);
  const total = goals.reduce((sum, [, weight]) => sum + weight, 0);
  const { status, allocation } = solve(problem);
  expect(status).toBe("optimal");
  expect(Math.exp(logarithm(welfareOf(problem, allocation).servedProduct))).toBeCloseTo(
    Math.floor(total / 2) * Math.ceil(total / 2),
  );
});
