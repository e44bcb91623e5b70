import fc from "fast-check";
import { expect, test } from "vitest";
import { goalState, utilities } from "../../server/src/auction/owners";
import { compare, decimalText } from "../../server/src/auction/decimal";
import { Reach } from "../../server/src/auction/reach";
import { allocations, problemOf, problems, runs } from "../solver/support";

test("obstacles and the most that an agent can get agree with trying every allocation", () => {
  fc.assert(
    fc.property(problems({ agents: 3, items: 5 }), (problem) => {
      const all = [...allocations(problem)];
      const values = all.map((allocation) => utilities(problem, allocation));
      const reach = new Reach(problem);
      problem.agents.forEach(({ goals }, agent) => {
        for (const { cube } of goals) {
          const canBeMet = all.some((allocation) => goalState(cube, agent, allocation) === "met");
          expect(reach.obstacle(agent, cube) === undefined).toBe(canBeMet);
        }
        const most = values.map((value) => value[agent]).reduce((a, b) => (compare(a, b) > 0 ? a : b));
        const { utility, isExact } = reach.mostUtility(agent);
        expect([decimalText(utility), isExact]).toEqual([decimalText(most), true]);
      });
    }),
    runs(200),
  );
});

test("where a limit leaves too many bundles to try, the most is a bound and says so", () => {
  const pairs = Array.from({ length: 30 }, (_, pair) => [[2 * pair, 2 * pair + 1], 4]);
  const { utility, isExact } = new Reach(problemOf(60, [{ goals: pairs, limit: 5 }])).mostUtility(0);
  expect([decimalText(utility), isExact]).toEqual(["10", false]);
});
