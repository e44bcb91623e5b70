import { expect, test } from "vitest";
import { add, compare, decimalText, logarithm, parseDecimal, power, product } from "../../server/src/auction/decimal";

test.each([
  ["2", "2"],
  ["12.50", "12.5"],
  [".5", "0.5"],
  ["1e3", "1000"],
  ["1.5E-3", "0.0015"],
  ["-0.10", "-0.1"],
  ["100.0", "100"],
  ["0.00", "0"],
])("%s is written %s", (text, written) => {
  expect(decimalText(parseDecimal(text))).toBe(written);
});

test.each(["", ".", "e3", "1,5", "0x10"])("%j is not a number", (text) => {
  expect(() => parseDecimal(text)).toThrow("not a decimal number");
});

test("sums, products and comparisons are exact", () => {
  expect(decimalText(add(parseDecimal("0.1"), parseDecimal("0.2")))).toBe("0.3");
  expect(decimalText(product(Array(100).fill(parseDecimal("999"))))).toBe(String(999n ** 100n));
  expect(compare(parseDecimal("1.50"), parseDecimal("1.5"))).toBe(0);
  expect(compare(parseDecimal("10000000000000000"), parseDecimal("9999999999999999.9"))).toBe(1);
});

test("the logarithm works beyond the range of doubles", () => {
  expect(logarithm(power(parseDecimal("12.5"), 1000))).toBeCloseTo(1000 * Math.log(12.5), 9);
  expect(logarithm(parseDecimal("0"))).toBe(-Infinity);
});
