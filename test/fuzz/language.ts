// What holds for the parser and the formatter, whatever the text.
import assert from "node:assert/strict";
import fc from "fast-check";
import { decimalText } from "../../server/src/auction/decimal";
import type { Problem } from "../../server/src/auction/problem";
import { analyse } from "../../server/src/language/analyse";
import type { Analysis } from "../../server/src/language/analysis";
import { format } from "../../server/src/language/format";
import { canonicalName, writeName } from "../../server/src/language/names";
import { applyEdits } from "../../server/src/language/span";
import { refuseEarly } from "../../server/src/language/syntax/census";
import { anyText, applyEdit, edit, validGoalBase } from "./goal-bases";
import { property } from "./property";

const anyName = fc.string({
  unit: fc.oneof(fc.string({ unit: "binary", maxLength: 1 }), fc.constantFrom(...'a1 "\\“”„\n#')),
});
const editedText = fc.tuple(anyText, fc.array(edit, { minLength: 1, maxLength: 4 }));

export const LANGUAGE_PROPERTIES = [
  property("every notation is read as it was meant", validGoalBase, ({ text, goals }) => {
    const { problem, ...analysis } = analyse(text);
    assert.deepEqual(
      analysis.diagnostics.filter(({ severity }) => severity === "error"),
      [],
    );
    assert.deepEqual(
      analysis.goals.map(({ agent, cube, weight }) => [
        problem.agents[agent].name,
        new Set(cube.map((item) => problem.items[item])),
        decimalText(weight),
      ]),
      goals.map(({ agent, cube, weight }) => [agent, new Set(cube), weight]),
    );
  }),

  property("any name can be written and read back", anyName, (name) => {
    const { problem, diagnostics } = analyse(`agent ${writeName(name, "agent")}: ${writeName(name)} : 1`);
    assert.deepEqual(
      [diagnostics, problem.agents[0].name, problem.items],
      [[], canonicalName(name), [canonicalName(name)]],
    );
  }),

  property("any text gives a well-formed problem, and diagnostics within a line", anyText, (text) => {
    const { problem, diagnostics } = analyse(text);
    assertWellFormed(problem);
    refuseEarly(text);
    for (const { start, end, message } of diagnostics) {
      assert.ok(0 <= start && start < end && end <= text.length, `${message} at ${start} to ${end}`);
      assert.doesNotMatch(text.slice(start, end), /[\r\n]/);
      assert.doesNotMatch(message, /undefined|EOF|Numeral|token/);
    }
  }),

  property("analysing after an edit is the same as analysing afresh", editedText, ([text, edits]) => {
    const facts = ({ lines, problem, diagnostics, goals, rules }: Analysis) => ({
      lines,
      problem,
      diagnostics,
      goals,
      rules,
    });
    let analysis = analyse(text);
    for (const change of edits) {
      analysis = analyse(applyEdit(analysis.text, change), analysis);
      assert.deepEqual(facts(analysis), facts(analyse(analysis.text)));
    }
  }),

  property("merging a duplicate or dropping a repeated item keeps the problem", validGoalBase, ({ text }) => {
    const { problem, diagnostics } = analyse(text);
    for (const { code, fixes = [] } of diagnostics) {
      if (code !== "duplicate-goal" && code !== "repeated-item") continue;
      const mended = analyse(applyEdits(text, fixes[0].edits));
      assert.deepEqual([mended.hasErrors, plain(mended.problem)], [false, plain(problem)]);
      assert.ok(mended.diagnostics.length < diagnostics.length);
    }
  }),

  property("formatting is idempotent, and changes only spaces and never the problem", anyText, (text) => {
    const formatted = format(text);
    assert.equal(format(formatted), formatted);
    assert.equal(formatted.replace(/\s/g, ""), text.replace(/\s/g, ""));
    const meaning = ({ problem, allocations, diagnostics }: Analysis) => [
      problem,
      allocations.map((block) => block.toAllocation()),
      diagnostics.map(({ code }) => code),
    ];
    assert.deepEqual(meaning(analyse(formatted)), meaning(analyse(text)));
  }),

  property("formatting keeps comments and line ends", validGoalBase, ({ text, comments }) => {
    const formatted = format(text);
    assert.deepEqual(formatted.match(/# note.*|\/\/.*/g) ?? [], comments);
    assert.deepEqual(new Set(formatted.match(/\r\n?|\n/g)), new Set(text.match(/\r\n?|\n/g)));
  }),
];

/** With each weight in one form. */
export function plain({ items, agents }: Problem) {
  return {
    items,
    agents: agents.map((agent) => ({
      ...agent,
      goals: agent.goals.map(({ cube, weight }) => [cube, decimalText(weight)]),
    })),
  };
}

/** The promises of `Problem`, on which the solver relies. */
export function assertWellFormed({ items, agents }: Problem): void {
  const assertItems = (list: readonly number[]) =>
    assert.ok(list.every((item, index) => item > (list[index - 1] ?? -1) && item < items.length));
  const assertDistinct = (list: readonly unknown[]) => assert.equal(new Set(list).size, list.length);
  assertDistinct(items);
  assertDistinct(agents.map(({ name }) => name));
  assertDistinct(agents.flatMap(({ given }) => given));
  for (const { goals, given, forbidden, limit, entitlement } of agents) {
    [given, forbidden, ...goals.map(({ cube }) => cube)].forEach(assertItems);
    assertDistinct(goals.map(({ cube }) => cube.join()));
    assertDistinct([...given, ...forbidden]);
    assert.ok(goals.every(({ weight }) => weight.units > 0n));
    assert.ok(given.length <= (limit ?? Infinity) && entitlement >= 1 && entitlement <= 1000);
  }
}
