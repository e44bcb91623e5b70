// The kernel in WebAssembly. The other tests run its source as JavaScript wherever a problem is small.
import fc from "fast-check";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { compiledKernel as compile } from "../../scripts/build/kernel/compile.mjs";
import { logarithm } from "../../server/src/auction/decimal";
import { generate } from "../../server/src/formats/generate";
import { auction, expectOptimal, FEW_AGENTS, patientBudget, problems, runs, solve, welfareOf } from "./support";

const CASES = [
  ["thesis", 7, 26],
  ["sparse", 7, 26],
  // Long enough for cuts with prices.
  ["regions", 50, 300, 1],
  ["dense", 5, 16],
  ["additive", 20, 60],
  ["additive", 8, 60],
  ["additive", 45, 135],
  ["bids", 20, 20],
  ["regions", 14, 60],
  ["packages", 20, 40],
  ["twins", 6, 20],
  ["projects", 80, 14],
  ["courses", 60, 16],
  ["reviews", 14, 36],
  ["shifts", 20, 15],
  ["bids", 60, 60],
];

describe("with every index checked, and for problems of any size", () => {
  let solveChecked;

  beforeAll(async () => {
    const checked = await compile("checked");
    vi.resetModules();
    vi.doMock("../../server/src/solver/core/compiled", () => ({ compiled: () => checked }));
    vi.doMock("../../server/src/solver/core/kernel", async (original) => {
      const kernel = await original();
      return { ...kernel, kernelFor: (_, ...rest) => kernel.kernelFor(Infinity, ...rest) };
    });
    solveChecked = (await import("./support")).solve;
  });

  test.each([
    ["one seat an item", false, []],
    ["the same, without guesses", false, ["turns", "local-search", "packing"]],
    ["seats and minimums", true, []],
    ["the same, without guesses", true, ["turns", "rounding"]],
  ])("it finds the optimum of brute force: %s", (_, seats, guesses) => {
    const without = [...FEW_AGENTS, "conflict-search", ...guesses];
    let compiled = 0;
    fc.assert(
      fc.property(problems({ seats, items: 5 }), (problem) => {
        const solution = solveChecked(problem, "auto", { without });
        compiled += solution.techniques.webassembly?.wins ?? 0;
        expectOptimal(problem, solution, true);
      }),
      runs(150),
    );
    expect(compiled).toBeGreaterThan(40);
  });

  test.each(CASES)("checked, unchecked and as JavaScript, it agrees on %s %i×%i", (family, agents, items, seed = 2) => {
    const problem = generate({ family, agents, items, seed });
    const [checked, fast, scripted] = [
      solveChecked(problem),
      solve(problem),
      solve(problem, "auto", { without: ["webassembly"] }),
    ];
    expect([checked.status, checked.allocation, checked.stats]).toEqual(["optimal", fast.allocation, fast.stats]);
    expect([fast.techniques.webassembly.wins, scripted.techniques.webassembly]).toEqual([1, undefined]);
    const [ours, theirs] = [fast, scripted].map(({ allocation }) => welfareOf(problem, allocation));
    expect(ours.served).toBe(theirs.served);
    expect(logarithm(ours.servedProduct)).toBeCloseTo(logarithm(theirs.servedProduct), 6);
  });

  test("the search of conflicts finds the same with words of 64 bits and of 32", () => {
    const problem = auction(28, 170, 1);
    const [checked, scripted] = [solveChecked(problem), solve(problem, "auto", { without: ["webassembly"] })];
    expect([checked.allocation, checked.techniques["conflict-search"].wins]).toEqual([scripted.allocation, 1]);
  });
});

test("a small problem does not load it", () => {
  expect(solve(generate({ family: "sparse", agents: 3, items: 6, seed: 1 })).techniques.webassembly).toBeUndefined();
});

test("where its memory cannot be had, the search runs as JavaScript", () => {
  const refusal = vi.spyOn(WebAssembly, "Instance").mockImplementation(function () {
    throw new RangeError("Out of memory");
  });
  const { status, techniques } = solve(generate({ family: "sparse", agents: 6, items: 20, seed: 1 }));
  refusal.mockRestore();
  expect([status, techniques.webassembly]).toMatchObject(["optimal", { calls: 1, wins: 0 }]);
});

test("a released object is refused, and what is not released survives collections", async () => {
  const { compiledKernel } = await import("../../server/src/solver/core/kernel");
  const budget = patientBudget();
  const kernel = compiledKernel(budget);
  const [kept, released] = [0, 1].map(() => new kernel.Pool(2, Float64Array.of(1, 1, 0, 1), 4));
  for (let column = 0; column < 5000; column++) kept.add(3, [column % 2], 0);
  kernel.release(released);
  while (budget.work < 3e7) kernel.release(new kernel.Breakout(kept, 1, budget));
  expect(kept.bundles([4, 5])).toEqual([0, 1, 1, 0, 0, 1, 1, 1]);
  expect(() => released.size).toThrow("after its release");
});
