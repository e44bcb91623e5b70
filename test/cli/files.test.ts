import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import iconv from "iconv-lite";
import { afterAll, describe, expect, it } from "vitest";
import { reason } from "../../server/src/disk/reasons";
import { BAD_INPUTS } from "../support/bad-inputs";
import { CLI, Scratch } from "../support/cli";

const scratch = new Scratch();
afterAll(() => scratch.remove());

const UNTIDY = "agent Zoë:a&b:2 # €\nagent 2:c:1";
const TIDY = "agent Zoë: a & b : 2 # €\nagent 2: c       : 1\n";
const STACK_TRACE = /^\s+at /m;
const content = (name) => readFileSync(scratch.path(name));
const posix = process.platform !== "win32";

describe("format", () => {
  it("prints by default, and changes nothing when it checks", () => {
    const files = [scratch.write("untidy.ppc", UNTIDY), scratch.write("tidy.ppc", TIDY)];
    expect(scratch.run(["format", files[0]])).toMatchObject({ status: 0, stdout: TIDY });
    expect(scratch.run(["format", "--check", ...files])).toMatchObject({
      status: 1,
      stdout: "untidy.ppc: not formatted\n",
    });
    expect(scratch.run(["format", "--check", files[1]]).status).toBe(0);
    expect(String(content(files[0]))).toBe(UNTIDY);
  });

  it.each([
    ["utf-8", true, "\r\n"],
    ["utf-16le", true, "\r\n"],
    ["utf-16be", false, "\n"],
    ["windows-1252", false, "\r"],
  ])("keeps %s, byte-order mark %s, line end %j", (encoding, addBOM, lineEnd) => {
    const saved = (text) => iconv.encode(text.replaceAll("\n", lineEnd), encoding, { addBOM });
    const file = scratch.write(`${encoding}.ppc`, saved(UNTIDY));
    expect(scratch.run(["format", "--write", file]).status).toBe(0);
    expect(content(file)).toEqual(saved(TIDY));
  });

  it.runIf(posix)("writes through a link, and keeps the mode", () => {
    chmodSync(scratch.path(scratch.write("target.ppc", UNTIDY)), 0o660);
    symlinkSync("target.ppc", scratch.path("link.ppc"));
    scratch.run(["format", "--write", "link.ppc"]);
    expect(lstatSync(scratch.path("link.ppc")).isSymbolicLink()).toBe(true);
    expect([String(content("target.ppc")), statSync(scratch.path("target.ppc")).mode & 0o777]).toEqual([TIDY, 0o660]);
  });

  it("formats around a mistake, reports it, and goes on to the next file", () => {
    const files = [
      scratch.write("mistake.ppc", "agent 1:a:\nagent 2:b:1\n"),
      "missing.ppc",
      scratch.write("next.ppc", UNTIDY),
    ];
    expect(scratch.run(["format", "--write", ...files])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/mistake.ppc:1:[^]*missing.ppc/),
    });
    expect([String(content(files[0])), String(content(files[2]))]).toEqual(["agent 1:a:\nagent 2: b : 1\n", TIDY]);
  });
});

it.runIf(posix).each([
  ["format", "--write", "full.ppc"],
  ["generate", "--agents", "20", "--items", "40", "--output", "full.ppc"],
])("%s leaves the file as it was if the disk fills", (...args) => {
  const before = Array.from({ length: 500 }, (_, agent) => `agent ${agent}:a:1\n`).join("");
  scratch.write("full.ppc", before);
  const options = { cwd: scratch.folder, encoding: "utf8" } as const;
  const run = spawnSync("sh", ["-c", 'ulimit -f 2; exec "$@"', "sh", process.execPath, CLI, ...args], options);
  expect([run.status, run.stderr]).toEqual([1, expect.stringMatching(/^error: cannot write full.ppc: [^\n]+\n$/)]);
  expect(String(content("full.ppc"))).toBe(before);
  expect(readdirSync(scratch.folder).filter((name) => name.startsWith("full"))).toEqual(["full.ppc"]);
});

describe.runIf(posix)("--output", () => {
  const GENERATE = ["generate", "--agents", "1", "--items", "1"];
  const shell = (script) =>
    spawnSync("sh", ["-c", script, "sh", process.execPath, CLI, ...GENERATE], { cwd: scratch.folder });

  it.each([
    ["/dev/stdout", "1"],
    ["/dev/stderr", "2"],
    ["/dev/fd/3", "3"],
  ])("adds to a log that %s is redirected to", (device, descriptor) => {
    scratch.write("log", "before\n");
    shell(`{ "$@" --output ${device}; echo after >&${descriptor}; } ${descriptor}>> log`);
    expect(String(content("log"))).toBe(`before\n${scratch.run(GENERATE).stdout}after\n`);
  });

  it("makes the file that a link points to, and refuses links in a circle", () => {
    symlinkSync("not-yet.ppc", scratch.path("dangling.ppc"));
    scratch.run([...GENERATE, "--output", "dangling.ppc"]);
    expect(lstatSync(scratch.path("dangling.ppc")).isSymbolicLink()).toBe(true);
    expect(String(content("not-yet.ppc"))).toContain("agent 1");
    symlinkSync("circle.ppc", scratch.path("circle.ppc"));
    expect(scratch.run([...GENERATE, "--output", "circle.ppc"]).stderr).toContain(
      "circle.ppc: its links lead in a circle",
    );
  });

  it.skipIf(process.getuid?.() === 0)("leaves a read-only file alone", () => {
    chmodSync(scratch.path(scratch.write("read-only.ppc", TIDY)), 0o444);
    expect(scratch.run([...GENERATE, "--output", "read-only.ppc"]).stderr).toContain("permission is denied");
    expect(String(content("read-only.ppc"))).toBe(TIDY);
  });

  it("knows the input under another name", () => {
    linkSync(scratch.path(scratch.write("first.ppc", TIDY)), scratch.path("second.ppc"));
    expect(scratch.run(["export", "first.ppc", "--format", "lp", "--output", "second.ppc"]).status).toBe(2);
  });
});

it("blames another program, not permissions, when Windows will not replace a file", () => {
  expect(reason({ code: "EPERM", syscall: "rename" }, "win32")).toContain("has it open");
  expect(reason({ code: "EPERM", syscall: "access" }, "win32")).toContain("permission");
  expect(reason({ code: "EPERM", syscall: "rename" }, "linux")).toContain("permission");
});

it("ends quietly when its reader goes away", async () => {
  const child = spawn(process.execPath, [CLI, "generate", "--agents", "100", "--items", "100", "--family", "dense"]);
  const errors = child.stderr.toArray();
  child.stdout.destroy();
  expect([await once(child, "close"), await errors]).toEqual([[0, null], []]);
});

it.each([
  ["missing.ppc", /^missing.ppc: error: .*no such file/],
  [".", /^\.: error: .*folder/],
])("says why it cannot read %s", (file, message) => {
  expect(scratch.run(["solve", file])).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(JSON.parse(scratch.run(["solve", file, "--json"]).stdout).diagnostics).toMatchObject([
    { file, code: "unreadable" },
  ]);
});

it.each(BAD_INPUTS)("refuses %s briefly, under a 512 MB heap", (name, write, refusal) => {
  const { status, stderr } = scratch.run(["solve", scratch.write(name, write())], {
    nodeFlags: ["--max-old-space-size=512"],
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(refusal)]);
  expect(stderr).not.toMatch(STACK_TRACE);
  expect(stderr.length).toBeLessThan(2000);
});
