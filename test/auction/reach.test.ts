import fc from "fast-check";
import { expect, test } from "vitest";
import { decimalText } from "../../server/src/auction/decimal";
import { Reach } from "../../server/src/auction/reach";
import { agents, highest, hundredths, isAllowed, ITEMS, problemOf, subsets, worthTo } from "./markets";

test("obstacles and the most that an agent can get agree with trying every bundle", () => {
  const each = (arbitrary) => fc.array(arbitrary, { minLength: ITEMS.length, maxLength: ITEMS.length });
  const seats = each(fc.option(fc.record({ least: fc.constant(0), most: fc.nat(2) }), { freq: 2 }));
  fc.assert(
    fc.property(agents, seats, each(fc.subarray(ITEMS, { maxLength: 1 })), (drawn, seats, gifts) => {
      const free = seats.map((range) => range?.most ?? 1);
      const agents = drawn.map((agent, index) => ({
        ...agent,
        given: gifts[index].filter((item) => isAllowed(agent, [item]) && free[item] > 0 && free[item]--),
      }));
      const problem = problemOf(ITEMS.length, agents, seats);
      const reach = new Reach(problem);
      problem.agents.forEach((self, agent) => {
        const bundles = subsets(ITEMS.filter((item) => free[item] > 0 && !self.given.includes(item)))
          .map((bundle) => [...bundle, ...self.given])
          .filter((bundle) => isAllowed(self, bundle));
        for (const { cube } of self.goals) {
          const canBeMet = bundles.some((bundle) => cube.every((item) => bundle.includes(item)));
          expect(reach.obstacle(agent, cube) === undefined).toBe(canBeMet);
        }
        const { utility, isExact } = reach.mostUtility(agent);
        expect([hundredths(utility), isExact]).toEqual([highest(bundles.map((bundle) => worthTo(self, bundle))), true]);
      });
    }),
    { seed: 1, numRuns: 600 },
  );
});

test("where a limit leaves too many bundles to try, the most is a bound and says so", () => {
  const pairs = Array.from({ length: 30 }, (_, pair) => [[2 * pair, 2 * pair + 1], 400]);
  const limits = [{ items: null, least: 0, most: 15 }];
  const { utility, isExact } = new Reach(problemOf(60, [{ goals: pairs, limits }])).mostUtility(0);
  expect([decimalText(utility), isExact]).toEqual(["30", false]);
});
