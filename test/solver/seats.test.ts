// Seats, minimums, limits on groups and alternatives, in any mix, against brute force.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { logarithm } from "../../server/src/auction/decimal";
import { Random } from "../../server/src/auction/random";
import { obeysRules } from "../../server/src/auction/rules";
import { worth } from "../../server/src/auction/valuation";
import { compareWelfare } from "../../server/src/auction/welfare";
import { generate } from "../../server/src/formats/generate";
import { mayBeFilled } from "../../server/src/solver/completion/minimums";
import { PatternNode } from "../../server/src/solver/kernel/index";
import { foldRules } from "../../server/src/solver/presolve/fold-rules";
import { TECHNIQUES, UnsupportedProblem } from "../../server/src/solver/request";
import { solveProblem } from "../../server/src/solver/solve";
import {
  bruteForce,
  contextOf,
  expectOptimal,
  FEW_AGENTS,
  HEURISTICS,
  problemOf,
  problems,
  runs,
  solve,
  welfareOf,
} from "./support";

/** Cancelled after this many looks, which is the same in every run. */
const solveWithin = (problem, looks) =>
  solveProblem(problem, { algorithm: "auto", timeLimit: 0 }, { now: () => 0, isCancelled: () => looks-- <= 0 });

const mixed = problems({ seats: true, items: 5 });

/** Few weights and many items, so that classes have several items and rows of their own. */
const classes = fc.noBias(
  fc
    .tuple(
      fc.array(
        fc.tuple(fc.array(fc.constantFrom(0, 0, 1, 1, 1, 3), { minLength: 7, maxLength: 7 }), fc.nat(3), fc.nat(3)),
        { minLength: 2, maxLength: 3 },
      ),
      fc.array(fc.constantFrom([0, 1], [1, 1], [0, 2], [1, 2]), { minLength: 7, maxLength: 7 }),
    )
    .map(([agents, seats]) =>
      problemOf(
        7,
        agents.map(([row, least, more]) => ({
          goals: row.map((weight, item) => [[item], weight]).filter(([, weight]) => weight),
          limits: [{ least, most: least + more, items: null }],
        })),
        seats.map(([least, most]) => ({ least, most })),
      ),
    ),
);

test.each([
  ["any rules", mixed, [], 600],
  ["any rules, without heuristics", mixed, [...HEURISTICS, ...FEW_AGENTS], 600],
  ["any rules, without any technique", mixed, TECHNIQUES, 200],
  ["classes of items", classes, [...HEURISTICS, ...FEW_AGENTS], 60],
])("%s: finds the optimum, or that there is no allocation", (_, arbitrary, without, count) => {
  fc.assert(
    fc.property(arbitrary, (problem) => expectOptimal(problem, solve(problem, "auto", { without }), true)),
    runs(count),
  );
});

test("classes change no optimum, also where some must be separated again", () => {
  const separate = vi.spyOn(PatternNode.prototype, "separateClasses");
  for (let seed = 1; seed <= 12; seed++) {
    const problem = generate({ family: "reviews", agents: 14, items: 36, seed });
    const [merged, plain] = [["webassembly"], ["item-classes"]].map((without) =>
      welfareOf(problem, solve(problem, "auto", { without }).allocation),
    );
    expect(compareWelfare(merged, plain)).toBe(0);
  }
  expect(separate.mock.results.some(({ value }) => value)).toBe(true);
});

test("the flow never denies an allocation that exists, and finds one where no limits cross", () => {
  fc.assert(
    fc.property(mixed.map(foldRules).filter(Boolean), (problem) => {
      const [context, exists] = [contextOf(problem), bruteForce(problem) !== undefined];
      const isFilled = mayBeFilled(context);
      expect(isFilled || !exists).toBe(true);
      if (problem.agents.every(({ limits }) => limits.filter(({ items }) => items).length <= 1))
        expect([isFilled, context.incumbent.served >= 0]).toEqual([exists, exists]);
    }),
    runs(500),
  );
});

test("the rules at fault allow no allocation, and do so no longer without any one of them", () => {
  const withOnly = (problem, rules) => {
    const keeps = (rule) => rules.some((each) => Object.entries(rule).every(([key, value]) => each[key] === value));
    return {
      ...problem,
      seats: problem.seats.map((range, item) =>
        !range || keeps({ kind: "seats", item }) ? range : { least: 0, most: Infinity },
      ),
      agents: problem.agents.map((own, agent) => ({
        ...own,
        goals: [],
        given: own.given.filter((item) => keeps({ kind: "give", agent, item })),
        forbidden: own.forbidden.filter((item) => keeps({ kind: "forbid", agent, item })),
        limits: own.limits.filter((_, limit) => keeps({ kind: "limit", agent, limit })),
      })),
    };
  };
  let conflicts = 0;
  fc.assert(
    fc.property(problems({ seats: true, agents: 3, items: 4 }), (problem) => {
      const { conflict } = solve(problem);
      if (!conflict) return;
      conflicts++;
      expect(bruteForce(withOnly(problem, conflict))).toBeUndefined();
      conflict.forEach((_, index) => expect(bruteForce(withOnly(problem, conflict.toSpliced(index, 1)))).toBeDefined());
    }),
    runs(300),
  );
  expect(conflicts).toBeGreaterThan(30);
});

test("a floor admits exactly the optima that are as good, and an optimal start stays", () => {
  const pairs = fc.tuple(mixed, fc.array(fc.subarray([0, 1, 2, 3, 4]), { minLength: 4, maxLength: 4 }), fc.boolean());
  fc.assert(
    fc.property(pairs, ([problem, bundles, isTight]) => {
      const best = solve(problem, "auto", { without: HEURISTICS });
      if (best.gap !== 0) return;
      const floor = isTight
        ? best.allocation
        : problem.agents.map((_, agent) => bundles[agent].filter((item) => item < problem.items.length));
      const [optimum, least] = [welfareOf(problem, best.allocation), welfareOf(problem, floor)];
      const found = solve(problem, "auto", { floor });
      if (compareWelfare(optimum, least) < 0) expect(found.status).toBe("infeasible");
      else if (found.gap === 0) expect(compareWelfare(welfareOf(problem, found.allocation), optimum)).toBe(0);
      else expect(found.gap).toBeGreaterThan(0);
      const met = (allocation) => problem.agents.map(({ goals }, agent) => worth(goals, allocation[agent]));
      expect(met(solve(problem, "auto", { start: best.allocation }).allocation)).toEqual(met(best.allocation));
    }),
    runs(300),
  );
});

test.each(["projects", "courses", "reviews", "shifts"])(
  "%s, stopped early: the rules hold, and the gap covers the optimum",
  (family) => {
    const problem = generate({ family, agents: 40, items: 21, seed: 2 });
    const whole = solve(problem);
    const optimum = welfareOf(problem, whole.allocation);
    expect(solve(problem).allocation).toEqual(whole.allocation);
    let stops = 0;
    for (const looks of [0, 1, 2, 4, 8, 16, 32]) {
      const solution = solveWithin(problem, looks);
      if (solution.status === "cancelled") stops++;
      expect(obeysRules(problem, solution.allocation)).toBe(solution.obeysRules);
      if (solution.gap === null) continue;
      const { served, servedProduct } = welfareOf(problem, solution.allocation);
      expect(served).toBe(optimum.served);
      expect(logarithm(servedProduct) + served * Math.log1p(solution.gap)).toBeGreaterThanOrEqual(
        logarithm(optimum.servedProduct) - 1e-12,
      );
    }
    expect(stops).toBeGreaterThan(0);
  },
);

test.each([
  [1000, 5, 2, 1000],
  [1500, 3, 2, 1000],
  [600, 15, 1, 10],
])(
  "%i applicants for %i items of %i seats: the bound's slack does not grow with the unserved",
  (agents, items, most, heaviest) => {
    const random = new Random(agents);
    const rows = Array.from({ length: agents }, () =>
      random.subset(3, items).map((item) => [[item], random.between(1, heaviest)]),
    );
    const { status, gap, stats } = solveWithin(problemOf(items, rows, Array(items).fill({ least: 0, most })), 2000);
    expect([status, gap < 1e-10, stats.nodes < 10]).toEqual(["optimal", true, true]);
  },
);

test("the textbook search refuses seats in words", () => {
  const problem = problemOf(1, [[[[0], 1]]], [{ least: 0, most: 2 }]);
  expect(() => solve(problem, "textbook")).toThrow(UnsupportedProblem);
});
