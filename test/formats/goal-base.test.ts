import fc from "fast-check";
import { expect, it } from "vitest";
import { decimalText } from "../../server/src/auction/decimal";
import { brokenBundleRule } from "../../server/src/auction/rules";
import { worth } from "../../server/src/auction/valuation";
import { importedDocument } from "../../server/src/formats/documents";
import { goalBaseText } from "../../server/src/formats/goal-base";
import { importTable } from "../../server/src/formats/table/import";
import { analyse } from "../../server/src/language/analyse";
import { format } from "../../server/src/language/format";
import { bruteForce, problems, runs, subsets } from "../solver/support";

/** For each agent, whether it may hold each bundle, and what that is worth. */
const meaning = (problem) =>
  problem.agents.map(({ name, entitlement, goals }, agent) => [
    name,
    entitlement,
    subsets(problem.items.length).map((bundle) => [
      !brokenBundleRule(problem, agent, bundle),
      decimalText(worth(goals, bundle)),
    ]),
  ]);

it("writes a formatted text that reads back as the same problem", () => {
  const names = ["a", "Zoë", "钢琴", "🎹 stool", "true", 'a "b"', "x".repeat(47), "y".repeat(48), "z".repeat(99)];
  const drawn = fc.oneof(problems({ agents: 3, items: 4 }), problems({ agents: 3, items: 4, seats: true }));
  const property = fc.property(drawn, fc.shuffledSubarray(names, { minLength: 6 }), (unnamed, items) => {
    const problem = { ...unnamed, items: items.slice(0, unnamed.items.length) };
    const text = goalBaseText(problem);
    const read = analyse(text);
    expect(format(text)).toBe(text);
    // The order of limits and the numbers of choices may change, so the two are compared by what they mean.
    if (read.hasErrors) return void expect(bruteForce(problem)).toBeUndefined();
    expect([read.problem.items, read.problem.seats]).toEqual([problem.items, problem.seats]);
    expect(meaning(read.problem)).toEqual(meaning(problem));
  });
  fc.assert(property, runs(100));
});

it("writes * for what most items or all agents have in common, and a choice's goals together", () => {
  const rules =
    "seats a, b: 2\nseats c: 1 to 2\nlimit 1: 1\nlimit 2: 1\nlimit 3: exactly 2\nlimit *: 1 of a, b\nlimit 2: 1 of b, c";
  const { problem } = analyse(`agent 1: a : 1 | b & c : 2, c : 3\nagent 2: a : 1\nagent 3: a : 1\n${rules}`);
  const [first, ...others] = problem.agents;
  const shuffled = { ...first, goals: [0, 2, 1].map((goal) => first.goals[goal]) };
  expect(goalBaseText({ ...problem, agents: [shuffled, ...others] }).split("\n\n")).toEqual([
    "items a, b, c",
    "seats *: 2\nseats c: 1 to 2",
    "agent 1:\n  a       : 1\n  | b & c : 2\n  c       : 3",
    "agent 2:\n  a : 1",
    "agent 3:\n  a : 1",
    "limit *: 1\nlimit *: 1 of a, b\nlimit 2: 1 of b, c\nlimit 3: exactly 2\n",
  ]);
});

it("writes an import with its names quoted where they must be", async () => {
  const table = await importTable('name,true,"12"" record",R&D,true & R&D\nAnn Lee,1,2.50,3,10\n7,,1,,\n');
  expect(importedDocument(table)).toBe(`# Imported from a table.
# Rows are agents and columns are items. Cells are values.
# A bundle's weight is what it is worth beyond the smaller bundles inside it.

items "true", "12\\" record", "R&D"

agent "Ann Lee":
  "true"         : 1
  "12\\" record"  : 2.5
  "R&D"          : 3
  "true" & "R&D" : 6

agent 7:
  "12\\" record" : 1
`);
});
