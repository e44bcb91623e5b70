import { expect, test } from "vitest";
import { narrow } from "../../server/src/solver/model/market";
import { twinItems } from "../../server/src/solver/presolve/symmetry";
import { split } from "../../server/src/solver/engines/unit-supply/branches";
import { additive, atMost, marketOf, problemOf } from "./support";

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

test("items are twins only if they are in no larger cube and worth exactly the same", () => {
  const weights = [ALMOST[0], ALMOST[0], ALMOST[1], ALMOST[0], ALMOST[0]];
  const problem = problemOf(5, [[...weights.map((weight, item) => [[item], weight]), [[3, 4], 1]]]);
  expect(twinItems(problem)).toEqual([[0, 1], [0, 1], [2], [3], [4]]);
});

test("a branch denies only the twins that earlier branches have not told apart", () => {
  const problem = additive([
    [1, 1, 1, 1],
    [2, 2, 2, 2],
  ]);
  const market = narrow(marketOf(problem), { given: new Map([[3, 1]]), denied: new Map([[1, new Set([2])]]) });
  const shares = [{ bidder: 0, bundle: [0], amount: 0.5 }];
  const sides = split(market, shares, new Float64Array(5).fill(1), twinItems(problem), undefined);
  expect(sides.map(({ gets, items }) => [gets, items])).toEqual([
    [true, [0]],
    [false, [0, 1]],
  ]);
});
