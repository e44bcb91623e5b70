import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { afterAll, describe, expect, it } from "vitest";
import { INFEASIBLE } from "../protocol/harness/texts";
import { CLI, Scratch } from "../support/cli";
import { workbook } from "../support/workbook";

const scratch = new Scratch();
afterAll(() => scratch.remove());

const GOOD = scratch.write("good.ppc", "agent 1: a : 3, b : 1\nagent 2: a : 1, b : 4\nallocation x:\n  1 = {b}\n");
const BAD = scratch.write("bad.ppc", 'items piano, "🎹"\nagent 1: "🎹" & paino : 2\n');
const MATRIX = "name,sofa,lamp,car\nAnn,1,2,3\nBo,4,3,1\n";
const HARD = ["--agents", "30", "--items", "150", "--family", "dense"];
const json = (args, options = {}) => {
  const { status, stdout, stderr } = scratch.run([...args, "--json"], options);
  return { exit: status, stderr, ...JSON.parse(stdout) };
};

describe("solve", () => {
  it("prints one JSON value", () => {
    const agents = [{ name: "1", items: ["a"], utility: "3" }, { items: ["b"] }];
    expect(json(["solve", GOOD])).toMatchObject({ exit: 0, stderr: "", status: "optimal", nashWelfare: "12", agents });
  });

  it("says who is left out, what is spare and what has no taker", () => {
    const input = "items a, b, c\nagent Ann: a : 2\nagent Bo: a : 1\nlimit Bo: 0\nforbid Ann: c\n";
    const { stdout } = scratch.run(["solve", "-"], { input });
    expect(stdout).toContain("1 of 2 agents served, with product 2, proven optimal\nLeft out: agent Bo.");
    expect(stdout).toMatch(/Ann +2 {2}a \(spare: b\)\nBo +0 {2}\(nothing\)\n\nThe rules leave no taker for: c\n/);
  });

  it("prints what check does if the file has errors", () => {
    expect(json(["solve", BAD])).toEqual(json(["check", BAD]));
    expect(scratch.run(["solve", BAD])).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("bad.ppc:2:17"),
    });
    expect(json(["solve", "-"], { input: "# nothing" })).toMatchObject({
      exit: 1,
      diagnostics: [{ code: "no-agents" }],
    });
  });

  it("names the trace's items and agents in JSON", () => {
    const { stats, trace } = json(["solve", GOOD, "--trace"]);
    expect(stats.algorithm).toBe("textbook");
    expect(trace.nodes[0]).toMatchObject({ parent: null, item: null, h: { nash: "20" } });
    expect(trace.nodes[1]).toMatchObject({ parent: 0, item: expect.stringMatching(/^[ab]$/), agent: "1" });
  });

  it("never passes a stopped search off as optimal", () => {
    const input = scratch.run(["generate", ...HARD]).stdout;
    const { status, stdout, stderr } = scratch.run(["solve", "-", "--time-limit", "0.2"], { input });
    expect([status, stderr]).toEqual([3, expect.stringContaining("--time-limit")]);
    expect(stdout).toMatch(/^Best so far: .*stopped at the time limit/);
  });

  it("stops at the gap that is asked for, and is content", () => {
    const input = scratch.run(["generate", "--agents", "30", "--items", "150", "--family", "regions"]).stdout;
    const { exit, stderr, status, gap } = json(["solve", "-", "--gap", "0.5"], { input });
    expect([exit, stderr, status, gap <= 0.5]).toEqual([0, "", "good-enough", true]);
    for (const gap of ["1", "5%", "-0.1"]) expect(scratch.run(["solve", GOOD, "--gap", gap]).status).toBe(2);
  });

  it("names the lines that leave no allocation, with exit status 4", () => {
    expect(json(["solve", "-"], { input: INFEASIBLE })).toMatchObject({
      exit: 4,
      status: "infeasible",
      obeysRules: false,
      conflict: [{ line: 4 }, { line: 5, text: "limit *: 1 of a, b" }],
    });
    const { status, stdout } = scratch.run(["solve", "-"], { input: INFEASIBLE });
    expect([status, stdout]).toEqual([4, expect.stringContaining("limit *: 1 of a, b")]);
  });

  it("says in the solver's words what the textbook search cannot do", () => {
    const { status, stderr } = scratch.run(["solve", GOOD, "--trace", "--rule", "seats a: 2"]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: The textbook search .*seats/)]);
  });

  // The first is solved in the main thread, the second in a worker.
  it.skipIf(process.platform === "win32").each(["30", "900"])(
    "shows progress on a terminal, and the best so far at Ctrl-C, for 20 agents and %s items",
    async (items) => {
      scratch.run(["generate", "--agents", "20", "--items", items, "--family", "dense", "--output", "hard.ppc"]);
      const terminal = scratch.write(
        "terminal.cjs",
        "Object.assign(process.stderr, { isTTY: true, hasColors: () => false });",
      );
      const algorithm = items === "30" ? "textbook" : "auto";
      const args = [
        "--require",
        `./${terminal}`,
        CLI,
        "solve",
        "hard.ppc",
        "--json",
        "--time-limit",
        "0",
        "--algorithm",
        algorithm,
      ];
      const child = spawn(process.execPath, args, { cwd: scratch.folder, env: { ...process.env, TERM: "xterm" } });
      const output = child.stdout.toArray();
      let progress = "";
      while (!progress.includes("Ctrl-C to stop")) progress = String(await once(child.stderr, "data"));
      // As through npx, it comes twice.
      child.kill("SIGINT");
      child.kill("SIGINT");
      expect(progress).toContain("best so far");
      expect(await once(child, "close")).toEqual([3, null]);
      expect(JSON.parse((await output).join("")).status).toBe("cancelled");
    },
  );
});

describe("check", () => {
  it("underlines the place by the width that it has on screen", () => {
    const { status, stdout } = scratch.run(["check", GOOD, BAD]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^bad.ppc:2:17: error: .*piano/);
    expect(stdout).toContain('  2 | agent 1: "🎹" & paino : 2\n    |                 ^^^^^\n1 error\n');
  });

  it("passes a file with only warnings", () => {
    expect(json(["check", "-"], { input: "agent 1: a : 0, b : 1" })).toMatchObject({
      exit: 0,
      diagnostics: [{ file: "<stdin>", line: 1, severity: "warning", code: "zero-weight" }],
    });
  });
});

it("evaluates allocation blocks", () => {
  const agents = [
    { name: "1", items: ["b"], current: "1", achievable: "4" },
    { name: "2", items: [], current: "0", achievable: "1" },
  ];
  expect(json(["evaluate", GOOD]).allocations).toEqual([{ name: "x", current: "0", achievable: "4", agents }]);
});

it("refuses to evaluate more blocks than a report can hold", () => {
  const input = `agent 1: a : 2\nentitlement 1: 1000\n${Array.from({ length: 200 }, (_, at) => `allocation x${at}:\n`).join("")}`;
  const diagnostics = [{ code: "limit-exceeded", message: expect.stringContaining("limit is 199 allocation blocks") }];
  expect(json(["evaluate", "-"], { input })).toMatchObject({ exit: 1, diagnostics });
});

describe("a table stands wherever a goal base may", () => {
  const rows = MATRIX.trim()
    .split("\n")
    .map((line) => line.split(","));

  it.each([
    ["a matrix", MATRIX],
    ["a list that starts like a goal base", "agent\tbundle\tvalue\nagent 1\tcar\t3\nagent 2\tsofa\t7\n"],
    ["a workbook", workbook([{ rows }])],
  ])("%s on standard input", (_, input) => {
    expect(json(["solve", "-"], { input }).nashWelfare).toBe("21");
  });

  it("in every command", () => {
    const table = scratch.write("table.csv", MATRIX);
    expect(json(["check", table])).toMatchObject({ exit: 0, diagnostics: [] });
    expect(json(["evaluate", table])).toMatchObject({ exit: 0, allocations: [] });
    expect(scratch.run(["format", table])).toEqual(scratch.run(["import", table]));
    expect(scratch.run(["export", table, "--format", "lp"]).stdout).toContain('\\ agent 2 "Bo"');
    expect(json(["solve", table, "--transpose"]).agents).toHaveLength(3);
  });

  it("but is never rewritten", () => {
    const table = scratch.write("kept.csv", MATRIX);
    expect(scratch.run(["format", "--write", table]).status).toBe(1);
    expect(scratch.run(["import", table, "--output", `./${table}`]).status).toBe(2);
    expect(readFileSync(scratch.path(table), "utf8")).toBe(MATRIX);
  });

  it("with its notices on stderr", () => {
    const result = json(["solve", "-"], { input: `${MATRIX}Total,5,5,4\n` });
    expect(result).toMatchObject({
      exit: 0,
      nashWelfare: "21",
      stderr: expect.stringMatching(/:4:1: warning: .*Total/),
    });
  });
});

it.each([
  [[]],
  [["slove", GOOD]],
  [["solve"]],
  [["solve", GOOD, GOOD]],
  [["solve", GOOD, "--time-limit", "-1"]],
  [["solve", GOOD, "--algorithm", "fast"]],
  [["solve", GOOD, "--algorithm", "auto", "--trace"]],
  [["format", GOOD, "--check", "--write"]],
  [["format", "-", "--write"]],
  [["export", GOOD]],
  [["generate", "--agents", "0", "--items", "3"]],
])("takes %j for wrong usage", (args) => {
  expect(scratch.run(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/error|Usage/) });
});

it("prints no terminal escape from a name or a file's name", () => {
  const name = '"\x1b[2J\x9b31m\u202e"';
  const file = scratch.write(
    "names.ppc",
    `agent ${name}: ${name} : 1, b : 0\nallocation ${name}:\n  ${name} = {${name}}\n`,
  );
  const commands = [
    ["solve", "--trace"],
    ["solve", "--json"],
    ["check", "\x1b[2J.ppc"],
    ["evaluate"],
    ["export", "--format", "lp"],
  ];
  for (const command of commands) {
    const { stdout, stderr } = scratch.run([...command, file]);
    expect(stdout).toContain("\\u001b[2J");
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  }
});
