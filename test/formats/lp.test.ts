import fc from "fast-check";
import { expect, it } from "vitest";
import { obeysRules } from "../../server/src/auction/rules";
import { utilities } from "../../server/src/auction/valuation";
import { welfare } from "../../server/src/auction/welfare";
import { decimalText, logarithm, parseDecimal } from "../../server/src/auction/decimal";
import { FAMILIES, generate } from "../../server/src/formats/generate";
import { exportLp } from "../../server/src/formats/lp/export";
import { boundLogarithm } from "../../server/src/formats/lp/logarithm";
import { buildModel } from "../../server/src/formats/lp/model";
import { analyse } from "../../server/src/language/analyse";
import { problems, runs, solve } from "../solver/support";
import { solveWithHighs } from "../support/highs";

const welfareOf = (problem, allocation) => welfare(problem, utilities(problem, allocation));

async function bothOptima(problem) {
  const { status, allocation, objective } = await solveWithHighs(problem);
  expect(status).toBe("Optimal");
  expect(obeysRules(problem, allocation)).toBe(true);
  return { theirs: welfareOf(problem, allocation), ours: welfareOf(problem, solve(problem).allocation), objective };
}

it.each(FAMILIES.slice(0, 9))("HiGHS finds our optimum in the %s family", async (family) => {
  const { theirs, ours } = await bothOptima(generate({ family, agents: 3, items: 6 }));
  expect(theirs).toEqual(ours);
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
])("the model %s", async (_, text, served, product) => {
  const { theirs } = await bothOptima(analyse(text).problem);
  expect([theirs.served, decimalText(theirs.servedProduct)]).toEqual([served, product]);
});

it("is as close to our optimum as its header says, with any rules and weights", async () => {
  const property = fc.asyncProperty(problems({ agents: 3, items: 5 }), async (problem) => {
    const { theirs, ours, objective } = await bothOptima(problem);
    const { error, penalty } = buildModel(problem, () => {});
    const solverTolerance = 1e-5 * problem.agents.reduce((sum, { entitlement }) => sum + entitlement, 0);
    const best = logarithm(ours.servedProduct);
    expect(theirs.served).toBe(ours.served);
    expect(best - logarithm(theirs.servedProduct)).toBeLessThanOrEqual(error + solverTolerance);
    expect(Math.abs(objective + penalty * (problem.agents.length - ours.served) - best)).toBeLessThanOrEqual(
      error + solverTolerance,
    );
  });
  await fc.assert(property, runs(60));
});

it.each([[["3", "5", "900"]], [["0.25", "1.5", "7000.75"]], [["1e-9", "1", "2", "3e12"]]])(
  "bounds the logarithm of every sum of %j within the stated error",
  (texts) => {
    const { bands, error } = boundLogarithm(texts.map(parseDecimal), 1e-4);
    for (let subset = 1; subset < 1 << texts.length; subset++) {
      const sum = (weights) =>
        weights.reduce((total, weight, goal) => total + (subset & (1 << goal) ? Number(weight) : 0), 0);
      const heights = bands.flatMap(({ weights, lines }) =>
        lines.map((line) => line.slope * sum(weights) + line.intercept),
      );
      expect(Math.abs(Math.min(...heights) - Math.log(sum(texts)))).toBeLessThanOrEqual(error + 1e-12);
    }
  },
);

it("says whether it is exact", () => {
  expect(exportLp(analyse("agent 1: a : 0.1, b : 99.9").problem)).toContain("the model is exact");
  expect(exportLp(analyse("agent 1: a : 1, b : 50000, c : 70001").problem)).toMatch(
    /within 0.000001 of.*\n.*within 0.0001\d?% of the best/,
  );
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
