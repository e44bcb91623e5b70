import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ALGORITHMS } from "../../server/src/auction/solution";
import { additive, expectOptimal, problemOf, problems, runs, solve } from "./support";

describe.each(ALGORITHMS)("%s", (algorithm) => {
  test("finds the brute-force optimum, under any rules", () => {
    fc.assert(
      fc.property(problems(), (problem) => expectOptimal(problem, solve(problem, algorithm))),
      runs(500),
    );
  });

  test("tells apart products that are equal as doubles", () => {
    const problem = additive([
      [100000001, 100000000],
      [100000000, 99999999],
    ]);
    expect(solve(problem, algorithm).allocation).toEqual([[1], [0]]);
  });

  test("serves more agents rather than raise the product", () => {
    const problem = problemOf(2, [[[[0, 1], 100]], [[[0], 0.5]], [[[1], 0.5]]]);
    expect(solve(problem, algorithm).allocation).toEqual([[], [0], [1]]);
  });

  test("solves problems without agents, items or goals", () => {
    for (const problem of [problemOf(0, []), problemOf(2, []), problemOf(0, [[[[], 2]]]), problemOf(2, [[], []])]) {
      expectOptimal(problem, solve(problem, algorithm));
    }
  });
});
