import { expect, test } from "vitest";
import { atMost, marketOf, problemOf } from "./support";

const ALMOST = ["100000000000000000001", "100000000000000000002"];

test("agents are twins only with the same goals, limit and entitlement", () => {
  const goals = [
    [[0], ALMOST[0]],
    [[1], 2],
  ];
  const others = [
    { goals, limits: [atMost(1)] },
    { goals, entitlement: 2 },
    [
      [[0], ALMOST[1]],
      [[1], 2],
    ],
  ];
  const { bidders } = marketOf(problemOf(2, [goals, goals.toReversed(), ...others]));
  expect(bidders.map(({ agents }) => agents)).toEqual([[0, 1], [2], [3], [4]]);
});
