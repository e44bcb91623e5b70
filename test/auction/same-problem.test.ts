import { expect, test } from "vitest";
import { sameProblem } from "../../server/src/auction/same-problem";
import { atMost, problemOf } from "../solver/support";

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
  { goals: [[[0], "2.5", 0]] },
  { limits: [atMost(1)] },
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

test("and each part of a limit or of an item's seats", () => {
  const ranges = [atMost(1), atMost(2), { ...atMost(1), least: 1 }];
  const limited = [...ranges, atMost(1, [0]), atMost(1, [1])].map((limit) => withAgent({ limits: [limit] }));
  const seated = [null, ...ranges].map((range) => ({ ...withAgent(), seats: [null, range] }));
  const all = [...limited, ...seated];
  for (const a of all) for (const b of all) expect(sameProblem(a, structuredClone(b))).toBe(a === b);
});

test("a shared limit that matches for one agent is still compared with another agent's own", () => {
  const withLimits = (...lists) =>
    problemOf(
      1,
      lists.map((limits) => ({ goals: [], limits })),
    );
  const shared = [atMost(1)];
  expect(sameProblem(withLimits(shared, shared), withLimits([atMost(1)], [atMost(2)]))).toBe(false);
});
