import fc from "fast-check";
import { expect, test } from "vitest";
import { closedItems } from "../../server/src/answers/envy-free/closed-items";
import { findEnvyFree } from "../../server/src/answers/envy-free/envy-free";
import { EnvyModel } from "../../server/src/answers/envy-free/envy-model";
import { Incumbent, valued } from "../../server/src/answers/envy-free/incumbent";
import { EnvyFreeStandard } from "../../server/src/answers/envy-free/standard";
import { BranchAndCut } from "../../server/src/milp/branch-and-cut";
import { Random } from "../../server/src/auction/random";
import { utilities } from "../../server/src/auction/valuation";
import { geometricMean } from "../../server/src/auction/welfare";
import { additive, atMost, problemOf, runs, solve } from "../solver/support";
import {
  areAsGood,
  cancelling,
  everyAllocation,
  isComplete,
  isEnvyFree,
  NO_LIMIT,
  optimaOf,
  PATIENT,
  PROBLEMS,
} from "./support";

const envyFree = (problem, settings = {}, host = PATIENT) =>
  findEnvyFree(problem, { ...NO_LIMIT, ...settings }, host).envyFree;
const bestEnvyFree = (problem) =>
  optimaOf(
    problem,
    everyAllocation(problem).filter((allocation) => isEnvyFree(problem, allocation)),
  )[0];

/** Appraisals, which each heir takes to be up to a tenth higher, or some other part. */
function heirs(seed, agents, items, parts = 10) {
  const random = new Random(seed);
  const appraisals = Array.from({ length: items }, () => random.between(10, 1000));
  return additive(
    Array.from({ length: agents }, () => appraisals.map((value) => value + random.between(0, value / parts))),
  );
}

const HELPED = { stuck: { nodes: 0, room: Infinity } };

/** Everyone holds one item at most, under any other rules. */
const ONE_EACH = PROBLEMS["seats and minimums"].map((problem) => ({
  ...problem,
  agents: problem.agents.map((agent) => ({
    ...agent,
    entitlement: 1,
    given: agent.given.slice(0, 1),
    limits: [atMost(1), ...agent.limits.filter(({ items }) => items)],
  })),
}));

const CLASSES = fc
  .tuple(
    fc.array(fc.array(fc.nat(3), { minLength: 4, maxLength: 4 }), { minLength: 3, maxLength: 5 }),
    fc.array(fc.nat(2), { minLength: 4, maxLength: 4 }),
  )
  .map(([values, seats]) => classOf(values, seats));

function classOf(values, seats) {
  const { agents, items } = additive(values);
  return {
    items,
    seats: seats.map((most) => atMost(most)),
    agents: agents.map((a) => ({ ...a, limits: [atMost(1)] })),
  };
}

/** Everyone has a bonus for the same two sets. */
const SHARED_SETS = fc
  .array(fc.array(fc.integer({ min: 5, max: 12 }), { minLength: 8, maxLength: 8 }), { minLength: 2, maxLength: 3 })
  .map((rows) => {
    const cubes = [[0], [1], [2], [3], [4], [5], [0, 1], [1, 2, 3]];
    return problemOf(
      6,
      rows.map((weights) => weights.map((weight, goal) => [cubes[goal], weight])),
    );
  });

const KINDS = Object.entries({
  ...PROBLEMS,
  "shared sets": fc.noBias(SHARED_SETS),
  "one item each": ONE_EACH,
  classes: fc.noBias(CLASSES),
});

test.each(KINDS)("finds what brute force finds, with %s", (_, problems) => {
  fc.assert(
    fc.property(problems, fc.constantFrom({}, HELPED), (problem, settings) => {
      const [found, best] = [envyFree(problem, settings), bestEnvyFree(problem)];
      expect([found.status, found.obeysRules]).toEqual(best ? ["optimal", true] : ["infeasible", false]);
      if (!best) return;
      expect([isComplete(problem, found.allocation), isEnvyFree(problem, found.allocation)]).toEqual([true, true]);
      expect(areAsGood(problem, found.allocation, best)).toBe(true);
    }),
    runs(100),
  );
});

test.each(Object.entries(PROBLEMS))(
  "never bounds the best away, without the optimum's help, with %s",
  (_, problems) => {
    fc.assert(
      fc.property(problems, (problem) => {
        const best = bestEnvyFree(problem);
        if (!best) return;
        const { served, value } = valued(problem, best);
        const incumbent = new Incumbent(problem);
        const search = new BranchAndCut(
          new EnvyModel(
            problem,
            served,
            best.map(() => []),
          ),
          new EnvyFreeStandard(incumbent, served),
          () => {},
        );
        while (search.step())
          expect(Math.max(search.bound, incumbent.best?.value ?? -Infinity)).toBeGreaterThan(value - 1e-9);
        expect(areAsGood(problem, incumbent.best.allocation, best)).toBe(true);
      }),
      runs(100),
    );
  },
);

test("agrees with brute force where the search is deep", () => {
  const outcomes = new Set();
  for (let seed = 1; seed <= 8; seed++) {
    const problem = heirs(seed, 3, 8, 2 + seed);
    const best = bestEnvyFree(problem);
    for (const found of [envyFree(problem), envyFree(problem, HELPED)]) {
      expect(best ? areAsGood(problem, found.allocation, best) : found.status === "infeasible").toBe(true);
      outcomes.add(found.status);
    }
  }
  expect(outcomes).toEqual(new Set(["optimal", "infeasible"]));
});

test("closes only items that no envy-free allocation uses", () => {
  let closings = 0;
  fc.assert(
    fc.property(fc.oneof(ONE_EACH, fc.noBias(CLASSES)), (problem) => {
      const closed = closedItems(problem, () => {});
      const used = everyAllocation(problem).filter((allocation) => isEnvyFree(problem, allocation));
      expect(used.flat(2).filter((item) => closed.includes(item))).toEqual([]);
      closings += closed.length;
    }),
    runs(100),
  );
  expect(closings).toBeGreaterThan(20);
});

test("settles a class without branching", () => {
  const random = new Random(1);
  const values = Array.from({ length: 200 }, () => Array.from({ length: 20 }, (_, at) => random.between(0, 60 - at)));
  const problem = classOf(values, Array(20).fill(16));
  const found = envyFree(problem, { known: solve(problem) }, cancelling(2000));
  expect([found.status, isEnvyFree(problem, found.allocation)]).toEqual(["optimal", true]);
});

test("keeps an item back only where a seats rule allows it", () => {
  const house = additive([
    [100, 2, 1],
    [100, 1, 2],
  ]);
  expect(envyFree(house).status).toBe("infeasible");
  expect(envyFree({ ...house, seats: [{ least: 0, most: 1 }, null, null] }).allocation).toEqual([[1], [2]]);
});

test("counts alike items and does not permute them", () => {
  const problem = additive(Array(5).fill(Array(34).fill(7)));
  const chairs = envyFree(problem, { known: solve(problem) });
  expect([chairs.status, chairs.stats.nodes < 500]).toEqual(["infeasible", true]);
});

test("sees that items of about one size do not go round", () => {
  const random = new Random(1);
  const problem = additive(Array.from({ length: 4 }, () => Array.from({ length: 17 }, () => random.between(95, 105))));
  const found = envyFree(problem, { known: solve(problem) });
  expect([found.status, found.stats.nodes < 500]).toEqual(["infeasible", true]);
});

test("when stopped, claims no proof and no more than its gap", () => {
  const problem = heirs(3, 5, 16);
  const known = solve(problem);
  const mean = ({ allocation }) => geometricMean(problem, utilities(problem, allocation));
  const best = envyFree(problem, { known });
  const stopped = [0, 5, 10, 20, 40, 80].map((looks) => envyFree(problem, { known }, cancelling(looks)));
  expect(stopped[0]).toMatchObject({ status: "cancelled", obeysRules: false, gap: null });
  const early = [...stopped, envyFree(problem, { known, gap: 0.05 })].filter(
    ({ obeysRules, status }) => obeysRules && status !== "optimal",
  );
  expect(early.at(-1).status).toBe("good-enough");
  for (const found of early) {
    expect(isEnvyFree(problem, found.allocation)).toBe(true);
    expect(mean(found) * (1 + found.gap + 1e-12)).toBeGreaterThanOrEqual(mean(best));
  }
});

test("says that a problem is too large for it", () => {
  const crowd = problemOf(
    500,
    Array.from({ length: 500 }, (_, agent) => [[[0], 9], ...(agent > 0 ? [[[agent], 1]] : [])]),
  );
  expect(envyFree(crowd)).toMatchObject({ status: "memory-limit", obeysRules: false });
});
