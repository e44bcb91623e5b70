import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import { generatedDocument } from "../server/src/formats/documents";
import { classRanking, ESTATE_ROWS } from "./support/preview-tables";
import { workbook } from "./support/workbook";

const library = createRequire(import.meta.url)("../dist/index.js");
const { build, exportCsv, exportLp, goalBase, InputError, parse, readTable, report, solve, ties, whatIf, withRules } =
  library;
const TEXT = "agent 1: a : 3, b : 1\nagent 2: a : 1, b : 4\n";
const hard = () => parse(generatedDocument({ family: "dense", agents: 30, items: 150 })).problem;

const bundles = ({ agents }) => Object.fromEntries(agents.map(({ name, items }) => [name, items.join(" ")]));

it("exports what its page describes, and nothing else", () => {
  const described = [...readFileSync("docs/library.md", "utf8").matchAll(/^\| \[?`(\w+)\(/gm)].map(([, name]) => name);
  expect(Object.keys(library).sort()).toEqual([...described, "InputError"].sort());
});

it.each(["auto", "textbook"])("parses and solves with %s", async (algorithm) => {
  const { problem, diagnostics } = parse(`\ufeff${TEXT}`);
  expect([problem, diagnostics]).toEqual([{ agents: ["1", "2"], items: ["a", "b"] }, []]);
  expect(await solve(problem, { algorithm })).toMatchObject({
    status: "optimal",
    nashWelfare: "12",
    stats: { algorithm },
  });
});

it("gives mistakes as diagnostics, and never solves such a file", async () => {
  const { problem, diagnostics } = parse(`${TEXT}agent 3: a : -1\n`);
  expect(diagnostics).toEqual([
    { line: 3, column: 14, severity: "error", code: "negative-weight", message: expect.any(String) },
  ]);
  await expect(solve(problem)).rejects.toThrow(/line 3/);
});

it("reports progress, and gives the best so far when aborted", async () => {
  const controller = new AbortController();
  const onProgress = ({ milliseconds }) => milliseconds > 200 && controller.abort();
  const result = await solve(hard(), { timeLimit: 0, signal: controller.signal, onProgress });
  expect(result.status).toBe("cancelled");
  expect(result.agents.flatMap(({ items }) => items)).toHaveLength(150);
});

it("stops at the time limit", async () => {
  expect((await solve(hard(), { timeLimit: 0.1 })).status).toBe("time-limit");
});

it("says what is wrong with its arguments", async () => {
  const { problem } = parse(TEXT);
  expect(() => parse(Buffer.from(TEXT))).toThrow(/string/);
  await expect(solve(TEXT)).rejects.toThrow(/parse\(text\).problem/);
  await expect(solve(parse("").problem)).rejects.toThrow(/no agents/);
  await expect(solve(problem, { algorithm: "fast" })).rejects.toThrow(/auto or textbook/);
  await expect(solve(problem, { timeLimit: NaN })).rejects.toThrow(/timeLimit/);
  await expect(solve(problem, { gap: "1%" })).rejects.toThrow(/gap must be a number/);
  await expect(solve(problem, { lottery: 0.5 })).rejects.toThrow(/lottery must be a whole number/);
  await expect(solve(problem, { envyFree: true, algorithm: "textbook" })).rejects.toThrow(/must be auto/);
  await expect(ties(problem, { count: 0 })).rejects.toThrow(/count must be/);
  await expect(whatIf(problem, "give 1: a")).rejects.toThrow(/rules must be a list/);
  await expect(readTable([["name"]])).rejects.toThrow(/bytes/);
  await expect(readTable(TEXT, { cell: "ranks" })).rejects.toThrow(/options.cell is unknown/);
  expect(() => report({ ...problem })).toThrow(/very result/);
});

describe("build", () => {
  const ann = (more) => ({ agents: [{ name: "Ann", values: { a: 1, b: 2 }, ...more }] });

  it("gives the problem that the same goal base does", async () => {
    const built = build({
      items: [{ name: "pottery", seats: { least: 2, most: 2 } }, "drama", "true", { name: "choir", seats: 1 }],
      seats: { least: 1 },
      limit: 2,
      groupLimits: [{ of: ["pottery", "drama"], most: 1 }],
      agents: [
        { name: "Ann Lee", values: { pottery: 0.1, drama: "7.25", true: 0 }, forbid: ["choir"], entitlement: 2 },
        {
          name: "Bo",
          goals: [
            { items: ["drama", "choir"], weight: 10n ** 20n },
            { items: [], weight: 1e-7 },
          ],
        },
        {
          name: "3",
          alternatives: [
            [
              { items: ["drama"], weight: 0 },
              { items: ["pottery"], weight: 3 },
              { items: ["true"], weight: 4 },
            ],
          ],
          give: ["true"],
          limit: { least: 2, most: 3 },
        },
      ],
    });
    const written = parse(`
      items pottery, drama, "true", choir
      agent "Ann Lee": pottery : 0.1, drama : 7.25
      agent Bo: drama & choir : 100000000000000000000, true : 0.0000001
      agent 3: pottery : 3 | "true" : 4
      seats pottery: exactly 2
      seats choir: 1
      seats *: at least 1
      limit *: 2
      limit *: 1 of pottery, drama
      limit 3: 2 to 3
      forbid "Ann Lee": choir
      give 3: "true"
      entitlement "Ann Lee": 2`).problem;
    expect(built).toEqual(written);
    expect(exportLp(built)).toBe(exportLp(written));
    expect(await solve(built)).toMatchObject({ status: "optimal", nashWelfare: "4000000000000000000.000000004" });
  });

  it("takes any name as a name", async () => {
    const names = ["prototype", "__proto__", 'a" : 9 # b', "x & y", "*", "seats", "12"];
    const problem = build({ agents: names.map((name) => ({ name, values: Object.fromEntries([[name, 2]]) })) });
    expect(problem).toEqual({ agents: names, items: names });
    expect(parse(goalBase(problem)).problem).toEqual(problem);
    expect((await solve(problem)).nashWelfare).toBe("128");
  });

  it.each([
    [undefined, /^problem must be an object/],
    [{ agents: [] }, /^problem.agents must not be empty/],
    [{ agents: [{ values: {} }] }, /^problem.agents\[0\].name is missing/],
    [ann({ name: " " }), /name must not be empty/],
    [ann({ value: {} }), /^problem.agents\[0\].value is unknown: there are only name, values/],
    [ann({ values: [1, 2] }), /values must be an object/],
    [ann({ values: { "": 1 } }), /values must not have an empty name/],
    ...[-1, NaN, Infinity, "2,5", null].map((b) => [ann({ values: { b } }), /values.b must be a number, 0 or more/]),
    [ann({ goals: [{ items: "a", weight: 1 }] }), /goals\[0\].items must be a list/],
    [ann({ limit: 1.5 }), /limit must be a whole number/],
    [ann({ limit: { least: 2, most: 1 } }), /limit must have least or most/],
  ])("names the field that has the wrong form in %j", (description, message) => {
    expect(() => build(description)).toThrow(TypeError);
    expect(() => build(description)).toThrow(message);
  });

  it.each([
    [{ ...ann({}), items: ["a"] }, /^problem.agents\[0\].values.b: There is no item "b"/],
    [ann({ forbid: ["c"] }), /forbid: There is no item "c"/],
    [
      { agents: [{ name: "Zoë" }, { name: "Zoe\u0308" }] },
      /agents\[1\]: "Zoë" is also the name of problem.agents\[0\]/,
    ],
    [
      ann({ give: ["line 1"], forbid: ["line 1"] }),
      /^problem.agents\[0\].forbid: .*line 1.* in problem.agents\[0\].give/,
    ],
    [ann({ entitlement: 1001 }), /^problem.agents\[0\].entitlement: .*1,?000/],
    [ann({ values: { a: "9".repeat(41) } }), /values.a: .*40 digits/],
  ])("names the field that has the wrong meaning in %j", (description, message) => {
    expect(() => build(description)).toThrow(InputError);
    expect(() => build(description)).toThrow(message);
  });
});

describe("readTable", () => {
  it("reads a workbook, says how, and keeps its currency for the report", async () => {
    const { problem, reading, notices } = await readTable(workbook([{ rows: ESTATE_ROWS }]));
    expect([problem.agents, reading.agentsIn]).toEqual([["Margaret", "Tom", "Susan"], "columns"]);
    expect(notices.map(({ message }) => message).join()).toContain("Appraised value");
    expect(report(await solve(problem))).toContain("$900");
  });

  it("offers the options that mend a shortage of seats", async () => {
    const table = classRanking(12, 3);
    const { remedy } = (await readTable(table)).notices.find(({ remedy }) => remedy?.options.seats);
    expect((await solve((await readTable(table, remedy.options)).problem)).nashWelfare).toBe(String(3 ** 12));
  });

  it("takes a role for any heading", async () => {
    const { problem } = await readTable("name,prototype,b\nAnn,5,7\n", { roles: { prototype: "ignore" } });
    expect(problem.items).toEqual(["b"]);
  });

  it("rejects with the cell at fault", async () => {
    const error = await readTable("name,a,b\nAnn,1,#REF!\n").catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({ code: "table", place: { line: 2, column: 3 } });
  });
});

describe("after a result", () => {
  const { problem } = parse(TEXT);
  const twins = parse("agent Ann: a : 1, b : 1\nagent Bo: a : 1, b : 1\n").problem;

  it("adds rules to a new problem", async () => {
    expect(bundles(await solve(withRules(problem, ["give 1: b"])))).toEqual({ 1: "b", 2: "a" });
    expect((await solve(problem)).nashWelfare).toBe("12");
    expect(() => withRules(problem, ["give 1: piano"])).toThrow(InputError);
  });

  it("gives the lines of rules that cannot hold together", async () => {
    const rules = ["limit 1: at least 1 of a, b", "forbid 1: b", "limit 2: at least 1", "forbid 2: b"];
    const stuck = withRules(problem, rules);
    const result = await solve(stuck);
    expect(result).toMatchObject({ status: "infeasible", obeysRules: false });
    expect(result.conflict.map(({ line }) => goalBase(stuck).split("\n")[line - 1]).sort()).toEqual(rules.toSorted());
    expect(() => report(result)).toThrow(/no allocation/i);
  });

  it("stops at a gap", async () => {
    const { status, gap } = await solve(hard(), { gap: 100, timeLimit: 20 });
    expect([status, gap <= 100]).toEqual(["good-enough", true]);
  });

  it("tells what a rule would cost", async () => {
    const { after, moves, cost } = await whatIf(problem, ["give 1: b"]);
    expect(moves).toHaveLength(2);
    expect(cost).toBeCloseTo(1 - Math.sqrt(1 / 12));
    expect(exportCsv(after)).toMatch(/^1,b,/m);
  });

  it("lists ties, and draws lots among them", async () => {
    const { unique, allocations } = await ties(twins);
    expect([unique, allocations.map((each) => bundles(each).Ann).sort()]).toEqual([false, ["a", "b"]]);
    expect(exportCsv(allocations[0])).not.toBe(exportCsv(allocations[1]));
    const draw = async (lottery) => bundles(await solve(twins, { lottery })).Ann;
    const drawn = await Promise.all([0, 1, 2, 3, 4, 5, 0].map(draw));
    expect([new Set(drawn).size, drawn[6]]).toEqual([2, drawn[0]]);
  });

  it("proves that no allocation is envy-free", async () => {
    const { problem } = parse("agent Ann: car : 5, pen : 1\nagent Bo: car : 5, pen : 1\n");
    expect((await solve(problem, { envyFree: true })).status).toBe("infeasible");
  });

  it("writes a page for one agent without the other's values", async () => {
    const result = await solve(parse("agent Ann: car : 731\nagent Bo: pen : 947\n").problem);
    expect(report(result)).toMatch(/731[^]*947/);
    expect(report(result, { for: "Ann" })).toContain("731");
    expect(report(result, { for: "Ann" })).not.toContain("947");
    expect(report(result, { title: "The <house>", currency: "€" })).toMatch(/The &#60;house&#62;[^]*€731/);
    expect(() => report(result, { fro: "Ann" })).toThrow(/options.fro is unknown/);
    expect(() => report(result, { for: "Cy" })).toThrow(/Cy/);
  });
});
