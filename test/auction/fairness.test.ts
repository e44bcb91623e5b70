import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NOBODY } from "../../server/src/auction/owners";
import { toNumber } from "../../server/src/auction/decimal";
import { fairnessFor } from "../../server/src/auction/fairness";
import { NO_RULES } from "../../server/src/auction/problem";

/** Weights are in quarters, so that doubles are exact. */
const problemOf = (itemCount, agents) => ({
  items: Array.from({ length: itemCount }, (_, item) => `p${item}`),
  agents: agents.map(({ goals, entitlement = 1 }, agent) => ({
    ...NO_RULES,
    name: String(agent),
    entitlement,
    goals: goals.map(([cube, weight]) => ({
      cube,
      weight: weight % 1 ? { units: BigInt(weight * 100), scale: 2 } : { units: BigInt(weight), scale: 0 },
    })),
  })),
});

/** The definitions, word for word. */
function byDefinition(problem, allocation, agent) {
  const everything = allocation.map((_, item) => item);
  const bundleOf = (owner) => everything.filter((item) => allocation[item] === owner);
  const worth = (bundle) =>
    problem.agents[agent].goals
      .filter(({ cube }) => cube.every((item) => bundle.includes(item)))
      .reduce((sum, { weight }) => sum + toNumber(weight), 0);
  const shares = problem.agents.map(({ entitlement }) => entitlement);
  const own = worth(bundleOf(agent));
  const envies = (other, bundle) => worth(bundle) > worth([]) && worth(bundle) * shares[agent] > own * shares[other];
  const others = shares.map((_, other) => other).filter((other) => other !== agent);
  const envied = others.filter((other) => envies(other, bundleOf(other)));
  const without = (bundle, taken) => bundle.filter((item) => item !== taken);
  return {
    envyFree: envied.length === 0,
    envyFreeUpToOneItem: envied.every((other) =>
      bundleOf(other).some((item) => !envies(other, without(bundleOf(other), item))),
    ),
    proportional: own * shares.reduce((a, b) => a + b) >= worth(everything) * shares[agent],
    worths: others.map((other) => [other, worth(bundleOf(other))]),
  };
}

test("agrees with the definitions on random allocations", () => {
  const ITEMS = 6;
  const goal = fc.tuple(
    fc.subarray([0, 1, 2, 3, 4, 5], { maxLength: 3 }),
    fc.integer({ min: 1, max: 16 }).map((quarters) => quarters / 4),
  );
  const agent = fc.record({
    goals: fc.uniqueArray(goal, { selector: ([cube]) => cube.join(), maxLength: 10 }),
    entitlement: fc.constantFrom(1, 1, 2, 3),
  });
  const owners = fc.array(fc.nat(11), { minLength: ITEMS, maxLength: ITEMS });
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(agent, { minLength: 1, maxLength: 4 }), owners, (agents, picks) => {
      const problem = problemOf(ITEMS, agents);
      const allocation = picks.map((pick) => (pick === 11 ? NOBODY : pick % agents.length));
      agents.forEach((_, agent) => {
        const { worths, ...verdicts } = byDefinition(problem, allocation, agent);
        const found = fairnessFor(problem, allocation, agent);
        expect(found).toMatchObject(verdicts);
        for (const [other, worth] of worths) {
          expect(toNumber(found.opinions.find(({ agent }) => agent === other)?.worth ?? found.emptyBundle)).toBe(worth);
        }
        seen.add(JSON.stringify(verdicts));
      });
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(seen.size, "every possible combination of verdicts occurs").toBe(6);
});

describe("worked cases", () => {
  const singles = (...weights) => weights.map((weight, item) => [[item], weight]);

  test("a double share is not envied for being twice as large", () => {
    const agents = (entitlement) => [{ goals: singles(1, 1, 1) }, { goals: singles(1, 1, 1), entitlement }];
    expect(fairnessFor(problemOf(3, agents(1)), [0, 1, 1], 0)).toMatchObject({ envyFree: false, proportional: false });
    expect(fairnessFor(problemOf(3, agents(2)), [0, 1, 1], 0)).toMatchObject({ envyFree: true, proportional: true });
  });

  test("an empty bundle is never envied, whatever `true` weighs", () => {
    const problem = problemOf(1, [{ goals: [[[], 5]], entitlement: 2 }, { goals: singles(1) }]);
    expect(fairnessFor(problem, [0], 0).envyFree).toBe(true);
  });

  test("tells apart weights that are equal as doubles", () => {
    const problem = problemOf(2, [{ goals: singles(1, 1) }, { goals: [] }]);
    problem.agents[0].goals[1].weight = { units: 10n ** 25n + 1n, scale: 25 };
    expect(fairnessFor(problem, [0, 1], 0)).toMatchObject({ envyFree: false, proportional: false });
  });
});
