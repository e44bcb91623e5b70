import { expect, test } from "vitest";
import { EXAMPLE, RULES, solved, unsolved, withHints } from "./solved";

test("each agent's bundle, each goal's fate and each block's value", () => {
  expect(withHints(solved(EXAMPLE))).toMatchInlineSnapshot(`
    "agent 1: ‹utility 5  › (⊤, 1) ‹✓›, (pa, 4) ‹✓›, (pa ∧ pb, 1) ‹✗›, (pb ∧ pc, 2) ‹✗›, (pa ∧ pb ∧ pc, 2) ‹✗› ‹gets {pa}›
    agent 2: ‹utility 5  › (pb, 2) ‹✓›, (pa ∧ pb, 4) ‹✗›, (pa ∧ pc, 3) ‹✗›, (pb ∧ pc, 3) ‹✓› ‹gets {pb, pc}›
    allocation A0: ‹g = 0, h = 120›
    allocation A1: ‹g = 10, h = 25›
      1 = {pa} ‹g = 5, h = 5›
      2 = {pb} ‹g = 2, h = 5›
    "
  `);
});

test("a rule is named where it is the reason", () => {
  expect(withHints(solved(RULES))).toMatchInlineSnapshot(`
    "items piano, stool, car, sofa
    agent Ann: ‹utility 40 · gets {piano, stool}›
      piano & stool : 40 ‹✓› # together
      car : 30 ‹✗ car → Bo by rule›
      sofa : 5 ‹✗ over the limit›
    agent Bo: ‹utility 1 · gets {car}›
      piano : 20 ‹✗ over the limit›
      car : 1 ‹✓›
      car & sofa : 9 ‹✗ over the limit›
    agent Cy: piano : 2 ‹✗ piano forbidden› ‹not served · gets {sofa (spare)}›
    give Bo: car
    forbid Cy: piano
    limit Ann: 2
    limit Bo: 1
    entitlement Ann: 2
    "
  `);
});

test("before a solve, only allocation blocks have hints", () => {
  const block = "agent 1: a : 2, b : 3\nallocation x:\n  1 = {a}\n";
  expect(withHints(unsolved(block))).toBe(
    "agent 1: a : 2, b : 3\nallocation x: ‹g = 2, h = 5›\n  1 = {a} ‹g = 2, h = 5›\n",
  );
});

test("a result that is not proven is worded differently", () => {
  expect(withHints(solved("agent 1: a : 2", { status: "time-limit", gap: 0.2 }))).toBe(
    "agent 1: a : 2 ‹✓› ‹utility 2 · so far {a}›",
  );
});

test("only the range that was asked for", () => {
  const text = "agent 1: a : 2\nagent 2: b : 3, a : 0\nagent 3: c : 4";
  expect(withHints(solved(text), 1, 1)).toBe(text.replace("3, a : 0", "3 ‹✓›, a : 0 ‹✗› ‹utility 3 · gets {b}›"));
});

test("a long line has its utility in front, and its bundle cut short", () => {
  const goals = Array.from({ length: 30 }, (_, item) => `item${item} : 1`).join(", ");
  expect(withHints(solved(`agent 1: ${goals}\nagent 2: item0 : 5`))).toMatch(
    /^agent 1: ‹utility 29 › item0 : 1 ‹✗›, item1 : 1 ‹✓›.* ‹gets \{item1, item2, 27 more\}›\n/,
  );
});

test.each([2, 12])("on a line of %i goals, the text stands still while a weight is typed", (count) => {
  const others = Array.from({ length: count - 1 }, (_, item) => `p${item} : 5`).join(", ");
  const text = (weight) => `agent 1: ${others}, (z, ${weight}), last : 9 # note\nagent 2: p0 : 90, z : 9`;
  const columns = (document) => ["(z", "last", "# note"].map((word) => withHints(document).indexOf(word));
  const before = columns(solved(text("7")));
  for (const weight of ["8", "0", "-", " "]) {
    const pending = { ...unsolved(text(weight)), isPending: true };
    // A goal without a weight has no mark, but that would stand after the caret.
    const still = /\d/.test(weight) ? before.length : 1;
    expect(columns(pending).slice(0, still), weight).toEqual(before.slice(0, still));
    expect(withHints(pending)).not.toMatch(/[✓✗]|gets|utility \d/);
  }
  expect(columns(solved(text("1")))).toEqual(before);
});

test.each([
  "a : 4, b : 1, c : 3",
  "a : 4, b : 1, a & b : 2000, c : 3",
  "a : 4 | b : 1 | c : 3; d : 5",
  "(a, 4), (b, 1), (c, 3)",
  "(a, 4), (b, 1) | (c, 3), (d, 2)",
])("deleting any weight of %s leaves the caret in its place, and the other goals marked", (goals) => {
  const text = (line) => `agent 1: ${line}\nagent 2: a : 9000`;
  const firstLine = (document) => withHints(document).split("\n")[0];
  /** Where each goal's weight starts on the screen. */
  const places = (shown) => [...shown.matchAll(/(?<=[a-d] : |\([a-d], )/g)].map(({ index }) => index);
  const before = places(firstLine(solved(text(goals))));
  [...goals.matchAll(/\d+/g)].forEach(({ 0: weight, index }, goal) => {
    const typed = goals.slice(0, index) + goals.slice(index + weight.length);
    const shown = firstLine({ ...unsolved(text(typed)), isPending: true });
    expect(places(shown)[goal], shown).toBe(before[goal]);
    expect(shown.match(/‹\?›/g).length, shown).toBeGreaterThanOrEqual(before.length - 1);
  });
});

test("the utility is within the 43 characters that older editors show of a line's hints", () => {
  const [item, other] = ["a-very-long-item-name", "Somebody-with-a-long-name"];
  const crowded = Array.from({ length: 60 }, (_, index) => `p${index} : 1`);
  const text = `agent ${other}: ${item} : 9\nagent 2: ${item} : 1\nagent 3: ${crowded}`;
  for (const line of withHints(solved(text)).split("\n")) {
    const labels = [...line.matchAll(/‹(.*?)›/g)].map(([, label]) => label);
    expect(labels.join("").slice(0, 43)).toMatch(/utility (9|60)|not served/);
  }
});

test("very long lines leave hints for the lines below", () => {
  const line = (agent) => `agent ${agent}: ${Array.from({ length: 500 }, (_, item) => `p${agent}-${item} : 1`)}`;
  const lines = withHints(solved([1, 2, 3, 4].map(line).join("\n"))).split("\n");
  expect(lines.map((shown) => shown.match(/‹/g).length)).toEqual([152, 152, 152, 152]);
});

test("missing items that went to one agent are named together while they fit", () => {
  const [long, longer] = ["a-very-long-name", "another-long-name"];
  const others = `agent Ben: table & chairs : 9\nagent Cy: rug : 9\nagent Di: ${long} & ${longer} : 9`;
  const reason = (cube) => /‹✗ (.*?)›/.exec(withHints(solved(`${others}\nagent Ann: true : 9\n${cube} : 1`)))[1];
  expect(reason("table & chairs")).toBe("table, chairs → Ben");
  expect(reason("table & rug & chairs")).toBe("table, chairs → Ben, …");
  expect(reason(`${long} & ${longer}`)).toBe(`${long} → Di, …`);
});

test("a block breaks a rule even if its warning is past the cap", () => {
  const blocks = Array.from({ length: 110 }, (_, block) => `allocation x${block}:\n1 = {a}\n`).join("");
  expect(withHints(solved(`agent 1: a : 5, b : 1\nforbid 1: a\n${blocks}`), 220, 220)).toContain(
    "x109: ‹g = 5, h = 6 · breaks a rule›",
  );
});
