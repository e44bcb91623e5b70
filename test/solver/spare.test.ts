import fc from "fast-check";
import { expect, test } from "vitest";
import { obeysRules } from "../../server/src/auction/rules";
import { spareItems } from "../../server/src/auction/valuation";
import { settleSpareItems } from "../../server/src/solver/completion/spare";
import { allocations, problemOf, problems, runs, solve } from "./support";

test("as many spare items are given out as the rules allow, as evenly as they allow", () => {
  const withoutGoals = problems().map((problem) => ({
    ...problem,
    agents: problem.agents.map((agent) => ({
      ...agent,
      goals: [],
      limits: agent.limits.filter(({ items }) => !items),
    })),
  }));
  fc.assert(
    fc.property(withoutGoals, (problem) => {
      const left = (allocation) => problem.items.length - allocation.flat().length;
      const unevenness = (allocation) =>
        allocation.reduce((sum, bundle, agent) => sum + (bundle.length - problem.agents[agent].given.length) ** 2, 0);
      const all = [...allocations(problem)];
      const result = settleSpareItems(
        problem,
        problem.agents.map(({ given }) => given),
      );
      expect(obeysRules(problem, result)).toBe(true);
      expect(left(result)).toBe(Math.min(...all.map(left)));
      if (left(result) === 0)
        expect(unevenness(result)).toBe(Math.min(...all.filter((each) => left(each) === 0).map(unevenness)));
    }),
    runs(200),
  );
});

test("an item that adds nothing to its holder is spread with the others", () => {
  const problem = problemOf(5, [
    [[[0], 1]],
    [
      [[0, 1, 2], 1],
      [[], 1],
    ],
  ]);
  expect(solve(problem).allocation).toEqual([
    [0, 2, 4],
    [1, 3],
  ]);
});

test("a seat is filled only for a goal, a gift or a minimum, and no other item is left that someone may take", () => {
  fc.assert(
    fc.property(problems({ seats: true }), (problem) => {
      const { allocation, obeysRules: exists } = solve(problem);
      problem.agents.forEach(({ goals }, agent) => {
        const instead = (bundle) =>
          obeysRules(
            problem,
            allocation.with(
              agent,
              bundle.toSorted((a, b) => a - b),
            ),
          );
        const seats = spareItems(goals, allocation[agent]).filter((item) => problem.seats[item]);
        expect(seats.filter((item) => instead(allocation[agent].filter((other) => other !== item)))).toEqual([]);
        const left = [...problem.items.keys()].filter(
          (item) => !problem.seats[item] && !allocation.flat().includes(item),
        );
        expect(left.filter((item) => exists && instead([...allocation[agent], item]))).toEqual([]);
      });
    }),
    runs(500),
  );
});
