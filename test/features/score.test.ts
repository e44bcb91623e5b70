import { expect, test } from "vitest";
import { decimalText, parseDecimal } from "../../server/src/auction/decimal";
import { NO_RULES } from "../../server/src/auction/problem";
import { welfare } from "../../server/src/auction/welfare";
import { Score } from "../../server/src/features/score";
import { shortNumber } from "../../server/src/text/numbers";

const AGENT = { ...NO_RULES, name: "", goals: [], entitlement: 1000 };
const PROBLEM = { items: [], agents: [AGENT, AGENT, AGENT] };
const value = (...utilities) => new Score(PROBLEM, utilities.map(parseDecimal));

test.each([
  ["123456789012345678901234567890", "7.25", "3"],
  ["0.000000000000000000123", "0.5", "0"],
])("a product too long to work out is shown as if it had been: %s, %s, %s", (...utilities) => {
  const exact = welfare(PROBLEM, utilities.map(parseDecimal));
  expect(value(...utilities).productText).toBe(shortNumber(decimalText(exact.servedProduct)));
  expect(value(...utilities).nashText).toBe(shortNumber(decimalText(exact.nash)));
});

test("comparisons are exact where logarithms cannot tell", () => {
  const [large, larger] = [`1${"0".repeat(29)}`, `1${"0".repeat(28)}1`];
  expect(value(larger, "2", "3").compare(value(large, "2", "3"))).toBeGreaterThan(0);
  expect(value(large, "3", "2").compare(value(larger, "2", "3"))).toBeLessThan(0);
  expect(value(large, "0.5", "12").compare(value(large, "2", "3"))).toBe(0);
  expect(value(large, "0", "9").compare(value("1", "1", "1"))).toBeLessThan(0);
});
