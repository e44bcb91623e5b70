// Habits from other notations: each gives one diagnostic, on the whole slip, and a fix that leaves none.
import { expect, test } from "vitest";
import { analyse } from "../../server/src/language/analyse";
import { codes, fixed } from "./screen";

const ANN = "agent Ann: a : 1, b : 2, c : 3\n";

function underlined(text) {
  return analyse(text).diagnostics.map(({ start, end }) => text.slice(start, end));
}

test.each([
  ["agent 1: a : 1 000, b : 1", "1 000", "agent 1: a : 1000, b : 1"],
  ["agent 1: a : 1_000", "1_000", "agent 1: a : 1000"],
  ["agent 1: a : $5", "$5", "agent 1: a : 5"],
  ["agent 1: (a, 5.50 €)", "5.50 €", "agent 1: (a, 5.50)"],
  ["agent 1: a : +5", "+5", "agent 1: a : 5"],
  ["agent 1: (a & b) : 2", "(a & b)", "agent 1: a & b : 2"],
  ["agent 1: c : 1, {a,b} : 2", "{a,b}", "agent 1: c : 1, a & b : 2"],
  ["agent 1:\n  items : 3", "items", 'agent 1:\n  "items" : 3'],
  ["agent 1: می\u200cخواهم : 1", "می\u200cخواهم", 'agent 1: "می\u200cخواهم" : 1'],
  ["agent 1: Sofa : 1\nagent 2: sofa : 1\ngive 2: sofa", "sofa", "agent 1: Sofa : 1\nagent 2: Sofa : 1\ngive 2: Sofa"],
  [`${ANN}items{a, b, c}`, "{a, b, c}", `${ANN}items a, b, c`],
  [`${ANN}items = a, b, c`, "=", `${ANN}items : a, b, c`],
  [`${ANN}give Ann: {a}`, "{a}", `${ANN}give Ann: a`],
  [`${ANN}allocation x:\nAnn = a, b`, "a, b", `${ANN}allocation x:\nAnn = {a, b}`],
  [`items a,\n  b, c\n${ANN}`, "b, c", `items a, b, c\n${ANN}`],
  [`items:\n  a\n  b\n  c\n${ANN}`, "a", `items: a, b, c\n${ANN}`],
  [`forbid Ann: a,\n  b,\n  c\n${ANN}`, "b,", `forbid Ann: a, b, c\n${ANN}`],
  [`${ANN}allocation x:\nAnn = {\n  a,\n  b\n}`, "a,", `${ANN}allocation x:\nAnn = {a, b}`],
])("%j", (text, slip, mended) => {
  expect(underlined(text)).toEqual([slip]);
  expect(fixed(text)[0]).toBe(mended);
  expect(codes(mended)).toEqual([]);
});

test.each(["1/2", "50%", "0x10", "1e", "2 3"])("%s is not a weight, and has no plain fix", (weight) => {
  const message = `'${weight}' is not a weight. Write a number such as 2, 12.5 or 1e3.`;
  expect(analyse(`agent 1: a : ${weight}`).diagnostics).toMatchObject([{ code: "syntax", message, fixes: [] }]);
});

test("lines are not joined over a comment", () => {
  expect(fixed(`items a, # first\n  b, c\n${ANN}`)).toEqual([]);
});

test("a 'limit *' below the gifts of several agents is one mistake", () => {
  expect(underlined(`${ANN}agent Bo: b : 1\ngive Ann: a\ngive Bo: b\nlimit *: 0`)).toEqual(["limit *: 0"]);
});

test("an allocation must leave room for the items that are given by rule", () => {
  const text = (bundle) => `${ANN}give Ann: a\nlimit Ann: 2\nallocation x:\nAnn = {${bundle}}`;
  expect(["b", "b, a", "b, c", "a, b, c"].map((bundle) => underlined(text(bundle)))).toEqual([[], [], ["c"], ["c"]]);
  expect(analyse(text("b, c")).diagnostics[0].message).toContain("may hold at most 2 items, and must get 1 by rule");
});

test("a name in another letter case gets no fix once it is written all over", () => {
  const text = (count) => `agent 1: A : 1, a : 1\n${"forbid 1: a\n".repeat(count - 1)}`;
  expect([1_000, 1_001].map((count) => fixed(text(count)).length)).toEqual([1, 0]);
});
