// What holds for the parser and the formatter, whatever the text.
import assert from "node:assert/strict";
import fc from "fast-check";
import { decimalText } from "../../server/src/auction/decimal";
import type { Problem } from "../../server/src/auction/problem";
import { obeysRules } from "../../server/src/auction/rules";
import { hasAlternatives, utilities, worth } from "../../server/src/auction/valuation";
import { goalBaseText } from "../../server/src/formats/goal-base";
import { analyse } from "../../server/src/language/analyse";
import type { Analysis } from "../../server/src/language/analysis";
import { format } from "../../server/src/language/format";
import { canonicalName, writeName } from "../../server/src/language/names";
import { applyEdits } from "../../server/src/language/span";
import { refuseEarly } from "../../server/src/language/syntax/census";
import { anyText, applyEdit, edit, ruledGoalBase, validGoalBase } from "./goal-bases";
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

  property(
    "a bundle is worth the sum over choices of the heaviest goal that is met",
    validGoalBase,
    ({ text, goals }) => {
      const { problem } = analyse(text);
      const bundle = [...problem.items.keys()].filter((item) => (item + text.length) % 3 > 0);
      const held = bundle.map((item) => problem.items[item]);
      for (const { name, goals: read } of problem.agents) {
        const choices: number[] = [];
        for (const { cube, weight, isAlternative } of goals.filter(({ agent }) => agent === name)) {
          const value = cube.every((item) => held.includes(item)) ? Number(weight) : 0;
          choices.push(isAlternative ? Math.max(choices.pop(), value) : value);
        }
        assert.equal(decimalText(worth(read, bundle)), String(choices.reduce((sum, value) => sum + value, 0)));
      }
    },
  ),

  property("a problem is written so that it allows the same allocations, at the same worth", ruledGoalBase, (text) => {
    const { problem } = analyse(text);
    const written = goalBaseText(problem);
    const again = analyse(written).problem;
    assert.equal(format(written), written);
    for (const allocation of allAllocations(problem)) {
      const [before, after] = [problem, again].map((read) => [
        obeysRules(read, allocation),
        utilities(read, allocation),
      ]);
      assert.deepEqual(after, before);
    }
  }),

  property("rules that are said to conflict leave no allocation", ruledGoalBase, (text) => {
    const { problem, hasErrors, ruleLines } = analyse(text);
    // A rule that is left out for its error is not among those that the problem can be tried with.
    const listed = (line) => (line.kind === "give" || line.kind === "forbid" ? line.items.length : 1);
    const stated = text.match(/^(?:give|forbid|limit|seats) /gm)?.length ?? 0;
    if (!hasErrors || ruleLines.reduce((sum, line) => sum + listed(line), 0) < stated) return;
    assert.ok(!allAllocations(problem).some((allocation) => obeysRules(problem, allocation)));
  }),

  property(
    "a block breaks a rule if, with the gifts, it passes a ban, a limit or the seats",
    fc.tuple(ruledGoalBase, fc.nat()),
    ([text, pick]) => {
      const { problem, hasErrors } = analyse(text);
      if (hasErrors) return;
      const allocations = allAllocations(problem);
      const bundles = allocations[pick % allocations.length];
      const lines = bundles.map((bundle, agent) => `${agent} = {${bundle.map((item) => problem.items[item]).join()}}`);
      const blocks = analyse(`${text}\nallocation x:\n${lines.join("\n")}`);
      const upTo = (range) => range && { ...range, least: 0 };
      const relaxed = {
        ...problem,
        seats: problem.seats.map(upTo),
        agents: problem.agents.map((agent) => ({ ...agent, limits: agent.limits.map(upTo) })),
      };
      const withGifts = bundles.map((bundle, agent) =>
        [...new Set([...bundle, ...problem.agents[agent].given])].sort(),
      );
      assert.equal(blocks.hasErrors || blocks.allocations[0].breaksRule, !obeysRules(relaxed, withGifts));
    },
  ),

  property("every quick fix is a list of edits in order", anyText, (text) => {
    for (const { edits } of analyse(text).diagnostics.flatMap(({ fixes = [] }) => fixes)) {
      const offsets = [0, ...edits.flatMap(({ start, end }) => [start, end]), text.length];
      assert.deepEqual(
        offsets,
        offsets.toSorted((a, b) => a - b),
      );
      assert.notEqual(applyEdits(text, edits), text);
    }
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
    const facts = ({ lines, problem, diagnostics, goals, ruleLines }: Analysis) => ({
      lines,
      problem,
      diagnostics,
      goals,
      ruleLines,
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
      const meaning = (read: Problem) => [
        read.items,
        read.seats,
        utilities(
          read,
          read.agents.map(() => [...read.items.keys()]),
        ).map(decimalText),
      ];
      assert.deepEqual([mended.hasErrors, meaning(mended.problem)], [false, meaning(problem)]);
      // A choice whose two alternatives are merged becomes a goal that stands alone.
      if (problem.agents.some(({ goals }) => hasAlternatives(goals))) continue;
      assert.deepEqual(plain(mended.problem), plain(problem));
      assert.ok(mended.diagnostics.length < diagnostics.length);
    }
  }),

  property("formatting is idempotent, and changes only spaces and never the problem", anyText, (text) => {
    const formatted = format(text);
    assert.equal(format(formatted), formatted);
    assert.equal(formatted.replace(/\s/g, ""), text.replace(/\s/g, ""));
    const meaning = ({ problem, allocations, diagnostics }: Analysis) => [
      problem,
      allocations.map((block) => block.bundles()),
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

/** Every way to give each agent a bundle, whatever the rules. */
function allAllocations({ items, agents }: Problem): number[][][] {
  const bundles = Array.from({ length: 2 ** items.length }, (_, bits) =>
    [...items.keys()].filter((item) => bits & (1 << item)),
  );
  return agents.reduce((partial) => partial.flatMap((start) => bundles.map((bundle) => [...start, bundle])), [[]]);
}

/** With each weight in one form. */
export function plain({ items, seats, agents }: Problem) {
  return {
    items,
    seats,
    agents: agents.map((agent) => ({
      ...agent,
      goals: agent.goals.map(({ cube, weight, choice }) => [cube, decimalText(weight), choice]),
    })),
  };
}

/** The promises of `Problem`, on which the solver relies. */
export function assertWellFormed({ items, seats, agents }: Problem): void {
  const assertItems = (list: readonly number[]) =>
    assert.ok(list.every((item, index) => item > (list[index - 1] ?? -1) && item < items.length));
  const assertDistinct = (list: readonly unknown[]) => assert.equal(new Set(list).size, list.length);
  assertDistinct(items);
  assertDistinct(agents.map(({ name }) => name));
  assert.equal(seats.length, items.length);
  seats.forEach((range, item) =>
    assert.ok(agents.filter(({ given }) => given.includes(item)).length <= (range?.most ?? 1)),
  );
  for (const { goals, given, forbidden, limits, entitlement } of agents) {
    [given, forbidden, ...goals.map(({ cube }) => cube), ...limits.map((limit) => limit.items ?? [])].forEach(
      assertItems,
    );
    assertDistinct(goals.map(({ cube, choice }) => `${choice} ${cube.join()}`));
    assertDistinct([...given, ...forbidden]);
    assert.ok(goals.every(({ weight }) => weight.units > 0n));
    assert.ok([...limits, ...seats].every((range) => !range || range.least <= range.most));
    assert.ok(entitlement >= 1 && entitlement <= 1000);
  }
}
