import { expect, test } from "vitest";
import { Search } from "../../client/src/views/tree/search";
import { describeAllocation, describeNode, describeStep } from "../../client/src/views/tree/wording";

const value = (number) => ({ text: String(number), detail: null });
const node = (parent, item, agent, g, h, pruned = false) => ({
  parent,
  assignment: item && { item, agent },
  g: value(g),
  h: value(h),
  pruned,
});

const search = new Search({
  nodes: [
    node(null, null, null, 0, 30),
    node(0, "pa", "1", 0, 20),
    node(0, "pa", "2", 0, 10),
    node(1, "pb", "2", 20, 20),
    node(1, "pb", null, 0, 0, true),
  ],
  steps: [0, 1, 3].map((node) => ({ node, threshold: value(node === 0 ? 0 : 20) })),
  optimum: 3,
});

test("a node's fate changes only at its step", () => {
  expect([1, 2, 3].map((step) => search.fate(1, step))).toEqual(["frontier", "expanded", "expanded"]);
  expect([2, 3].map((step) => search.fate(3, step))).toEqual(["frontier", "optimum"]);
  expect([1, 2].map((step) => search.childrenOf(1, step))).toEqual([[], [3, 4]]);
});

test("each step is told", () => {
  expect([1, 2, 3].map((step) => describeStep(search, step))).toEqual([
    "Take the root, and give out pa: 2 nodes kept, 0 pruned.",
    "Take pa → 1, whose h is the highest on the frontier, and give out pb: 1 node kept, 1 pruned. A higher g raises the threshold.",
    "Take pb → 2, whose h is the highest on the frontier. It is complete, so it is optimal.",
  ]);
});

test("a threshold that rises while every g is 0 is told by who is served, and a rounded value has one sign", () => {
  const zero = (detail) => ({ text: "0", detail });
  const h = { text: "≈ 7.412 × 10¹⁵", detail: null };
  const [before, after] = [zero("0 of 2 served"), zero("1 of 2 served, product 4")];
  const nodes = [
    { ...node(null, null, null), g: before, h },
    { ...node(0, "pa", "1"), g: after, h },
  ];
  const zeros = new Search({ nodes, steps: [{ node: 0, threshold: after }], optimum: null });
  expect(describeStep(zeros, 1)).toContain(
    "Every g is still 0, so those who are served decide: the threshold rises to 1 of 2 served, product 4.",
  );
  expect(describeNode(zeros, 0, 1)).toContain("g = 0 (0 of 2 served), h ≈ 7.412 × 10¹⁵.");
});

test("a node stands for the assignments on the way to it", () => {
  expect([0, 3, 4].map((node) => describeAllocation(search, node))).toEqual([
    "Nothing is assigned",
    "1 = {pa}, 2 = {pb}",
    "1 = {pa}, nobody = {pb}",
  ]);
});
