// The search over lots. It starts from the first allocation that serves everyone, and mostly makes no guesses.
import fc from "fast-check";
import { expect, test } from "vitest";
import { logarithm } from "../../server/src/auction/decimal";
import { Random } from "../../server/src/auction/random";
import { traitsOf } from "../../server/src/solver/core/techniques";
import { lotSearch } from "../../server/src/solver/engines/few-agents/lot-search";
import { serveMost } from "../../server/src/solver/engines/unit-supply/serve";
import { Schedule } from "../../server/src/solver/heuristics/schedule";
import { openMarket } from "../../server/src/solver/model/market";
import {
  atMost,
  bySubsets,
  contextOf,
  expectOptimal,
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

/** Heirs who agree on most values, or on all, or on none. */
function estate(seed, items = 7 + (seed % 5)) {
  const random = new Random(seed);
  const agents = random.between(2, Math.min(5, items / 2));
  const [top, unit] = [[3, 20, 5000][random.between(0, 2)], [1, 5][random.between(0, 1)]];
  const dissent = [0, 0.15, 1][random.between(0, 2)];
  const isRuled = random.fraction() < 0.5;
  const sets = Array.from({ length: random.between(0, 4) }, () => random.subset(random.between(2, 4), items));
  const cubes = [
    ...new Map(
      [...Array(items).keys()]
        .map((item) => [item])
        .concat(sets)
        .map((cube) => [`${cube}`, cube]),
    ).values(),
  ];
  const shared = cubes.map(() => unit * random.between(1, top));
  const agent = () => ({
    goals: cubes
      .map((cube, goal) => [cube, random.fraction() < dissent ? random.between(0, top) : shared[goal]])
      .filter(([, weight]) => weight > 0),
    limits: isRuled && random.fraction() < 0.7 ? [atMost(random.between(1, 4))] : [],
    entitlement: isRuled ? random.between(1, 2) : 1,
  });
  return problemOf(items, Array.from({ length: agents }, agent));
}

const estates = partsOf(fc.noBias(fc.nat()).map((seed) => estate(seed)));

/** An estate with some of every other kind of rule, on its first four items where the rule names any. */
function entangled(seed, items) {
  const random = new Random(seed);
  const plain = estate(seed, items);
  const sometimes = (make, otherwise) => (random.fraction() < 0.35 ? make() : otherwise);
  const range = (top) => {
    const least = random.between(0, top);
    return { least, most: sometimes(() => Infinity, least + random.between(0, 2)) };
  };
  const [hasGroups, hasChoices, hasSeats] = [0, 1, 2].map(() => random.fraction() < 0.35);
  const size = () => ({ ...range(Math.floor(items / plain.agents.length)), items: null });
  const common = sometimes(size, undefined);
  return {
    ...plain,
    seats: plain.items.map((_, item) =>
      hasSeats ? sometimes(() => (item < 3 ? range(2) : { least: 1, most: 1 }), null) : null,
    ),
    agents: plain.agents.map((agent) => ({
      ...agent,
      goals: agent.goals.map((goal) =>
        hasChoices && goal.cube.at(-1) < 3 ? sometimes(() => goal, { ...goal, choice: 0 }) : goal,
      ),
      forbidden: sometimes(() => random.subset(1, items), []),
      limits: [common ?? sometimes(size, []), hasGroups ? { ...range(1), items: random.subset(2, 4) } : []].flat(),
    })),
  };
}

test("under every kind of rule, it proves the brute-force optimum", () => {
  const searched = new Map();
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const problem = entangled(seed, 6);
      const solution = solve(problem, "auto", { without: HEURISTICS, explains: false });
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
      const [own, other] = [without, ["lot-search"]].map((without) =>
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
      expect(search.run()).toBe(true);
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
      expect(search.run()).toBe(true);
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
      expect(search.run()).toBe(true);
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
