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
  ["agent 1: (a /\\ b, 3), (>, 1), (a \\land c, 2)", "/\\", "agent 1: (a ∧ b, 3), (⊤, 1), (a ∧ c, 2)"],
  ["agent 1: $(a \\wedge b, 3), (\\top, 1)$", "$", "agent 1: (a ∧ b, 3), (⊤, 1)"],
  ["1\t(a, 4),(a^b, 3)", "1", "agent 1: (a, 4),(a∧b, 3)"],
  ["1 & $(a, 4), (a \\wedge b, 3)$ \\\\", "1", "agent 1: (a, 4), (a ∧ b, 3)"],
  ["Ann & (a, 4), (b, 3)", "Ann", "agent Ann: (a, 4), (b, 3)"],
  [`${ANN}agent Bo: a with b : 3`, "with", `${ANN}agent Bo: a & b : 3`],
  ["G1 = {(a, 4), (b, 3)}", "G1", "agent G1: (a, 4), (b, 3)"],
  ["agent 1: {(a, 4), (b, 3)}", "{", "agent 1: (a, 4), (b, 3)"],
  ["agent 1: (T, 1), (a, 2)", "T", "agent 1: (⊤, 1), (a, 2)"],
  ["items a\nagent 1: (T, 1), (a, 2)", "T", "items a\nagent 1: (⊤, 1), (a, 2)"],
  ["agent 1: a | b & c : 3", "|", "agent 1: a : 3 | b & c : 3"],
  ["agent 1: (a \\vee b, 3)", "\\vee", "agent 1: (a, 3) | (b, 3)"],
  ["agent 1: a : 3 or b : 2", "or", "agent 1: a : 3 | b : 2"],
  ["agent 1: a : 3, | b : 2", ", |", "agent 1: a : 3 | b : 2"],
  ["agent 1: a : 3 |\n  b : 2", "|", "agent 1: a : 3\n  | b : 2"],
  ["agent 1:\n  | a : 3\n  | b : 2", "|", "agent 1:\n  a : 3\n  | b : 2"],
  ["agent 1: a : 3 | b : 1\n  | a : 5, c : 1", "a : 5", "agent 1: a : 5 | b : 1\n  c : 1"],
  [`${ANN}capacity a: 3`, "capacity", `${ANN}seats a: 3`],
  [`${ANN}capacity Ann: 3`, "capacity", `${ANN}limit Ann: 3`],
  [`${ANN}min Ann: 1`, "min", `${ANN}limit Ann: at least 1`],
  [`${ANN}weight bench : 3`, "weight bench", `${ANN}"weight bench" : 3`],
  [`${ANN}seats: 3`, "seats", `${ANN}seats *: 3`],
  [`${ANN}seats Ann: 3`, "Ann", `${ANN}limit Ann: 3`],
  [`${ANN}limit a: 3`, "a", `${ANN}seats a: 3`],
  [`${ANN}limit everyone: 3`, "everyone", `${ANN}limit *: 3`],
  [`${ANN}limit *: at most 1 of a, b`, "at most 1", `${ANN}limit *: 1 of a, b`],
  [`${ANN}limit *: 1-2`, "1-2", `${ANN}limit *: 1 to 2`],
  [`${ANN}limit *: 1..2`, "1..2", `${ANN}limit *: 1 to 2`],
  [`${ANN}limit *: 2 to 1`, "2 to 1", `${ANN}limit *: 1 to 2`],
  [`${ANN}seats a: >= 1`, ">= 1", `${ANN}seats a: at least 1`],
  [`${ANN}limit *: 1 from a, b`, "from", `${ANN}limit *: 1 of a, b`],
  [`${ANN}limit *: 1 of a or b`, "or", `${ANN}limit *: 1 of a, b`],
])("%j", (text, slip, mended) => {
  expect(underlined(text)).toEqual([slip]);
  expect(fixed(text)[0]).toBe(mended);
  expect(codes(mended)).toEqual([]);
});

test.each(["1/2", "50%", "0x10", "1e", "2 3", "1,5kg"])("%s is not a weight, and has no plain fix", (weight) => {
  const message = `'${weight}' is not a weight. Write a number such as 2, 12.5 or 1e3.`;
  expect(analyse(`agent 1: a : ${weight}`).diagnostics).toMatchObject([{ code: "syntax", message, fixes: [] }]);
});

test.each(["a b", "a b c", "a /\\ b", "a -> b", "a / b", "a v b", "a and b", "a 2 b", "x + y", "x[1]", "x\ty"])(
  "no fix makes an item of %j",
  (cube) => expect(fixed(`${ANN}agent 2: (${cube}, 3)`).filter((text) => /"|\bv &/.test(text))).toEqual([]),
);

test.each(["a stool", "salt and pepper", "C++", "A/V room", "Room 1 - morning"])("%j can be a name", (name) =>
  expect(fixed(`${ANN}agent 2: ${name} : 3`)).toContain(`${ANN}agent 2: "${name}" : 3`),
);

test.each(["agent 1: T & a : 1", "agent 1: S : 1, T : 1", "items T\nagent 1: T : 1", "agent 1: T : 1\nseats T: 2"])(
  "T is an item in %j",
  (text) => expect(codes(text)).toEqual([]),
);

test.each([
  "\tsofa\tlamp\nAnn\t1\t2\nBo\t3\t4",
  "name,sofa,lamp\r\nAnn,1,2\r\nBo,,4",
  "Name;Sofa\nAnn;1,5\nBo;2",
  "Estate\t\t\n\t\t\nagent\tbundle\tvalue\nAnn\tsofa & lamp\t$3",
  "Time\tName\tQ: 1 pottery\n2024/01/02 10:31:22\tAnn\tyes",
  `name\tsofa\tlamp${"\nAnn Lee\t1\t2".repeat(1_500)}`,
])("pasted table %# is one mistake", (cells) => {
  const text = `${ANN}${cells}\n\nlimit *: 1`;
  const found = analyse(text).diagnostics;
  expect(found.map((mistake) => text.slice(mistake.cells?.start, mistake.cells?.end))).toEqual([cells]);
});

test.each(["sofa\t2\nlamp\t3", "a, b, 3\nb, c, 4", "1\t(a, 4), (b, 3)\n2\t(a, 1), (b, 2)"])("%j is no table", (lines) =>
  expect(analyse(ANN + lines).diagnostics.filter(({ cells }) => cells)).toEqual([]),
);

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
