import { expect, test } from "vitest";
import { durationText, gapText, roundedNumber, shortNumber, shortProduct } from "../../server/src/text/numbers";

test.each([
  ["0", "0"],
  ["1961", "1,961"],
  ["1234.5678", "1,234.5678"],
  ["999999999999", "999,999,999,999"],
  ["1000000000000", "1 × 10¹²"],
  ["1234567890123", "≈ 1.235 × 10¹²"],
  ["9999999999999", "≈ 1 × 10¹³"],
  ["0.0999999999999999", "≈ 0.1"],
  ["123456.7890123456", "≈ 123,500"],
  ["0.000000000000025", "2.5 × 10⁻¹⁴"],
  ["7".repeat(5000), "≈ 7.778 × 10⁴⁹⁹⁹"],
  [`0.${"0".repeat(999)}31415926`, "≈ 3.142 × 10⁻¹⁰⁰⁰"],
])("short number %#", (exact, shown) => expect(shortNumber(exact)).toBe(shown));

test("only a long product comes with its geometric mean", () => {
  expect(shortProduct("128", 5.04)).toBe("128");
  expect(shortProduct(String(999n ** 7n), 999.0000001)).toBe("≈ 9.93 × 10²⁰ (geometric mean 999)");
});

test("measurements have four digits", () => {
  expect([0, 5.03968, 12345.6, 1e-30].map(roundedNumber)).toEqual(["0", "5.04", "12,350", "1 × 10⁻³⁰"]);
});

test("a gap is rounded up", () => {
  expect([0, 1e-9, 0.02, 0.02001, 0.00034, 1.234].map(gapText)).toEqual([
    "0%",
    "0.001%",
    "2%",
    "2.1%",
    "0.034%",
    "124%",
  ]);
});

test("durations", () => {
  expect([0, 4.44, 37.2, 999.7, 200_000].map(durationText)).toEqual([
    "0.1 ms",
    "4.4 ms",
    "37 ms",
    "1.0 s",
    "3 min 20 s",
  ]);
});
