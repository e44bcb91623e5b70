import { expect, test } from "vitest";
import { sameProblem } from "../../server/src/auction/same-problem";
import { problemOf } from "../solver/support";

const withAgent = (change = {}) => problemOf(2, [{ goals: [[[0], "2.5"]], ...change }]);

test("the way a weight is written does not matter", () => {
  expect(sameProblem(withAgent(), withAgent({ goals: [[[0], "2.50"]] }))).toBe(true);
});

test.each([
  { name: "other" },
  { goals: [[[0], "25"]] },
  { goals: [[[1], "2.5"]] },
  { goals: [[[0, 1], "2.5"]] },
  { goals: [] },
  { given: [0] },
  { forbidden: [0] },
  { limit: 0 },
  { entitlement: 2 },
])("everything else about an agent does: %j", (change) => {
  expect(sameProblem(withAgent(), withAgent(change))).toBe(false);
});

test("and so do the items", () => {
  for (const items of [
    ["p2", "p1"],
    ["p1", "p2", "p3"],
  ])
    expect(sameProblem(withAgent(), { ...withAgent(), items })).toBe(false);
});
