// Runs the manual's examples, and holds the outputs shown with them against the product.
//
// A block whose fence says title="NAME" is saved under that name. In a `console` block, each line that starts with
// `$ ` is run in a shell, beside a copy of examples/, and the lines below it must be its stdout and stderr.
// A line `…` stands for any lines. Times and node counts are not compared. Blocks of other kinds are not run.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import MarkdownIt from "markdown-it";
import { expect, it, onTestFinished } from "vitest";
import { CLI, Scratch } from "../support/cli";

const PAGES = [".", "docs"].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith(".md") ? [`${folder}/${name}`] : [])),
);

function blocksOf(page: string) {
  const fences = new MarkdownIt().parse(readFileSync(page, "utf8"), {}).filter(({ type }) => type === "fence");
  return fences.map(({ info, content }) => ({
    content,
    isSession: info.startsWith("console"),
    title: /title="([^"]+)"/.exec(info)?.[1],
  }));
}

/** A folder in which `ppcubes` is installed, as a command and as a library. */
function project() {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  cpSync("examples", scratch.path("examples"), { recursive: true });
  mkdirSync(scratch.path("node_modules/.bin"), { recursive: true });
  symlinkSync(resolve("."), scratch.path("node_modules/ppcubes"));
  const command = scratch.write("node_modules/.bin/ppcubes", `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`);
  chmodSync(scratch.path(command), 0o755);
  return scratch;
}

function comparable(output: string) {
  return output
    .replace(/\b[\d.]+ m?s\b/g, "TIME")
    .replace(/Searched [\d,]+ nodes?/g, "Searched NODES")
    .replace(/("?(?:nodes|milliseconds)"?: )[\d.e+-]+/g, "$1NUMBER")
    .replace(/^\ufeff| +$/gm, "")
    .trimEnd();
}

/** The output, with what the page leaves out left out too, so that a failure shows as a diff. */
function abridgedLike(shown: string, output: string) {
  const escaped = shown.split(/^ *…$\n?/m).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${escaped.join("(?:.*\\n)*?")}\\n?$`).test(`${output}\n`) ? shown : output;
}

const pagesWithSessions = PAGES.filter((page) => blocksOf(page).some(({ isSession }) => isSession));

it.skipIf(process.platform === "win32").each(pagesWithSessions)("%s shows what the product prints", (page) => {
  const scratch = project();
  const env = { ...process.env, PATH: scratch.path("node_modules/.bin") + delimiter + process.env.PATH };
  let status = 0;
  for (const { content, isSession, title } of blocksOf(page)) {
    if (title) scratch.write(title, content);
    if (!isSession) continue;
    expect(content).toMatch(/^\$ /);
    for (const exchange of content.split(/^\$ /m).slice(1)) {
      const [command, ...lines] = exchange.split("\n");
      const script = `exec 2>&1; (exit ${status}); ${command}`;
      const run = spawnSync("sh", ["-c", script], { cwd: scratch.folder, env, encoding: "utf8" });
      status = run.status;
      const shown = comparable(lines.join("\n"));
      expect.soft(abridgedLike(shown, comparable(run.stdout)), command).toBe(shown);
    }
  }
});
