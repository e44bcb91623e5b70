// Problems past the reach of brute force, where the LP, the ties and the stops come into play.
import { describe, expect, test } from "vitest";
import { obeysRules } from "../../server/src/auction/rules";
import { logarithm } from "../../server/src/auction/decimal";
import { ALGORITHMS } from "../../server/src/auction/solution";
import { generate } from "../../server/src/formats/generate";
import { Schedule } from "../../server/src/solver/heuristics/schedule";
import { scatter } from "../../server/src/solver/kernel/numbers";
import { solveProblem } from "../../server/src/solver/solve";
import { additive, atMost, bySubsets, contextOf, FEW_AGENTS, SEED, solve, welfareOf } from "./support";

const FAMILIES = ["thesis", "sparse", "dense", "additive", "regions", "packages", "twins", "estate", "household"];

test.each(FAMILIES)("%s agrees with a dynamic programme, with and without rules", (family) => {
  for (let round = 0; round < 8; round++) {
    const plain = generate({ family, agents: 2 + round, items: 13, seed: SEED + round });
    const ruled = plain.agents.map((agent, index) => ({
      ...agent,
      limits: index % 2 ? [atMost(3)] : [],
      entitlement: 1 + (index % 3),
    }));
    const problem = round % 2 ? { ...plain, agents: ruled } : plain;
    const expected = bySubsets(problem);
    for (const without of [[], [...FEW_AGENTS, "conflict-search"]]) {
      const { served, servedProduct } = welfareOf(problem, solve(problem, "auto", { without }).allocation);
      expect(served).toBe(expected.served);
      expect(logarithm(servedProduct)).toBeCloseTo(expected.value, 9);
    }
  }
});

describe("ties", () => {
  test("identical items are shared out evenly", () => {
    const problem = additive(Array(3).fill(Array(100).fill(1)));
    const { allocation, gap } = solve(problem);
    expect([welfareOf(problem, allocation).nash.units, gap]).toEqual([33n * 33n * 34n, 0]);
  });

  test.each([
    [3, 10],
    [3, 7],
    [4, 7],
    [6, 7],
  ])("%i heirs who agree on the values of %i items each get equal totals", (heirs, items) => {
    for (let estate = 1; estate <= 4; estate++) {
      const shares = [...Array(heirs).keys()].flatMap((heir) => {
        const values = [...Array(items - 1).keys()].map(
          (item) => 1 + Math.floor(500 * scatter(100 * (estate + heir) + item)),
        );
        return [...values, 5000 - values.reduce((sum, value) => sum + value)];
      });
      const problem = additive(Array(heirs).fill(shares));
      expect(welfareOf(problem, solve(problem).allocation).nash.units).toBe(5000n ** BigInt(heirs));
    }
  });

  test("more ties than can be tried leave a stated gap under 1e-9", () => {
    const ratings = Array.from({ length: 30 }, (_, agent) =>
      Array.from({ length: 75 }, (_, item) => (scatter(100 * agent + item) < 0.4 ? 3 : 1)),
    );
    const problem = additive(ratings);
    const { allocation, status, gap } = solve(problem);
    expect([status, welfareOf(problem, allocation).nash.units]).toEqual(["optimal", 9n ** 15n * 6n ** 15n]);
    expect(gap).toBeGreaterThan(0);
    expect(gap).toBeLessThanOrEqual(1e-9);
  });
});

describe.each(ALGORITHMS)("%s, stopped early", (algorithm) => {
  const items = algorithm === "auto" ? 26 : 14;

  test.each(["dense", "packages", "twins"])("%s: the allocation is whole, and the gap covers the optimum", (family) => {
    const problem = generate({ family, agents: family === "packages" ? items / 2 : 6, items, seed: 3 });
    const optimum = welfareOf(problem, solve(problem).allocation);
    let stops = 0;
    for (const looks of [0, 1, 2, 4, 8, 16, 32, 64]) {
      let asked = 0;
      const { status, allocation, gap } = solveProblem(
        problem,
        { algorithm, timeLimit: 0 },
        { now: () => 0, isCancelled: () => asked++ >= looks },
      );
      const { served, servedProduct } = welfareOf(problem, allocation);
      if (status === "cancelled") stops++;
      expect(obeysRules(problem, allocation) && allocation.flat().length === items).toBe(true);
      if (gap === null) continue;
      expect(served).toBe(optimum.served);
      expect(logarithm(servedProduct) + served * Math.log1p(gap)).toBeGreaterThanOrEqual(
        logarithm(optimum.servedProduct),
      );
      if (status === "cancelled") expect(gap).toBeGreaterThan(0);
    }
    expect(stops).toBeGreaterThan(0);
  });

  test("the time limit ends the search, after progress that never worsens", () => {
    const reports = [];
    let clock = 0;
    const host = {
      now: () => (clock += 10),
      isCancelled: () => false,
      onProgress: (progress) => reports.push(progress),
    };
    const { status } = solveProblem(
      generate({ family: "dense", agents: 20, items: 100, seed: 1 }),
      { algorithm, timeLimit: 2 },
      host,
    );
    const means = reports.filter(({ served }) => served === 20).map(({ geometricMean }) => geometricMean);
    expect(status).toBe("time-limit");
    expect(means.length).toBeGreaterThan(5);
    expect(means).toEqual(means.toSorted((a, b) => a - b));
  });
});

test("the allocation does not depend on the clock", () => {
  const problem = generate({ family: "twins", agents: 6, items: 24, seed: 2 });
  let clock = 0;
  const hurried = solveProblem(
    problem,
    { algorithm: "auto", timeLimit: 1e9 },
    { now: () => (clock += 500), isCancelled: () => false, onProgress: () => {} },
  );
  expect(hurried.allocation).toEqual(solve(problem).allocation);
});

test("the tabu search serves as many agents as the proof", () => {
  const problem = generate({ family: "packages", agents: 20, items: 40, seed: SEED });
  const context = contextOf(problem, []);
  new Schedule(context).run("serving", 0);
  expect(context.incumbent.served).toBe(welfareOf(problem, solve(problem).allocation).served);
});

test.each([
  ["packages", generate({ family: "packages", agents: 30, items: 44, seed: 1 })],
  [
    "bids for two seats",
    { ...generate({ family: "bids", agents: 60, items: 24, seed: 1 }), seats: Array(24).fill({ least: 0, most: 2 }) },
  ],
])("%s: a stop before the number served is proven says how many more there could be", (_, problem) => {
  const most = welfareOf(problem, solve(problem).allocation).served;
  const bounds = [];
  for (let looks = 1; ; looks++) {
    let left = looks;
    const host = { now: () => 0, isCancelled: () => --left <= 0 };
    const { gap, servedGap, allocation, obeysRules } = solveProblem(problem, { algorithm: "auto", timeLimit: 0 }, host);
    if (gap !== null) {
      expect(servedGap).toBeUndefined();
      break;
    }
    if (obeysRules) bounds.push(welfareOf(problem, allocation).served + (servedGap ?? 0));
  }
  expect(Math.min(...bounds)).toBeGreaterThanOrEqual(most);
  expect(Math.min(...bounds)).toBeLessThan(problem.agents.length);
});
