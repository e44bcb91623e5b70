import fc from "fast-check";
import { expect, it } from "vitest";
import { parseDecimal } from "../../server/src/auction/decimal";
import { generate } from "../../server/src/formats/generate";
import { exportHtml } from "../../server/src/formats/html/report";
import { analyse } from "../../server/src/language/analyse";
import { problems, runs, solve } from "../solver/support";

const wordsOf = (page) => page.replace(/<head>[^]*<\/head>|<[^>]*>/g, " ").replace(/\s+/g, " ");

function report(text, options = {}, changes = {}) {
  const { problem } = analyse(text);
  return wordsOf(exportHtml(problem, { ...solve(problem), ...changes }, options));
}

const HEIRS = "agent Ann: piano : 1200.5, stool : 30, piano & stool : 100, car : 900\nagent Bo: car : 700, piano : 50";
const CLASS = `seats film: 2
seats choir: 1 to 3
seats chess: 3
limit *: exactly 1
agent Ann: film : 3, choir : 1
agent Bo: film : 3, choir : 1
agent Cy: film : 4, chess : 3, choir : 2`;

it("gives each item's worth, the share, and the others' shares, in the currency", () => {
  const words = report(HEIRS, { currency: "€" });
  expect(words).toContain("piano €1,200.50 stool €30.00 piano and stool together €100.00 In all €1,330.50");
  expect(words).toContain("That is 60% of the €2,230.50 that Ann put on everything, where an even split would be 50%.");
  expect(words).toContain("Own share €1,330.50 Bo’s €900.00");
  expect(words).toContain("Nobody would prefer another person’s share.");
  expect(words).toContain("Item by item piano Ann stool Ann car Bo");
});

it.each([
  [
    "one item",
    "agent Ann: a : 9, b : 4\nagent Bo: a : 9",
    "Bo’s share is worth 5 more to Ann. It is a single item, a,",
  ],
  [
    "up to one item",
    "agent Ann: a : 1, b : 5, c : 4\nagent Bo: a & b : 9",
    "2 more to Ann, but would not be ahead without b.",
  ],
  [
    "more items",
    "agent Ann: a : 5, b : 5, c : 4\nagent Bo: a & b : 9",
    "6 more to Ann, and would stay ahead without any one",
  ],
  [
    "a ban",
    "agent Ann: a : 9, b : 4\nagent Bo: a : 1\nforbid Ann: a",
    "only for items that the rules would not let Ann keep",
  ],
  [
    "entitlements",
    "agent Ann: a : 3, b : 4\nagent Bo: a : 1\nentitlement Ann: 2",
    "Bo’s share counts for more to Ann, once the",
  ],
])("explains envy over %s", (_, text, explanation) => {
  expect(report(text)).toContain(explanation);
});

it("gives a class its roster and choices, and a pupil the reasons", () => {
  expect(report(CLASS)).toContain("2 people get their 1st choice and 1 their 3rd choice.");
  expect(report(CLASS)).toContain("film at most 2 2 Ann and Bo choir 1 to 3 1 Cy chess at most 3 0 nobody");
  expect(report(CLASS, { for: "Ann" })).toContain("You get film, together with Bo.");
  expect(report(CLASS, { for: "Cy" })).toContain(
    "film 4 All 2 places are taken. chess 3 There is room, but choir would be left with too few people.",
  );
});

it("tells a pupil why they fill a place that they did not ask for", () => {
  const text = "seats *: 1 to 2\nlimit *: 1\nitems film, choir\nagent Ann: film : 3\nagent Bo: film : 1";
  expect(report(text, { for: "Bo" })).toContain(
    "You did not ask for choir, but the rules say that it must have someone.",
  );
});

it("states the rules, but keeps the others' bans and limits from one reader", () => {
  const text = `${HEIRS}\nagent Cy: rug : 1\nlimit *: 2\nlimit Cy: 1 to 3\ngive Cy: rug\nforbid Bo: stool\nentitlement Ann: 2`;
  expect(report(text)).toContain(
    "The rules Each of Ann and Bo may get at most 2 items. Cy must get 1 to 3 items. Cy must get rug. Bo may not get stool. Ann has an entitlement of 2, where the usual one is 1. How",
  );
  expect(report(text, { for: "Ann" })).toContain("The rules You may get at most 2 items. Cy must get rug. Ann has an");
});

it.each([
  [{}, "has proved that no other division that keeps to the rules does better", false],
  [{ status: "time-limit", gap: 1e-7 }, "within a millionth of the best possible", false],
  [{ status: "time-limit", gap: 0.021 }, "within 2.1% of the best possible", true],
  [{ status: "cancelled", gap: null }, "another division might give more people something", true],
  [{ seed: 7 }, "drawn by lot, with the seed 7", false],
  [{ amongEnvyFree: true }, "has proved that no other such division", false],
])("says how sure a result with %j is", (changes, sentence, isProvisional) => {
  const words = report(HEIRS, {}, changes);
  expect(words).toContain(sentence);
  expect(words.includes("provisional")).toBe(isProvisional);
});

it("keeps every name as text", () => {
  const hostile = '<img src=x onerror="y">&amp;\u202e';
  const problem = generate({ family: "shifts", agents: 3, items: 4 });
  const named = {
    ...problem,
    items: problem.items.map((name) => name + hostile),
    agents: problem.agents.map((agent) => ({ ...agent, name: agent.name + hostile })),
  };
  for (const reader of [undefined, `1${hostile}`]) {
    const page = exportHtml(named, solve(named), { for: reader, currency: hostile, title: hostile });
    expect(page).not.toMatch(/<img|"y"|&amp;|\u202e/);
    expect(page).toContain("p1&#60;img src=x onerror=&#34;y&#34;&#62;&#38;amp;\\u202e");
  }
});

it("names the agents when it is asked for one that does not exist", () => {
  expect(() => report(HEIRS, { for: "Al" })).toThrow('There is no agent "Al". There are "Ann" and "Bo".');
});

it("gives a large group a line each", () => {
  const problem = generate({ family: "projects", agents: 60, items: 12 });
  const page = exportHtml(problem, solve(problem));
  expect(page.match(/<td class="name">Person/g)).toHaveLength(60);
  expect(page).not.toContain("<article>");
});

it("writes any result in plain numbers, and one reader's page the same whatever the others' values", () => {
  const property = fc.property(problems({ seats: true }), (problem) => {
    const solution = solve(problem);
    fc.pre(solution.obeysRules);
    const otherGoals = [{ cube: [0], weight: parseDecimal("7351.25") }];
    const changed = {
      ...problem,
      agents: problem.agents.map((agent, index) => (index === 0 ? agent : { ...agent, goals: otherGoals })),
    };
    const options = { for: problem.agents[0].name, currency: "$" };
    const own = exportHtml(problem, solution, options);
    expect(exportHtml(changed, solution, options)).toBe(own);
    for (const page of [own, exportHtml(problem, solution)]) {
      expect(page.replace(/<head>[^]*<\/head>/, "")).not.toMatch(/undefined|NaN|Infinity|null|false|\de[+-]\d|× 10/);
    }
  });
  fc.assert(property, runs(150));
});
