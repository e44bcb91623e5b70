import { expect, test } from "vitest";
import { withRules } from "../../server/src/language/added-rules";
import { analyse } from "../../server/src/language/analyse";
import { conflictLines } from "../../server/src/language/conflicts";

const BASE = "agent Ann: a : 1, b : 2, c : 3\nagent Bo: a : 1\n";
const added = (own, ...rules) => withRules(analyse(BASE + own), rules);

test.each([
  ["", ["give Ann: a"], "\ngive Ann: a\n"],
  ["give Ann: a", ["give Ann: b", " forbid Bo: c # why "], "give Ann: a\ngive Ann: b\nforbid Bo: c\n"],
  ["limit *: 1 # why\nlimit Bo: 1", ["limit *: 2"], "limit *: 2 # why\nlimit Bo: 1"],
  ['limit "Ann": 1\n', ["limit Ann: 2", "limit Ann: 3", "limit *: 1"], "limit Ann: 3\nlimit *: 1\n"],
  [
    "limit *: 1 of a, b\n",
    ["limit *: 2 of b, a", "limit *: 1 of a, c", "limit *: 2"],
    "limit *: 2 of b, a\nlimit *: 1 of a, c\nlimit *: 2\n",
  ],
  ["entitlement Bo: 2\n", ["entitlement Bo: 3"], "entitlement Bo: 3\n"],
  ["seats a, b: 1 to 2\nseats *: 1\n", ["seats b: 3", "seats *: 2"], "seats a: 1 to 2\nseats *: 2\nseats b: 3\n"],
  ["seats a: 1\nseats b: 2\nlimit *: 1", ["seats a, b: 3", "seats a: 4"], "seats b: 3\n\nlimit *: 1\nseats a: 4\n"],
])("%j with %j", (own, rules, expected) => {
  const { text, diagnostics } = added(own, ...rules);
  expect([text, diagnostics]).toEqual([BASE + expected, []]);
});

test.each([
  ["agent Cy: a : 1", "A rule starts with give, forbid"],
  ["seats: 2", "A rule starts with give, forbid"],
  ["", "A rule starts with give, forbid"],
  ["limit *: 1\nlimit Bo: 2", "A rule is one line."],
  ["limit *: at most 2", "Write 'at most 2' as '2'."],
  [
    "give Anne: a",
    "The rule 'give Anne: a' cannot be added. The agent 'Anne' has no 'agent' line. Did you mean 'Ann'?",
  ],
])("%j is refused", (rule, message) => expect(() => added("", rule)).toThrow(message));

test("a rule that conflicts is an error of the changed goal base", () =>
  expect(added("forbid Bo: a", "give Bo: a").diagnostics).toMatchObject([{ code: "conflicting-rules" }]));

test("fewer seats than a block fills leave the goal base solvable", () => {
  const { diagnostics, hasErrors } = added("seats a: 2\nallocation x:\nAnn = {a}\nBo = {a}\n", "seats a: 1");
  expect([hasErrors, diagnostics.map(({ code }) => code)]).toEqual([false, ["broken-rule"]]);
});

test("each of a problem's rules is traced to the line that states it", () => {
  const lines = [
    "seats *: 2",
    "seats b: 2",
    "limit *: 2",
    "limit Bo: 2",
    "limit *: 1 of a, b",
    "give Ann: a",
    "forbid Bo: b, c",
  ];
  const analysis = analyse(BASE + lines.map((line) => `${line} # why`).join("\n"));
  const rules = [
    { kind: "seats", item: 2 },
    { kind: "seats", item: 1 },
    { kind: "limit", agent: 0, limit: 0 },
    { kind: "limit", agent: 1, limit: 0 },
    { kind: "limit", agent: 1, limit: 1 },
    { kind: "give", agent: 0, item: 0 },
    { kind: "forbid", agent: 1, item: 2 },
  ];
  expect(rules.map((rule) => conflictLines(analysis, [rule]))).toMatchObject(
    lines.map((text, index) => [{ line: index + 3, text }]),
  );
  expect(conflictLines(analysis, [...rules, ...rules].toReversed()).map(({ text }) => text)).toEqual(lines);
});
