// What `npm start` and `npm run editor` do once the .vsix is built, with a stand-in for desktop VS Code.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";

const bin = mkdtempSync(join(tmpdir(), "ppcubes "));
writeFileSync(join(bin, "code"), '#!/bin/sh\necho "code $*"\n', { mode: 0o755 });
writeFileSync(join(bin, "code.cmd"), "@echo code %*\r\n");
afterAll(() => rmSync(bin, { recursive: true }));

function run(script, variables = {}) {
  const env = { ...process.env, PATH: bin, VSCODE_IPC_HOOK_CLI: "", ...variables };
  return execFileSync(process.execPath, [script], { env, encoding: "utf8" }).replaceAll('"', "");
}

test("without a terminal, start prints an example solved and names the command for the editor", () => {
  const output = run("scripts/start.mjs");
  expect(output).toMatch(/Nash welfare.*optimal/);
  expect(output).toContain("npm run editor");
  expect(output).not.toMatch(/^code /m);
});

test("editor opens the examples in a window that has the extension loaded", () => {
  const opening = `code --extensionDevelopmentPath=${resolve(".")} --new-window ${resolve("examples")}`;
  expect(run("scripts/editor.mjs")).toContain(opening);
});

test("in a remote window's terminal, editor installs the .vsix instead", () => {
  const output = run("scripts/editor.mjs", { VSCODE_IPC_HOOK_CLI: "set" });
  expect(output).toMatch(/code --install-extension .*\.vsix --force\s+code --new-window/);
});

describe.skipIf(process.platform === "win32" || existsSync("/Applications/Visual Studio Code.app"))(
  "on a Mac without `code` on the PATH",
  () => {
    const asMac = join(bin, "as-mac.cjs");
    writeFileSync(asMac, 'Object.defineProperty(process, "platform", { value: "darwin" });');
    const runAtHome = (HOME) => run("scripts/editor.mjs", { PATH: "", HOME, NODE_OPTIONS: `--require "${asMac}"` });

    test("editor finds VS Code among the applications", () => {
      cpSync(join(bin, "code"), join(bin, "home/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code"));
      expect(runAtHome(join(bin, "home"))).toContain("code --extensionDevelopmentPath");
    });

    test("editor says how to install the extension if VS Code is not there, and does not fail", () => {
      const output = runAtHome(join(bin, "empty"));
      expect(output).toContain("Install from VSIX");
      expect(output).not.toContain("workbench");
    });
  },
);
