import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDecimal } from "../../server/src/auction/decimal";
import { compareUtilities, compareWelfare, welfare } from "../../server/src/auction/welfare";
import { problemOf, runs } from "../solver/support";

test("cancelling common factors changes no comparison", () => {
  const utility = fc.constantFrom("0", "0.5", "1", "2", "2.0", "4", "6", "3").map(parseDecimal);
  const agents = fc.array(fc.tuple(fc.constantFrom(1, 1, 2, 3), utility, utility), { maxLength: 4 });
  fc.assert(
    fc.property(agents, (rows) => {
      const problem = problemOf(
        0,
        rows.map(([entitlement]) => ({ goals: [], entitlement })),
      );
      const [a, b] = [1, 2].map((side) => rows.map((row) => row[side]));
      expect(compareUtilities(problem, a, b)).toBe(compareWelfare(welfare(problem, a), welfare(problem, b)));
    }),
    runs(2000),
  );
});
