// Results with seats, clashes, minimums and alternatives, and results without an allocation, wherever they are shown.
import { describe, expect, test } from "vitest";
import { resultLines } from "../../server/src/cli/result-text";
import { explanation } from "../../server/src/features/explanation";
import { renderResult } from "../../server/src/features/render-result";
import { conflictLines } from "../../server/src/language/conflicts";
import { solveReport } from "../../server/src/report/solve-report";
import { allocated, hoverAt, withHints } from "./solved";

const explain = ({ analysis, result }) => explanation(analysis, result);
const linesOf = (analysis) => (rules) => conflictLines(analysis, rules);
const terminal = ({ analysis, result }) =>
  resultLines(result.problem, result.solution, (_, text) => text, linesOf(analysis)).join("\n");

const CLASS = `agent Ida:
  pottery : 5
  drama : 4
  choir : 1
agent Jon:
  pottery : 6
  choir : 2
agent Kai:
  pottery : 3
  drama : 3
  | choir : 1
  | chess : 2
seats pottery: 2 # two wheels
seats *: 1 to 3
limit *: 1 of pottery, drama
limit Jon: 1
`;
const BUNDLES = { Ida: "pottery choir", Jon: "pottery", Kai: "drama chess" };

describe("a class with seats", () => {
  test("hints say why each goal adds nothing, and how many seats are filled", () => {
    expect(withHints(allocated(CLASS, BUNDLES))).toMatchInlineSnapshot(`
      "agent Ida: ‹utility 6 · gets {pottery, choir}›
        pottery : 5 ‹✓›
        drama : 4 ‹✗ clashes with pottery›
        choir : 1 ‹✓›
      agent Jon: ‹utility 6 · gets {pottery}›
        pottery : 6 ‹✓›
        choir : 2 ‹✗ over the limit›
      agent Kai: ‹utility 3 · gets {drama, chess (spare)}›
        pottery : 3 ‹✗ pottery full›
        drama : 3 ‹✓›
        | choir : 1 ‹✗ a better one counts›
        | chess : 2 ‹✗ a better one counts›
      seats pottery: 2 # two wheels ‹filled: 2 of 2›
      seats *: 1 to 3 ‹filled: 3 of 9›
      limit *: 1 of pottery, drama
      limit Jon: 1
      "
    `);
  });

  test.each([
    ["drama : |4", "is not met: it clashes with pottery."],
    ["choir : |2", "is not met: the limit of 1 item leaves no room."],
    ["pottery : |3", "is not met: pottery is full; it clashes with drama."],
    ["chess : |2", "is met, but a better alternative counts, drama (3)."],
    ["seats |pottery", "**Item pottery** has **2 of 2 seats filled**: Ida, Jon."],
    ["|seats *", "every item without a seats rule of its own goes to 1 to 3 agents.\n\n3 of 9 seats filled."],
    ["|limit *", "every agent may hold at most 1 of pottery, drama"],
    ["agent |Jon", "✓ Envy-free within the rules · ✗ Envies Ida · "],
    ["agent |Kai", "Utility **3** = 3 (drama), of at most 5"],
  ])("the hover at %j", (around, expected) => {
    expect(hoverAt(allocated(CLASS, BUNDLES), around)).toContain(expected);
  });

  test("the terminal has the favourites and the roster, and leads with envy within the rules", () => {
    expect(terminal(allocated(CLASS, BUNDLES))).toMatchInlineSnapshot(`
      "Nash welfare 108, proven optimal
      Agents by the best that they get: first favourite 3.

      Agent  Utility  Items
      Ida          6  pottery, choir
      Jon          6  pottery
      Kai          3  drama (spare: chess)

      Item     Filled  Holders
      pottery  2 of 2  Ida, Jon
      drama    1 of 3  Kai
      choir    1 of 3  Ida
      chess    1 of 3  Kai

      Envy-free within the rules: not for agent Kai
      Envy-free: not for agents Jon, Kai
      Envy-free up to one item: yes
      Proportional: yes
      Searched 1 node in 1.0 ms (auto)."
    `);
  });

  test("the view has them too", () => {
    const { roster, favourites, agents, hasRulesOnEnvy } = explain(allocated(CLASS, { ...BUNDLES, Jon: "choir" }));
    expect(roster[0]).toMatchObject({ item: "pottery", holders: [0], filled: "1 of 2", seats: 2, wantedBy: 3 });
    expect(favourites).toEqual([
      { label: "First favourite", count: 2 },
      { label: "Second favourite", count: 1 },
    ]);
    expect([hasRulesOnEnvy, agents[1].envyFreeWithinRules]).toEqual([true, false]);
    expect(agents[2].unmet.goals.map(({ cube, isMiss }) => [cube, isMiss])).toEqual([
      ["pottery", true],
      ["chess", false],
      ["choir", false],
    ]);
  });

  test("a spare item that fills a minimum is named as what stands in the way", () => {
    const text = "items a, b\nagent 1: a : 5\nseats a: 2\nseats b: exactly 1\nlimit 1: 1";
    expect(hoverAt(allocated(text, { 1: "b" }), "a : |5")).toContain("the limit of 1 item leaves no room");
  });

  test("a block is held against the result as differences, unless it leaves a minimum unmet", () => {
    const block = (kai) => `${CLASS}allocation x:\nIda = {drama, choir}\nJon = {pottery}\nKai = {${kai}}`;
    const [whole] = explain(allocated(block("pottery, chess"), BUNDLES)).allocations;
    expect(whole).toMatchObject({ complete: true, competes: true });
    expect(whole.difference.agents.map(({ name, change }) => `${name} ${change}`)).toEqual([
      "Ida −1 (17%)",
      "Kai +2 (67%)",
    ]);
    expect(hoverAt(allocated(block("pottery, chess"), BUNDLES), "allocation |x")).toContain(
      "It moves pottery from Ida to Kai; drama from Kai to Ida.",
    );
    expect(hoverAt(allocated(block("pottery, choir"), BUNDLES), "allocation |x")).toContain("leaves a minimum unmet");
  });

  test("the JSON names the 20 bundles that are most envied", () => {
    const names = Array.from({ length: 30 }, (_, index) => `p${index}`);
    const rivals = names.map((name) => `agent ${name}: ${name} : 1\n`).join("");
    const text = `agent x: ${names.map((name, index) => `${name} : ${index + 1}`)}\n${rivals}seats *: 1`;
    const { result } = allocated(text, Object.fromEntries(names.map((name) => [name, name])));
    const { agents, roster } = solveReport(result.problem, result.solution);
    expect(agents[0].envies.map(({ name }) => name)).toEqual(names.slice(10));
    expect(roster[3]).toEqual({ item: "p3", holders: ["p3"] });
  });
});

describe("without an allocation", () => {
  const conflict = [
    { kind: "seats", item: 1 },
    { kind: "limit", agent: 1, limit: 0 },
  ];
  const infeasible = () => allocated(CLASS, {}, { status: "infeasible", obeysRules: false, gap: null, conflict });
  const stopped = () => allocated(CLASS, {}, { status: "time-limit", obeysRules: false, gap: null });

  test("an infeasible result names its lines in every form", () => {
    const { analysis, result } = infeasible();
    expect(terminal({ analysis, result })).toMatchInlineSnapshot(`
      "No allocation obeys the rules. These cannot hold together; loosen or remove one of them:

        line 14: seats *: 1 to 3
        line 16: limit Jon: 1
      Searched 1 node in 1.0 ms (auto)."
    `);
    expect(renderResult(result, "markdown", linesOf(analysis))).toContain("- line 16: limit Jon: 1");
    expect(explain({ analysis, result }).conflict.map(({ text, range }) => [text, range.start.line])).toEqual([
      ["seats *: 1 to 3", 13],
      ["limit Jon: 1", 15],
    ]);
    expect(JSON.parse(renderResult(result, "json", linesOf(analysis)))).toMatchObject({
      obeysRules: false,
      conflict: [{ line: 14, text: "seats *: 1 to 3" }, { line: 16 }],
    });
    expect(solveReport(result.problem, result.solution).conflict).toEqual([
      { line: null, text: "drama goes to 1 to 3 agents" },
      { line: null, text: "Jon may hold at most 1 item" },
    ]);
  });

  test.each([
    [infeasible, "No allocation obeys the rules", "bad"],
    [stopped, "No allocation found yet · stopped at the time limit", "caution"],
  ])("nothing presents the empty bundles as a result %#", (make, summary, tone) => {
    const document = make();
    expect(document.result).toMatchObject({ summary, tone });
    expect(hoverAt(document, "agent |Ida")).toContain(summary);
    expect(explain(document)).toMatchObject({ hasAllocation: false, agents: [], roster: [] });
    const shown = [withHints(document), terminal(document), renderResult(document.result, "markdown")];
    expect(shown.join()).not.toMatch(/[✓✗]|served|Left out|Nash welfare|filled/);
  });
});

test("with many agents, the headline leads with those served, and the product follows", () => {
  const text = Array.from({ length: 60 }, (_, agent) => `agent a${agent}: p${agent % 12} : 9\n`).join("");
  const { result } = allocated(text, Object.fromEntries([...Array(12).keys()].map((n) => [`a${n}`, `p${n}`])));
  expect(result.headline).toBe("12 of 60 agents served, geometric mean 9");
  expect(result.details()).toContain("The product of the served agents' utilities is 282,429,536,481.");
});

test.each([
  ["agent Ann: car : 3\nagent Bo: car : 5", "The agents' totals differ, which can decide who is left out."],
  ["agent Ann: car : 5\nagent Bo: car : 5\nentitlement Bo: 2", "The agents' entitlements differ"],
  ["agent Ann: car : 5\nagent Bo: car : 5", undefined],
])("a result that leaves someone out says when scale has a part in that: %j", (text, note) => {
  const document = allocated(text, { Bo: "car" });
  for (const shown of [document.result.details().join(" "), terminal(document)]) {
    if (note) expect(shown).toContain(note);
    else expect(shown).not.toContain("differ");
  }
});

test.each([
  ["time-limit", 1e-9, "good", "Nash welfare 2 · practically optimal, within a billionth of the best possible"],
  ["cancelled", 4e-5, "good", "Nash welfare 2 · practically optimal, within 0.004% of the best possible"],
  ["optimal", 1.2e-11, "good", "Nash welfare 2 · optimal to within a billionth"],
  ["good-enough", 0.01, "good", "Nash welfare 2 · good enough, within 1% of the best possible"],
  [
    "time-limit",
    0.2,
    "caution",
    "Not proven: stopped at the time limit, within 20% of the best possible · Nash welfare 2",
  ],
  ["cancelled", 3, "caution", "Not proven: cancelled, and may be far from the best possible · Nash welfare 2"],
  ["cancelled", null, "caution", "Not proven: cancelled, and more agents might be served · Nash welfare 2"],
])("a stop says how close it is: %s at a gap of %d", (status, gap, tone, summary) => {
  expect(allocated("agent 1: a : 2", { 1: "a" }, { status, gap }).result).toMatchObject({ tone, summary });
});

test.each([
  [1, "cancelled, and 1 more agent might be served"],
  [9, "cancelled, and up to 9 more agents might be served"],
])("a stop says how many more agents might be served: %i", (servedGap, words) => {
  const { result } = allocated("agent 1: a : 2", { 1: "a" }, { status: "cancelled", gap: null, servedGap });
  expect(result.summary).toContain(words);
  expect(solveReport(result.problem, result.solution).servedGap).toBe(servedGap);
});

test.each([
  [{ seed: 7 }, "proven optimal\nTies were broken by lot, with seed 7."],
  [{ amongEnvyFree: true }, "Nash welfare 2, proven best among the envy-free allocations"],
  [{ amongEnvyFree: true, status: "infeasible", obeysRules: false }, "No allocation is envy-free.\nSearched"],
  [{ amongEnvyFree: true, status: "cancelled", obeysRules: false }, "No envy-free allocation was found, cancelled"],
])("a result that was chosen in another way says so: %j", (how, expected) => {
  const document = allocated("agent 1: a : 2", { 1: "a" }, how);
  expect(terminal(document)).toContain(expected);
  expect(solveReport(document.result.problem, document.result.solution)).toMatchObject(how);
});
