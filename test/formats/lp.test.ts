import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decimalText, logarithm, parseDecimal, sum } from "../../server/src/auction/decimal";
import { NO_RULES } from "../../server/src/auction/problem";
import { obeysRules } from "../../server/src/auction/rules";
import { range } from "../../server/src/formats/families/drawing";
import { FAMILIES, generate } from "../../server/src/formats/generate";
import { exportLp } from "../../server/src/formats/lp/export";
import { drawLogarithm, liftedChords } from "../../server/src/formats/lp/logarithm";
import { buildModel } from "../../server/src/formats/lp/model";
import { analyse } from "../../server/src/language/analyse";
import { bruteForce, problems, runs, subsets, welfareOf } from "../solver/support";
import { solveWithHighs } from "../support/highs";

/** Holds HiGHS's answer against brute force, and gives its true welfare; undefined if there is no allocation. */
async function checkedOptimum(problem, mostBundles) {
  const { program, error, penalty } = buildModel(problem, mostBundles);
  const { status, allocation, objective } = await solveWithHighs(problem, program.text());
  const best = bruteForce(problem);
  expect(status).toBe(best ? "Optimal" : "Infeasible");
  if (!best) return undefined;
  const found = welfareOf(problem, allocation);
  const slack = error + 1e-5 * problem.agents.reduce((sum, { entitlement }) => sum + entitlement, 0);
  const [logBest, logClaimed] = [
    logarithm(best.servedProduct),
    objective + penalty * (problem.agents.length - best.served),
  ];
  expect([obeysRules(problem, allocation), found.served]).toEqual([true, best.served]);
  expect(logBest - logarithm(found.servedProduct)).toBeLessThanOrEqual(slack);
  expect(Math.abs(logClaimed - logBest)).toBeLessThanOrEqual(slack);
  return found;
}

it.each(FAMILIES)("has the optimum of the %s family", async (family) => {
  expect(await checkedOptimum(generate({ family, agents: 3, items: 5 }))).toBeDefined();
});

describe.each([
  ["bundles", undefined],
  ["goals", 0],
])("written by %s, the model", (_, mostBundles) => {
  it("is as close to brute force as its header says, with any rules and weights", async () => {
    const feasible = new Set();
    const property = fc.asyncProperty(problems({ agents: 3, items: 5, seats: true }), async (problem) => {
      feasible.add((await checkedOptimum(problem, mostBundles)) !== undefined);
    });
    await fc.assert(property, runs(120));
    expect(feasible.size).toBe(2);
  });

  it.each([
    [
      "serves more agents before a larger product",
      "agent 1: a & b : 1e30\nagent 2: a : 1e-30\nagent 3: b : 0.5",
      2,
      `0.${"0".repeat(30)}5`,
    ],
    ["serves the best of the agents", "agent 1: a : 0.1\nagent 2: a : 0.5\nagent 3:", 1, "0.5"],
    [
      "spans sixty orders of magnitude",
      "agent 1: a : 1e-30, b : 1e30\nagent 2: a : 1, b : 1e30",
      2,
      `1${"0".repeat(30)}`,
    ],
    [
      "obeys give and forbid",
      "agent 1: a : 1, b : 2, c : 3\nagent 2: a : 3, b : 1, c : 1\nforbid 1: c\ngive 2: b",
      2,
      "2",
    ],
    [
      "counts a given item against a limit",
      "items a, b, c\nagent 1: a : 1, b : 2, true : 1\ngive 1: c\nlimit 1: 2",
      1,
      "3",
    ],
    ["weighs by entitlement", "agent 1: a : 1, b : 1, c : 1\nagent 2: a : 1, b : 1, c : 1\nentitlement 2: 3", 2, "8"],
    ["copes when nobody can be served", "agent 1: a : 1\nlimit 1: 0", 0, "1"],

    ["counts only the best alternative", "agent 1: a : 5 | b : 4, c : 1\nagent 2: b : 1, c : 2", 2, "15"],
    ["fills a minimum with an item that meets no goal", "agent 1: a : 1, b : 1\nagent 2:\nlimit 2: at least 1", 1, "1"],
    ["seats several agents", "seats a: 2\nagent 1: a : 2\nagent 2: a : 3\nagent 3: a : 4", 2, "12"],
  ])("%s", async (_, text, served, product) => {
    const found = await checkedOptimum(analyse(text).problem, mostBundles);
    expect([found.served, decimalText(found.servedProduct)]).toEqual([served, product]);
  });
});

it.each([
  [["3", "5", "900"], 1e-4],
  [["1", "2", "4", "8", "16", "32", "64", "128", "256", "512"], 1e-6],
  [["1", "2", "4", "8", "16", "32", "64", "128", "256", "512"], 1e-2],
  [["0.25", "1.5", "7000.75", "7001", "13000"], 1e-6],
  [["1e-9", "1", "2", "3e12", "3.000001e12"], 1e-4],
  [["100000000000000000001", "100000000000000000002", "1"], 1e-6],
])("draws the logarithm of every sum of %j from above, within the stated error", (texts, tolerance) => {
  const weights = texts.map(parseDecimal);
  const { bands, error } = drawLogarithm(weights, sum(weights), tolerance);
  for (const goals of subsets(texts.length).slice(1)) {
    const total = (values) => goals.reduce((sum, goal) => sum + Number(values[goal]), 0);
    const heights = bands.map(({ weights, start, pieces }) => {
      let [left, height] = [total(weights) - start.utility, start.height];
      for (const { length, slope } of pieces)
        [left, height] = [Math.max(0, left - length), height + slope * Math.min(left, length)];
      return height;
    });
    const truth = Math.log(total(texts));
    expect(Math.min(...heights) - truth).toSatisfy((excess) => excess > -1e-11 && excess < error + 1e-11);
    for (const { intercept, gains } of liftedChords(weights, 40))
      expect(intercept + total(gains)).toBeGreaterThan(truth - 1e-11);
  }
});

it.each([
  ["a sliver of a heavy item", "agent 1: a : 1000, b : 1\nagent 2: a : 1000, b : 1\nagent 3: a : 1000, c : 1", 0, 1000],
  ["halves of alternatives", "agent 1: a & b : 2 | a & c : 2, true : 1\nagent 2: a : 2, true : 1", undefined, 3],
])("has a relaxation that gains little from %s", async (_, text, mostBundles, optimum) => {
  const { problem } = analyse(text);
  const relaxation = buildModel(problem, mostBundles)
    .program.text()
    .replace(
      /Binary[^]*End/,
      (names) =>
        `${names
          .match(/\w+_\w+/g)
          .map((name) => ` ${name} <= 1\n`)
          .join("")}End`,
    );
  const { objective } = await solveWithHighs(problem, relaxation);
  expect(Math.exp(objective) / optimum).toSatisfy((ratio) => ratio > 0.999 && ratio < 1.01);
});

it("says whether it is exact", () => {
  const header = (weights) =>
    exportLp(analyse(`agent 1: ${weights.map((weight, item) => `p${item} : ${weight}`)}`).problem);
  expect(header([1, 50000, 70001])).toContain("the model is exact");
  expect(header(range(12).map((item) => `${item}.1`))).toContain("the model is exact");
  expect(header(range(12).map((item) => 5000 + item))).toMatch(/within 0.000001 of.*\n.*within 0.0001\d?% of the best/);
});

it("refuses minimums that would need too many variables", () => {
  const agent = { name: "1", ...NO_RULES, goals: [], limits: [{ least: 1, most: 1, items: null }] };
  const problem = { items: range(2000).map(String), seats: Array(2000).fill(null), agents: Array(2000).fill(agent) };
  expect(() => exportLp(problem)).toThrow(/too large.*3,000,000 pairs/);
});

it("keeps names in comments, on short lines", async () => {
  const base = generate({ agents: 2, items: 3 });
  const items = ["a\nEnd", "\u001b[2J\u2028", "🎹".repeat(300)];
  const lp = exportLp({ ...base, items });
  const withoutComments = (text) => text.replace(/^\\.*\n/gm, "");
  expect(withoutComments(lp)).toBe(withoutComments(exportLp(base)));
  expect(lp).toContain('\\ item 1 "a\\nEnd"\n\\ item 2 "\\u001b[2J\\u2028"\n');
  expect(Math.max(...lp.split("\n").map((line) => Buffer.byteLength(line)))).toBeLessThan(256);
  expect((await solveWithHighs(base, lp)).status).toBe("Optimal");
});
