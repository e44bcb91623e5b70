import { expect, test } from "vitest";
import { formatting } from "../../../server/src/features/authoring/formatting";
import { quickFixes } from "../../../server/src/features/authoring/quick-fixes";
import { diagnostics } from "../../../server/src/features/diagnostics";
import { format } from "../../../server/src/language/format";
import { edited, open, URI } from "./editor";

const RICH = { textDocument: { publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] } } } };

/** Each title in the light bulb's menu, starred if it is preferred, with the text that it leaves. */
function menu(text) {
  const { analysis, position } = open(text);
  const actions = quickFixes(analysis, URI, { start: position, end: position });
  return actions.map(({ title, isPreferred, edit }) => [
    `${isPreferred ? "* " : ""}${title}`,
    edited(analysis, edit.changes[URI]),
  ]);
}

test("a misspelt item is changed or declared", () =>
  expect(menu("items piano\nagent 1: pa‸ino : 2")).toEqual([
    ["* Change to 'piano'", "items piano\nagent 1: piano : 2"],
    ["Declare 'paino'", "items piano, paino\nagent 1: paino : 2"],
  ]));

test("decimal commas are changed one by one or all at once, but a thousand is never guessed", () => {
  expect(menu("agent 1: a : 2,5‸, b : 1,000, c : 0,25")).toEqual([
    ["* Change to 2.5", "agent 1: a : 2.5, b : 1,000, c : 0,25"],
    ["Change all 2 numbers whose comma has one meaning", "agent 1: a : 2.5, b : 1,000, c : 0.25"],
  ]);
  expect(menu("agent 1: a : ‸1,000").map(([title]) => title)).toEqual(["Change to 1000", "Change to 1.000"]);
});

test("there is no fix away from a diagnostic", () => expect(menu("ag‸ent 1: a : 2,5")).toEqual([]));

test("a diagnostic counts UTF-16 columns, points to the other place, and holds no control characters", () => {
  const { analysis } = open('agent "\u001b": "🎹" : 1\r\n"🎹" : 2');
  expect(diagnostics(analysis, URI, { capabilities: RICH })).toMatchObject([
    {
      code: "duplicate-goal",
      severity: 2,
      range: { start: { line: 1, character: 0 }, end: { line: 1, character: 8 } },
      message: expect.stringContaining("'\\u001b' has this goal already, on line 1"),
      relatedInformation: [{ location: { uri: URI, range: { start: { line: 0, character: 11 } } } }],
    },
  ]);
});

test("tags and related places go only to a client that knows them", () => {
  const { analysis } = open("items a, b\nagent 1: a : 1, a : 2");
  const extras = (capabilities) =>
    diagnostics(analysis, URI, { capabilities }).map((found) =>
      ["tags", "relatedInformation"].filter((key) => key in found),
    );
  expect([extras(RICH), extras({})]).toEqual([
    [["tags"], ["relatedInformation"]],
    [[], []],
  ]);
});

test("the lines of a conflict are marked, and each names the others", () => {
  const { analysis } = open("agent 1: a & b : 1\nseats a: exactly 1\nlimit *: 2\nforbid 1: b");
  const conflict = [
    { kind: "seats", item: 0 },
    { kind: "forbid", agent: 0, item: 1 },
  ];
  expect(diagnostics(analysis, URI, { conflict })).toMatchObject([
    { code: "infeasible", range: { start: { line: 1 } }, message: expect.stringContaining("that on line 4") },
    { code: "infeasible", range: { start: { line: 3 } }, message: expect.stringContaining("that on line 2") },
  ]);
});

test("a habit is mended on every line at once, and a slip with two readings has no preferred fix", () => {
  expect(menu("‸1 (a, 4)\n2 (a, 1)").at(-1)).toEqual([
    "Make this an agent's line, in all 2 places",
    "agent 1: (a, 4)\nagent 2: (a, 1)",
  ]);
  expect(menu("agent 1: old ‸piano : 1").map(([title]) => title)).toEqual([
    "Put the name in double quotes",
    "Insert '&'",
  ]);
});

test("formatting a range leaves the other lines alone", () => {
  const { analysis, position } = open("agent 1:a:1\nagent 2:‸b:1\nagent 3:c:1\n");
  const edits = formatting(analysis, { start: position, end: position });
  expect(edited(analysis, edits)).toBe("agent 1:a:1\nagent 2: b : 1\nagent 3:c:1\n");
});

test("a great many changes come as one edit", () => {
  const { analysis } = open(`agent 1:\n${"a:1\n".repeat(3_000)}# end\n`);
  const edits = formatting(analysis);
  expect([edits.length, edited(analysis, edits)]).toEqual([1, format(analysis.text)]);
});
