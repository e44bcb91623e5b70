import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ALGORITHMS } from "../../server/src/auction/solution";
import { utilities } from "../../server/src/auction/valuation";
import { geometricMean } from "../../server/src/auction/welfare";
import { generate } from "../../server/src/formats/generate";
import { meanGap } from "../../server/src/solver/core/standing";
import { TECHNIQUES } from "../../server/src/solver/request";
import { solveProblem } from "../../server/src/solver/solve";
import { additive, expectOptimal, HEURISTICS, problemOf, problems, runs, solve } from "./support";

describe.each(ALGORITHMS)("%s", (algorithm) => {
  test("finds the brute-force optimum, under any rules", () => {
    fc.assert(
      fc.property(problems(), (problem) => expectOptimal(problem, solve(problem, algorithm))),
      runs(500),
    );
  });

  test("the gap of a stop bounds an optimum that serves agents with other entitlements", () => {
    const mean = (problem, { allocation }) => geometricMean(problem, utilities(problem, allocation));
    let bounded = 0;
    for (let seed = 1; seed <= 30; seed++) {
      const plain = generate({ family: "packages", agents: 7, items: 10, seed });
      const problem = {
        ...plain,
        agents: plain.agents.map((agent, index) => ({ ...agent, entitlement: 1 + 9 * (index % 2) })),
      };
      const settings = { algorithm, timeLimit: 0, without: ["conflict-search", ...HEURISTICS.slice(1)] };
      const stopped = solveProblem(
        problem,
        { ...settings, gap: Number.MAX_VALUE },
        { now: () => 0, isCancelled: () => false },
      );
      if (stopped.status !== "good-enough") continue;
      bounded++;
      expect(mean(problem, stopped) * (1 + stopped.gap)).toBeGreaterThanOrEqual(mean(problem, solve(problem)));
    }
    expect(bounded).toBeGreaterThan(0);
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

test("the gap allows for the optimum's value being spread over less entitlement", () => {
  const problem = problemOf(1, [{ goals: [[[0], 2]], entitlement: 10 }, [[[0], 2000]]]);
  const standing = { served: 1, value: 10 * Math.log(2), entitlements: 10, room: Math.log(2000 / 1024) };
  expect(2 * (1 + meanGap(problem)(standing))).toBeCloseTo(2000, 6);
});

test.each(TECHNIQUES)("without %s the optimum is the same", (technique) => {
  fc.assert(
    fc.property(problems(), (problem) =>
      expectOptimal(
        problem,
        solve(problem, "auto", { without: [technique, "conflict-search", "lot-search", "compact-search"] }),
        true,
      ),
    ),
    runs(20),
  );
});
