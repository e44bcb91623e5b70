// Holds docs/language.md to the product.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { achievableUtilities, utilities } from "../../server/src/auction/valuation";
import { decimalText } from "../../server/src/auction/decimal";
import { LIMITS } from "../../server/src/auction/problem";
import { parse, solve } from "../../server/src/index";
import { analyse } from "../../server/src/language/analyse";
import { MOST_DIAGNOSTICS } from "../../server/src/language/checks/reporter";
import { SEVERITIES } from "../../server/src/language/diagnostic";
import { format } from "../../server/src/language/format";
import { KEYWORDS, SOFT_KEYWORDS } from "../../server/src/language/keywords";
import { MOST_LISTED_LIMITS, MOST_MENTIONS } from "../../server/src/language/limits";
import { groupDigits } from "../../server/src/text/numbers";

const page = readFileSync("docs/language.md", "utf8");
const prose = page.replace(/\s+/g, " ");
const snippets = [...page.matchAll(/```ppcubes(?: title="(.*)")?\n([^`]*)```/g)].map(([, title, text]) => ({
  title,
  text,
}));
const snippet = (title) => snippets.find((found) => found.title === title).text;
const rows = [...page.matchAll(/^\| `([a-z-]+)` +\| (error|warning|hint) +\| `(.*?)`/gm)].map((match) =>
  match.slice(1),
);

test.each(snippets)("snippet %# is clean and formatted", ({ text }) => {
  expect(analyse(text).diagnostics).toEqual([]);
  expect(format(text)).toBe(text);
});

test.each(rows)("the example of %s gives that %s alone", (code, severity, example) => {
  expect(analyse(example.replaceAll("⏎", "\n")).diagnostics).toMatchObject([{ code, severity }]);
});

test("every code, keyword and limit is there", () => {
  expect(new Set([...rows.map(([code]) => code), "too-many-diagnostics", "infeasible"])).toEqual(
    new Set(Object.keys(SEVERITIES)),
  );
  expect(prose).toContain(`At most ${MOST_DIAGNOSTICS} diagnostics`);
  expect(/The keywords are (.*?), in any/.exec(prose)[1].match(/\w+(?=`)/g)).toEqual(KEYWORDS);
  expect(/The words (.*?) may be in any/.exec(prose)[1].match(/\w+(?=`)/g)).toEqual(SOFT_KEYWORDS);
  expect(prose).toContain(`could fill | ${groupDigits(LIMITS.filledSeats)} |`);
  expect(prose).toContain(`of its own | ${groupDigits(MOST_LISTED_LIMITS)} |`);
  expect(prose).toContain(`of items | ${groupDigits(MOST_MENTIONS)} |`);
  expect(prose).toContain(`| ${LIMITS.bytes / 2 ** 20} MB |`);
  for (const limit of ["agents", "items", "goals"])
    expect(prose.toLowerCase()).toContain(`| ${limit} | ${groupDigits(LIMITS[limit])} |`);
});

test("the rules in the table are valid", () => {
  const rules = page.match(/(?<=^\| `)(?:give|forbid|limit|seats|entitlement) [^`]*/gm);
  const analysis = analyse(snippet("flat.ppc") + rules.join("\n"));
  expect([analysis.diagnostics, analysis.ruleLines.length]).toEqual([[], 9]);
});

test("the first example's optimum", async () => {
  const { nashWelfare, agents } = await solve(parse(snippet("flat.ppc")).problem);
  expect(prose).toContain(`that is ${nashWelfare}: Ann has ${agents[0].utility} and Bo has ${agents[1].utility}.`);
});

test("the choice's worth, and the class's optimum", async () => {
  const { nashWelfare } = await solve(parse(snippet("choice.ppc")).problem);
  expect([nashWelfare, prose]).toEqual(["10", expect.stringContaining("has 9 + 1")]);
  const { servedProduct, agents } = await solve(parse(snippet("class.ppc")).problem);
  expect(agents.map(({ items }) => items)).toEqual([["pottery"], ["pottery"], ["drama"]]);
  expect(prose).toContain(`Kai takes drama, for ${servedProduct}.`);
});

test("the what-if's g and h", () => {
  const { problem, allocations } = analyse(snippet("what-if.ppc"));
  const [g, h] = [utilities, achievableUtilities].map((values) =>
    values(problem, allocations[0].bundles()).map(decimalText),
  );
  expect(prose).toContain(`${g.join(" × ")} = ${g[0] * g[1]} and ${h.join(" × ")} = ${h[0] * h[1]}.`);
});
