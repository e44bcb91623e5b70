import fc from "fast-check";
import { expect, test } from "vitest";
import { bundles, NOBODY } from "../../server/src/auction/owners";
import { gifts } from "../../server/src/solver/rules";
import { giveOutSpareItems } from "../../server/src/solver/spare";
import { allocations, obeysRules, problemOf, problems, runs, solve } from "./support";

test("as many spare items are given out as the rules allow, as evenly as they allow", () => {
  const withoutGoals = problems().map((problem) => ({
    ...problem,
    agents: problem.agents.map((agent) => ({ ...agent, goals: [] })),
  }));
  fc.assert(
    fc.property(withoutGoals, (problem) => {
      const left = (allocation) => allocation.filter((owner) => owner === NOBODY).length;
      const unevenness = (allocation) =>
        bundles(problem, allocation).reduce(
          (sum, bundle, agent) => sum + (bundle.length - problem.agents[agent].given.length) ** 2,
          0,
        );
      const all = [...allocations(problem)];
      const result = giveOutSpareItems(problem, gifts(problem));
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
  expect(bundles(problem, solve(problem).allocation)).toEqual([
    [0, 2, 4],
    [1, 3],
  ]);
});
