import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FairnessJudge } from "../../server/src/auction/fairness";
import { agents, hundredths, isAllowed, ITEMS, problemOf, subsets, worthTo } from "./markets";

const fairnessFor = (problem, allocation, agent, most) =>
  new FairnessJudge(problem, allocation).fairnessFor(agent, most);

/** The definitions, word for word. */
function byDefinition(problem, allocation, agent) {
  const self = problem.agents[agent];
  const worth = (bundle) => worthTo(self, bundle);
  const shares = problem.agents.map(({ entitlement }) => BigInt(entitlement));
  const own = worth(allocation[agent]);
  const envies = (other, bundle) => worth(bundle) > worth([]) && worth(bundle) * shares[agent] > own * shares[other];
  const opinions = allocation.flatMap((bundle, other) => {
    if (other === agent || worth(bundle) === worth([])) return [];
    const without = (taken) => bundle.filter((item) => item !== taken);
    const degree = bundle.some((item) => !envies(other, without(item))) ? "up-to-one-item" : "beyond-one-item";
    const envy = envies(other, bundle) ? degree : "none";
    const enviedWithinRules = subsets(bundle).some((part) => isAllowed(self, part) && envies(other, part));
    return [{ agent: other, worth: worth(bundle), envy, enviedWithinRules }];
  });
  return {
    opinions,
    enviedCount: opinions.filter(({ envy }) => envy !== "none").length,
    verdicts: {
      envyFree: opinions.every(({ envy }) => envy === "none"),
      envyFreeUpToOneItem: opinions.every(({ envy }) => envy !== "beyond-one-item"),
      envyFreeWithinRules: opinions.every(({ enviedWithinRules }) => !enviedWithinRules),
      proportional: own * shares.reduce((a, b) => a + b) >= worth(ITEMS) * shares[agent],
    },
  };
}

test("agrees with the definitions where bundles overlap, with alternatives, bans and limits", () => {
  const bundle = fc.oneof(fc.subarray(ITEMS), fc.constantFrom([0, 1, 2], [3]));
  const bundles = fc.noBias(fc.array(bundle, { minLength: 5, maxLength: 5 }));
  const seen = new Set();
  fc.assert(
    fc.property(agents, bundles, fc.nat(2), (agents, bundles, most) => {
      const [problem, allocation] = [problemOf(ITEMS.length, agents), bundles.slice(0, agents.length)];
      const judge = new FairnessJudge(problem, allocation);
      const plain = (opinions) => opinions.map((opinion) => ({ ...opinion, worth: hundredths(opinion.worth) }));
      agents.forEach((_, agent) => {
        const { opinions, enviedCount, verdicts } = byDefinition(problem, allocation, agent);
        const whole = judge.fairnessFor(agent);
        expect(whole).toMatchObject({ ...verdicts, enviedCount, opinionsLeftOut: 0 });
        expect(plain(whole.opinions)).toEqual(opinions);

        const cut = judge.fairnessFor(agent, most);
        expect(cut).toMatchObject({ ...verdicts, enviedCount, opinionsLeftOut: Math.max(0, opinions.length - most) });
        expect(opinions).toEqual(expect.arrayContaining(plain(cut.opinions)));
        expect(cut.opinions.filter(({ envy }) => envy !== "none")).toHaveLength(Math.min(most, enviedCount));
        seen.add(JSON.stringify(verdicts));
      });
    }),
    { seed: 1, numRuns: 1500 },
  );
  expect(seen.size, "every possible combination of verdicts occurs").toBe(10);
});

describe("worked cases", () => {
  const singles = (...weights) => weights.map((weight, item) => [[item], 100 * weight]);

  test("a double share is not envied for being twice as large", () => {
    const problem = (entitlement) => problemOf(3, [{ goals: singles(1, 1, 1) }, { goals: [], entitlement }]);
    expect(fairnessFor(problem(1), [[0], [1, 2]], 0)).toMatchObject({ envyFree: false, proportional: false });
    expect(fairnessFor(problem(2), [[0], [1, 2]], 0)).toMatchObject({ envyFree: true, proportional: true });
  });

  test("an empty bundle is never envied, whatever `true` weighs", () => {
    const problem = problemOf(1, [{ goals: [[[], 500]], entitlement: 2 }, { goals: singles(1) }]);
    expect(fairnessFor(problem, [[0], []], 0).envyFree).toBe(true);
  });

  test("a list that is cut keeps the bundles that are most envied", () => {
    const problem = problemOf(5, [{ goals: singles(1, 3, 5, 2, 4) }, ...Array(4).fill({ goals: [] })]);
    const { opinions } = fairnessFor(problem, [[0], [1], [2], [3], [4]], 0, 2);
    expect(opinions.map(({ agent }) => agent)).toEqual([2, 4]);
  });

  test("a best part that is too hard to find leaves envy within the rules open", () => {
    // 15 of 60 items complete 7 pairs at most, which no bound by shares can see.
    const pairs = Array.from({ length: 30 }, (_, pair) => [[2 * pair, 2 * pair + 1], 400]);
    const limits = [{ items: null, least: 0, most: 15 }];
    const problem = problemOf(60, [{ goals: pairs, limits }, ...Array(999).fill({ goals: [] })]);
    const allocation = [[...Array(14).keys()], [...Array(60).keys()], ...Array(998).fill([])];
    expect(fairnessFor(problem, allocation, 0)).toMatchObject({ envyFree: false, envyFreeWithinRules: null });
  });
});
