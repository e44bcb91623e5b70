import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { appendOptimum } from "../../server/src/features/append-optimum";
import { codeLenses } from "../../server/src/features/code-lenses";
import { explanation } from "../../server/src/features/explanation";
import { hover } from "../../server/src/features/hover/hover";
import { toPosition, toSpan } from "../../server/src/features/positions";
import { renderResult } from "../../server/src/features/render-result";
import { nodesToDraw, searchTree } from "../../server/src/features/search-tree";
import { analyse } from "../../server/src/language/analyse";
import { writeName } from "../../server/src/language/names";
import { crowd, EXAMPLE, RULES, solve, solved, withHints } from "./solved";

const explain = ({ analysis, result }) => explanation(analysis, result);
const textAt = (analysis, range) => analysis.text.slice(toSpan(analysis, range).start, toSpan(analysis, range).end);

describe("the explanation", () => {
  test("splits a utility into goals, and points at their text", () => {
    const document = solved(RULES);
    const { agents, headline, details } = explain(document);
    expect(headline).toBe("Nash welfare 0: 2 of 3 agents served, with product 1,600");
    expect(details[0]).toBe("Left out: Cy. No allocation serves more agents.");
    expect(agents[0]).toMatchObject({
      rules: ["may hold at most 2 items"],
      utility: { text: "40", value: 40 },
      most: { text: "40" },
      met: { goals: [{ cube: "piano & stool", reason: null }], rest: null },
      unmet: { goals: [{ cube: "car", reason: "a rule gives car to Bo" }, { cube: "sofa" }] },
      opinions: [
        { agent: 1, worth: { text: "30" }, envy: "up-to-one-item" },
        { agent: 2, worth: { text: "5" }, envy: "none" },
      ],
      proportionalShare: { text: "37.5" },
    });
    const ranges = [agents[0].range, agents[0].unmet.goals[0].range];
    expect(ranges.map((range) => textAt(document.analysis, range))).toEqual(["Ann", "car : 30"]);
  });

  test("sets the file's blocks beside the optimum", () => {
    expect(explain(solved(EXAMPLE)).allocations).toMatchObject([
      { name: "A0", complete: false, current: "0", achievable: "120" },
      { name: "A1", current: "10", achievable: "25", comparison: "It can be completed to the optimum, 25." },
    ]);
  });

  test("accounts for the goals that it leaves out", () => {
    const goals = Array.from({ length: 100 }, (_, item) => `p${item} : ${item + 1}`);
    const [{ met }] = explain(solved(`agent 1: ${goals.join(", ")}`)).agents;
    expect(met.goals.length + met.rest.count).toBe(100);
    expect(met.goals.reduce((sum, { weight }) => sum + weight.value, met.rest.weight.value)).toBe(5050);
  });

  test("grows with the goals, not with the pairs of agents", () => {
    expect(explain(crowd(2000)).agents.flatMap(({ opinions }) => opinions)).toHaveLength(2000);
  });
});

test("the search tree of the thesis's example starts at g = 0, h = 120 and ends at the optimum", () => {
  const { problem } = analyse(EXAMPLE);
  const trace = (traceNodes) => searchTree(problem, solve(problem, { algorithm: "textbook", traceNodes }));
  const { nodes, optimum, summary, truncation } = trace(nodesToDraw(problem));
  expect(nodes[0]).toMatchObject({
    assignment: null,
    g: { text: "0", detail: "1 of 2 served, product 1" },
    h: { text: "120" },
  });
  expect([nodes[optimum].g, truncation]).toEqual([{ text: "25", detail: null }, null]);
  expect(summary).toBe(`The search explored ${nodes.length} of the full tree's 15 nodes to prove the optimum.`);
  expect(trace(4)).toMatchObject({ optimum: null, truncation: "Only the first 3 nodes are drawn." });
});

test("optimal, stopped early, infeasible, running and failed have different lenses", () => {
  const titles = (state, hasEditorCommands) =>
    codeLenses(analyse(EXAMPLE), { uri: "u", summary: "same", ...state }, hasEditorCommands)
      .map(({ command }) => command.title)
      .join();
  const states = [
    { state: "unsolved" },
    { state: "solving" },
    { state: "solved", tone: "good" },
    { state: "solved", tone: "caution" },
    { state: "solved", tone: "bad" },
    { state: "failed" },
  ];
  for (const client of [true, false]) expect(new Set(states.map((state) => titles(state, client))).size).toBe(6);
});

test("a result as Markdown", () => {
  const stats = { algorithm: "auto", nodes: 1200, milliseconds: 60_000 };
  const { result } = solved(EXAMPLE, { status: "time-limit", gap: 0.0204, stats });
  expect(renderResult(result, "markdown")).toMatchInlineSnapshot(`
    "**Nash welfare 25**, stopped at the time limit, within 2.1% of the best possible.

    | Agent | Bundle | Utility | Envy-free | Up to one item | Proportional |
    | :---- | :----- | ------: | :-------- | :------------- | :----------- |
    | 1     | pa     |       5 | yes       | yes            | yes          |
    | 2     | pb, pc |       5 | yes       | yes            | no           |

    The geometric mean of the utilities is 5. The best possible has a geometric mean that is at most 2.1% higher. A longer time limit may find a better allocation, or prove this one. The search took 60.0 s (auto, 1,200 nodes).
    "
  `);
});

describe("the optimum as an allocation block", () => {
  const append = ({ analysis, result }) => {
    const { edit, range } = appendOptimum(analysis, result);
    const after = analyse(analysis.text + edit.newText);
    return { after, block: textAt(after, range) };
  };

  test.each([
    ["agent 1: a : 1", "agent 1: a : 1\n\nallocation optimum:\n  1 = {a}\n"],
    ["agent 1: a : 1\r\n", "agent 1: a : 1\r\n\r\nallocation optimum:\r\n  1 = {a}\r\n"],
    [
      "agent 1: a : 1\nallocation optimum:\n\n",
      "agent 1: a : 1\nallocation optimum:\n\nallocation optimum-2:\n  1 = {a}\n",
    ],
  ])("follows one blank line: %j", (before, expected) => {
    const { after, block } = append(solved(before));
    expect(after.text).toBe(expected);
    expect(block).toMatch(/^allocation optimum.*\{a\}$/s);
  });

  test("is not called that unless it is proven", () => {
    expect(append(solved("agent 1: a : 1", { status: "cancelled" })).block).toMatch(/^allocation best-found:/);
  });

  test("reads back as the same allocation, whatever the names", () => {
    const names = fc.uniqueArray(fc.stringMatching(/^[a-z0-9"\\#{}=, ]{0,5}[a-z0-9]$/), { minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(names, (drawn) => {
        const [ann, bo, sofa, lamp] = drawn.map((name) => writeName(name));
        const document = solved(`agent ${ann}: ${sofa} & ${lamp} : 2\nagent ${bo}: ${lamp} : 1`);
        const { after } = append(document);
        expect([after.hasErrors, after.allocations[0].bundles()]).toEqual([false, document.result.bundles]);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

test.each(["[x](command:evil)", "<img src=x>", "$(zap)", "**a** | `b`", "http://a.example", "\u001b[31m\u202e"])(
  "the name %j stays plain text everywhere",
  (name) => {
    const [a, b] = [writeName(name), writeName(`${name} 2`)];
    const document = solved(
      `agent ${a}: ${a} : 2, ${b} : 1\nagent ${b}: ${a} : 1, ${b} : 3\nagent x: ${a} & ${b} : 1\n` +
        `give ${a}: ${a}\nforbid x: ${b}\nallocation ${a}:\n  ${a} = {${a}}\n`,
    );
    const { analysis, result } = document;
    const hovers = [result, undefined].flatMap((shown) =>
      Array.from(
        analysis.text,
        (_, offset) => hover(analysis, shown, toPosition(analysis, offset))?.contents.value ?? "",
      ),
    );
    const renderer = new MarkdownIt({ html: true, linkify: true });
    for (const markdown of new Set([...hovers, renderResult(result, "markdown")])) {
      expect(renderer.render(markdown)).not.toMatch(/<a |<img|<code|<strong>a</);
      expect(markdown).not.toMatch(/(?<!\\)\$\(/);
    }
    // A grant is goal-base text, which must name the item as it is.
    const shownInView = JSON.stringify(explain(document), (key, value) => (key === "grant" ? null : value));
    const labels = withHints(document).match(/‹.*?›/g);
    const plain = [...hovers, ...labels, renderResult(result, "json"), shownInView].join("");
    expect([...plain].filter((character) => "\u001b\u202e".includes(character))).toEqual([]);
    expect(result.summary).toBe("Nash welfare 0: 2 of 3 agents served, with product 6 · proven optimal");
  },
);

test("a result as JSON says whom each agent envies", () => {
  expect(JSON.parse(renderResult(solved(RULES).result, "json")).agents[0]).toMatchObject({
    entitlement: 2,
    envyFree: false,
    envyFreeUpToOneItem: true,
    proportional: true,
    envies: [{ name: "Bo", worth: "30" }],
  });
});
