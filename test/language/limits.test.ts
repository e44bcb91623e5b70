import { describe, expect, test } from "vitest";
import { analyse } from "../../server/src/language/analyse";
import { format } from "../../server/src/language/format";
import { refuseEarly } from "../../server/src/language/syntax/census";
import { codes } from "./screen";

const MB = 2 ** 20;
const repeated = (count, write, separator = "\n") => Array.from({ length: count }, (_, i) => write(i)).join(separator);
const agents = (count) => repeated(count, (i) => `agent ${i}: a : 1`);
const items = (count) => `agent 1: ${repeated(count, (i) => `p${i}`, " & ")} : 1`;
const goals = (count) => repeated(count, (i) => `${i % 1000 === 0 ? `agent ${i}:\n` : ""}p${i % 1000} : 1`);
const seats = (count) =>
  `${agents(10_000)}\nagent 0: ${repeated(100, (i) => `p${i} : 1`, ", ")}\nseats *: exactly 10000\nseats a: ${count - 1_000_000}`;

describe.each([
  ["10,000 agents", agents, 10_000],
  ["10,000 items", items, 10_000],
  ["1,000,000 seats", seats, 1_000_000],
  ["20 MB", (bytes) => `#${"é".repeat(MB)}`.padEnd(bytes - MB), 20 * MB],
])("the limit of %s", (limit, write, most) => {
  test("can be reached", () => expect(codes(write(most))).toEqual([]));

  test("is named when it is passed", () => {
    const { diagnostics, hasErrors } = analyse(write(most + 1));
    expect(diagnostics).toMatchObject([{ code: "limit-exceeded", message: expect.stringContaining(limit) }]);
    expect(hasErrors).toBe(true);
  });
});

test("the limit of 1,000,000 goals can be reached, and is named when a file or an edit passes it", () => {
  const full = analyse(goals(1_000_000));
  expect([full.diagnostics, full.goals.length]).toEqual([[], 1_000_000]);
  const refusal = [{ code: "limit-exceeded", message: expect.stringContaining("1,000,000 goals") }];
  expect(analyse(`${full.text}, q : 1`).diagnostics).toMatchObject(refusal);
  expect(analyse(`${full.text}, q : 1`, full).diagnostics).toMatchObject(refusal);
});

test("seats that nobody can fill do not count", () => {
  const market = `items a, ${repeated(200, (i) => `p${i}`, ", ")}\n${agents(10_000)}\nseats *: 1000000`;
  expect(analyse(market).hasErrors).toBe(false);
});

test("limits for every agent are listed once for all who have the same, and refused where the lists grow too long", () => {
  const market = (own) =>
    `${agents(10_000)}\n${"limit *: 1 of a\n".repeat(2_500)}${repeated(10_000, (i) => `limit ${i}: ${own(i)}`)}`;
  const { hasErrors, problem } = analyse(market((i) => 1 + (i % 4)));
  expect([hasErrors, new Set(problem.agents.map(({ limits }) => limits)).size]).toEqual([false, 4]);
  expect(analyse(market(() => "1 of a")).diagnostics).toMatchObject([
    { message: expect.stringContaining("20,000,000 limits") },
  ]);
});

test("alternatives may run past the tokens that are lexed at a time", () => {
  const { diagnostics, problem } = analyse(
    `agent 1: ${repeated(20_000, (i) => `a${i % 200} & b${Math.floor(i / 200)} : 2`, " | ")}`,
  );
  expect([diagnostics, problem.agents[0].goals.filter(({ choice }) => choice === 0).length]).toEqual([[], 20_000]);
});

test("formatting never takes a file past the size limit", () => {
  const text = "agent 1:a:1\n#".padEnd(20 * MB, "x");
  expect(format(text) === text).toBe(true);
});

test("the quick count agrees with the checks", () => {
  const noise = '\nlimit 1: 2\nseats q, r: 1\nallocation x:\n  1 = {p0}\nagent "1": TRUE : 1e5, "p0" : 2,5 # q : 1';
  expect(() => refuseEarly(items(10_000) + noise)).not.toThrow();
  expect(() => refuseEarly(agents(10_000) + noise)).not.toThrow();
  expect(() => refuseEarly(items(10_001))).toThrow("10,000 items");
  expect(() => refuseEarly(agents(10_001))).toThrow("10,000 agents");
});

test("one line may hold more tokens than are lexed at a time", () => {
  const text = `agent 1: ${repeated(30_000, (i) => `(a${i % 200} & b${Math.floor(i / 200)}, 2)`, ", ")} # end\n`;
  const { diagnostics, problem } = analyse(text);
  expect([diagnostics, problem.agents[0].goals.length]).toEqual([[], 30_000]);
  expect(format(text.replaceAll(", ", " ,")) === text).toBe(true);
});

test.each([
  ["one word", "x".repeat(10 * MB), "syntax"],
  ["open parentheses", `agent 1: ${"(".repeat(100_000)}`, "syntax"],
  ["an open quote", `agent 1: "${"x".repeat(10 * MB)}`, "syntax"],
  ["one cube", `agent 1: ${"a & ".repeat(2.5 * MB)}a : 1`, "limit-exceeded"],
  ["one weight", `agent 1: a : ${"1".repeat(10 * MB)}`, "limit-exceeded"],
  ["an exponent", "agent 1: a : 1e99999999999999999999", "limit-exceeded"],
  ["combining marks", `a${"\u0301\u0323".repeat(MB)}`, "syntax"],
  ["zero bytes", "\0".repeat(MB), "syntax"],
])("a huge line of %s gives one short diagnostic", (_, text, code) => {
  const { diagnostics } = analyse(text);
  expect(diagnostics.map((found) => [found.code, found.message.length < 300])).toEqual([[code, true]]);
});

test("diagnostics are capped with a line that says so, and errors are kept before warnings", () => {
  const { diagnostics, hasErrors } = analyse(`agent 1:\n${repeated(150, (i) => `p${i} : 0`)}\nq :`);
  expect([diagnostics.length, hasErrors, diagnostics[99].code]).toEqual([101, true, "syntax"]);
  expect(diagnostics[100].message).toBe("Only 100 diagnostics are shown. Mend those to see the 51 others.");
});

test("reading stops in a text that is no goal base", () => {
  const { diagnostics, complete } = analyse("Dear all, here are the minutes.\n".repeat(5_000));
  expect([complete, diagnostics.length]).toEqual([false, 101]);
  expect(diagnostics[100].message).toContain("past line 1000");
});

test("a file may name items 4,000,000 times", () => {
  const full = analyse(`agent 1: true : 1\nitems a\n${"forbid 1:a,a,a,a,a,a,a\n".repeat(571_428)}forbid 1:a,a,a\n`);
  expect([full.complete, full.hasErrors]).toEqual([true, false]);
  const refusal = [{ code: "limit-exceeded", message: expect.stringContaining("4,000,000 mentions") }];
  expect(analyse(`${full.text}a : 1`, full).diagnostics).toMatchObject(refusal);
  expect(() => refuseEarly(`agent 1: ${"a&".repeat(4_000_000)}a : 1`)).toThrow("4,000,000 mentions");
});

test.each(["1e30", "1e-30"])("entitlements may not take a product of weights %s past 5,000,000 digits", (weight) => {
  const text = (count) => repeated(count, (i) => `agent ${i}: a : ${weight}\nentitlement ${i}: 1000`);
  expect(codes(text(166))).toEqual([]);
  const { diagnostics, lineIndex } = analyse(text(2000));
  expect(diagnostics).toMatchObject([{ code: "limit-exceeded", message: expect.stringContaining("5,000,000 digits") }]);
  expect(lineIndex.lineAt(diagnostics[0].start)).toBe(2 * 167 - 1);
});
