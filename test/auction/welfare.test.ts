import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDecimal, whole } from "../../server/src/auction/decimal";
import { compareUtilities, compareWelfare, welfare } from "../../server/src/auction/welfare";
import { problemOf, runs } from "../solver/support";

test("comparing utilities agrees with comparing their products", () => {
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

test("huge products compare exactly, also where they tie through different factors", () => {
  const near = (offset) => 10n ** 90n + BigInt(offset);
  const problem = problemOf(0, Array(2).fill({ goals: [], entitlement: 1000 }));
  const sign = (a, b) => compareUtilities(problem, a.map(whole), b.map(whole));
  expect(sign([near(0), near(0)], [near(-1), near(1)])).toBe(1);
  expect(sign([near(1), near(4)], [near(2), near(3)])).toBe(-1);
  expect(sign([6n * near(1), near(7)], [2n * near(7), 3n * near(1)])).toBe(0);
});
