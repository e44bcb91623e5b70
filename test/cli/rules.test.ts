// `--rule` on the commands that read a file.
import { afterAll, expect, test } from "vitest";
import { Scratch } from "../support/cli";

const scratch = new Scratch();
afterAll(() => scratch.remove());

const file = scratch.write("flat.ppc", "agent Ann: a : 5, b : 4\nagent Bo: a : 1, c : 1\nlimit Ann: 1\n");
const table = scratch.write("flat.csv", "name,a,b\nAnn,50,4\nBo,10,30\n");
const run = (command, name, ...rules) =>
  scratch.run([...command.split(" "), name, ...rules.flatMap((rule) => ["--rule", rule])]);

test("a rule replaces the file's own, and binds a table too", () => {
  const welfare = (name, ...rules) => JSON.parse(run("solve --json", name, ...rules).stdout).nashWelfare;
  expect([welfare(file), welfare(file, "limit Ann: 2"), welfare(table, "give Bo: a")]).toEqual(["8", "9", "40"]);
});

test("a rule may make room that the file lacks", () => {
  const crowded = scratch.write("crowded.ppc", "agent Ann: a : 5\nagent Bo: a : 2\nlimit *: at least 1\n");
  expect(run("check", crowded).status).toBe(1);
  expect(JSON.parse(run("solve --json", crowded, "seats a: 2").stdout).nashWelfare).toBe("10");
});

test("format writes the rules into the goal base", () => {
  expect(run("format", file, "limit Ann: 2", "seats a: 2").stdout).toMatch(/\nlimit Ann: 2\nseats a: 2\n$/);
  expect(run("format", table, "seats *: 2").stdout).toMatch(/\n\nseats \*: 2\n$/);
});

test.each([
  [file, ["seats"], "The rule 'seats' cannot be added. Expected an item's name"],
  [file, ["give Ann: a, b"], "In the rule 'give Ann: a, b': 'Ann' is given more than the limit of 1 item; see line 3."],
  [
    table,
    ["give Bo: a", "forbid Bo: a"],
    "In the rule 'forbid Bo: a': 'a' is given to 'Bo' in the rule 'give Bo: a', and",
  ],
])("a mistake in %s with %j quotes the rule, which has no line", (name, rules, message) => {
  const { status, stdout } = run("check", name, ...rules);
  expect([status, stdout]).toEqual([1, expect.stringContaining(`${name}: error: ${message}`)]);
});
