import { existsSync } from "node:fs";
import { afterAll, expect, it } from "vitest";
import { Scratch } from "../support/cli";

const scratch = new Scratch();
afterAll(() => scratch.remove());

const table = scratch.write("estate.csv", "Heir,piano,rug\nAnn,$7351,$2\nBo,$1,$8642\n");

it("writes a table's report in its currency, for everyone or for one", () => {
  const [whole, own] = [[], ["--for", "Bo"]].map(
    (flags) => scratch.run(["export", table, "--format", "html", ...flags]).stdout,
  );
  expect(whole).toMatch(/<title>Who gets what: estate<[^]*\$7,351[^]*\$8,642/);
  expect(own).toContain("$8,642");
  expect(own).not.toContain("7,351");
});

it.each([
  [["--format", "html", "--for", "Cy"], 1, /no agent "Cy"/],
  [["--format", "csv", "--for", "Bo"], 2, /only with --format html/],
  [["--format", "lp", "--envy-free"], 2, /cannot go with --format lp/],
  [
    ["--format", "html", "--rule", "limit Ann: at least 1 of rug", "--rule", "limit Bo: exactly 1 of rug"],
    4,
    /No allocation obeys/,
  ],
])("writes nothing with %j", (flags, expected, message) => {
  const { status, stderr } = scratch.run(["export", table, ...flags, "--output", "out"]);
  expect([status, existsSync(scratch.path("out"))]).toEqual([expected, false]);
  expect(stderr).toMatch(message);
});

it("ends a sentence with one full stop, even after a name that has its own", () => {
  const input = 'agent "Bo Jr.": rug : 2\nagent Ann: piano : 1\n';
  expect(scratch.run(["export", "-", "--format", "html"], { input }).stdout).toContain("worth more to Bo Jr.</p>");
});
