import { expect, test } from "vitest";
import { generate } from "../../server/src/formats/generate";
import { problemOf, solve } from "./support";

const EXAMPLE_622 = problemOf(3, [
  [
    [[], 1],
    [[0], 4],
    [[0, 1], 1],
    [[1, 2], 2],
    [[0, 1, 2], 2],
  ],
  [
    [[1], 2],
    [[0, 1], 4],
    [[0, 2], 3],
    [[1, 2], 3],
  ],
]);

test("the trace runs from g = 0, h = 120 to the optimum, by falling h and a rising threshold", () => {
  const { trace, stats } = solve(EXAMPLE_622, "textbook", { traceNodes: 100 });
  const taken = trace.steps.map(({ node }) => trace.nodes[node]);
  expect([taken[0].g.nash, taken[0].h.nash]).toEqual(["0", "120"]);
  expect([taken.at(-1).g.nash, taken.at(-1).h.nash]).toEqual(["25", "25"]);
  const heights = taken.map(({ h }) => Number(h.nash));
  const thresholds = trace.steps.map(({ threshold }) => Number(threshold.nash));
  expect(heights).toEqual(heights.toSorted((a, b) => b - a));
  expect(thresholds).toEqual(thresholds.toSorted((a, b) => a - b));
  expect([trace.created, trace.nodes.length, trace.fullTree]).toEqual([stats.nodes, stats.nodes, "15"]);
  expect(trace.nodes.some(({ pruned }) => pruned)).toBe(true);
});

test("a long trace is cut between whole steps", () => {
  const { trace } = solve(generate({ family: "additive", agents: 5, items: 8, seed: 1 }), "textbook", {
    traceNodes: 50,
  });
  expect([trace.nodes.length, trace.steps.length, trace.fullTree]).toEqual([46, 9, "488281"]);
  expect(trace.created).toBeGreaterThan(50);
});

test("the search stops when its frontier is full", () => {
  const agents = Array.from({ length: 200 }, (_, agent) =>
    [[], [0], [1], [2], [3]].map((cube) => [cube, 1000 + agent * cube.length]),
  );
  const { status, gap, allocation } = solve(problemOf(4, agents), "textbook");
  expect([status, allocation.flat().length]).toEqual(["memory-limit", 4]);
  expect(gap).toBeGreaterThan(0);
});
