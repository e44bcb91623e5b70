// Installs the package outside the checkout, in each way that users do, and solves with it.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { Scratch } from "../support/cli";

const scratch = new Scratch();
afterAll(() => scratch.remove());

const EXAMPLE = "node_modules/ppcubes/examples/thesis-6.1.2.ppc";

function run(cwd: string, command: string, ...args: string[]) {
  const PATH = join(cwd, "node_modules/.bin") + delimiter + process.env.PATH;
  return execFileSync(command, args, { cwd, env: { ...process.env, PATH }, encoding: "utf8", stdio: "pipe" });
}

/** Gives the folder of a new project that depends on `source`. */
function install(name: string, source: string) {
  mkdirSync(scratch.path(name));
  scratch.write(`${name}/package.json`, JSON.stringify({ name, private: true }));
  run(scratch.path(name), "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  return scratch.path(name);
}

describe("the tarball", () => {
  let project: string;

  beforeAll(() => {
    run(resolve("."), "npm", "pack", "--pack-destination", scratch.folder);
    const [tarball] = readdirSync(scratch.folder).filter((name) => name.endsWith(".tgz"));
    project = install("from-tarball", scratch.path(tarball));
  });

  it("brings its licences, and neither sources nor dependencies", () => {
    const list = (folder) => readdirSync(join(project, folder)).filter((name) => !name.startsWith("."));
    expect(list("node_modules")).toEqual(["ppcubes"]);
    expect(list("node_modules/ppcubes")).toContain("LICENSE");
    expect(list("node_modules/ppcubes")).not.toContain("server");
    expect(list("node_modules/ppcubes/dist")).toContain("THIRD-PARTY-NOTICES.txt");
  });

  it("solves as a command", () => {
    expect(run(project, "ppcubes", "solve", EXAMPLE)).toContain("Nash welfare 128, proven optimal");
  });

  it("finds its worker for a long search", () => {
    run(
      project,
      "ppcubes",
      "generate",
      "--agents",
      "30",
      "--items",
      "150",
      "--family",
      "dense",
      "--output",
      "hard.ppc",
    );
    const stopped = expect.objectContaining({ status: 3, stdout: expect.stringContaining("time limit") });
    expect(() => run(project, "ppcubes", "solve", "hard.ppc", "--time-limit", "0.3")).toThrow(stopped);
  });

  it.each([
    ["import", "mts", "mjs"],
    ["require", "cts", "cjs"],
  ])("is a typed library for %s", (_, source, compiled) => {
    scratch.write(
      `from-tarball/use.${source}`,
      `import { parse, solve, type SolveResult } from "ppcubes";
       const { problem } = parse(${JSON.stringify(readFileSync(join(project, EXAMPLE), "utf8"))});
       // @ts-expect-error There is no such algorithm.
       const misuse = () => solve(problem, { algorithm: "fast" });
       solve(problem, { signal: new AbortController().signal, onProgress: ({ gap }) => gap?.toFixed() })
         .then((result: SolveResult) => console.log(result.nashWelfare));`,
    );
    run(project, "node", resolve("node_modules/typescript/bin/tsc"), "--strict", "--module", "node16", `use.${source}`);
    expect(run(project, "node", `use.${compiled}`)).toBe("128\n");
  });

  it("serves Neovim, set up as the manual says", () => {
    const [, configuration] = /```lua\n(.*?)```/s.exec(readFileSync("docs/protocol.md", "utf8"));
    scratch.write("from-tarball/init.lua", configuration);
    scratch.write("from-tarball/a.ppc", "items piano, car\nagent Ann: paino : 37, car : 1\nagent Bo: car : 53\n");
    const script = `luafile ${resolve("test/install/neovim.lua").replaceAll(" ", "\\ ")}`;
    const seen = JSON.parse(
      run(project, "nvim", "--headless", "--clean", "-n", "-u", "init.lua", "a.ppc", "-c", script),
    );
    expect(seen.diagnostic).toEqual({ line: 1, column: 11, message: expect.stringContaining("piano") });
    expect(seen.solved).toContain("1961");
    expect(seen.hover).toMatch(/\b37\b.*\b53\b/s);
  });
});

it("installs from a git URL, building itself", () => {
  // A repository of the files as they are now, committed or not.
  const repository = scratch.path("repository");
  const files = run(resolve("."), "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
  const settings = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  run(repository, "git", "init");
  run(repository, "git", "add", "--all");
  run(repository, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "--message", "Snapshot");

  const project = install("from-git", `git+${pathToFileURL(repository)}`);
  expect(run(project, "ppcubes", "solve", EXAMPLE)).toContain("Nash welfare 128, proven optimal");
  expect(existsSync(join(project, "node_modules/ppcubes/dist/types/index.d.ts"))).toBe(true);
});
