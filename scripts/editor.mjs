// npm run editor, once the .vsix is built: opens examples/ with the extension loaded.
import { execFileSync, execSync, spawn } from "node:child_process";
import { basename, resolve } from "node:path";
import { findOnPath, FIRST_EXAMPLE, VSIX } from "./project.mjs";
import { findVsCode } from "./vscode.mjs";
import { startWorkbench } from "./workbench/start.mjs";

const folder = resolve("examples");
const file = resolve(FIRST_EXAMPLE);
const BY_HAND = `To use the extension in VS Code, run "Extensions: Install from VSIX" and choose ${basename(VSIX)}.`;

try {
  const code = findVsCode();
  if (code) openDesktop(code);
  else if (process.platform === "linux") await openBrowser();
  else explainInstalling();
} catch (error) {
  console.error(`The editor could not be opened. ${error.message}`);
  console.error(BY_HAND);
  process.exitCode = 1;
}

function openDesktop(code) {
  const run = (...args) => {
    // On Windows `code` is a batch file, which only a shell can run.
    if (process.platform === "win32")
      execSync([code, ...args].map((word) => `"${word}"`).join(" "), { stdio: "inherit" });
    else execFileSync(code, args, { stdio: "inherit" });
  };
  console.log("Opening examples/ in VS Code.");
  // A development window leaves the user's extensions alone, but the `code` of a remote window cannot open one.
  if (process.env.VSCODE_IPC_HOOK_CLI) {
    run("--install-extension", VSIX, "--force");
    run("--new-window", folder, file);
  } else {
    run(`--extensionDevelopmentPath=${resolve(".")}`, "--new-window", folder, file);
  }
}

/** Nothing has failed: the extension is built, and the workbench for the browser runs only on Linux. */
function explainInstalling() {
  console.log("VS Code was not found. It is at https://code.visualstudio.com.");
  console.log(BY_HAND);
}

async function openBrowser() {
  console.log("VS Code was not found, so examples/ opens in a VS Code workbench for the browser.");
  const workbench = await startWorkbench({ vsix: VSIX, folder });
  console.log(`\n  Address:  ${workbench.url}\n  Password: ${workbench.password}\n`);
  console.log(`There, open ${basename(file)} and press Ctrl+Enter to solve it.`);
  console.log("Only this machine can reach the address. Press Ctrl+C here to stop.");

  const opener = (process.env.DISPLAY || process.env.WAYLAND_DISPLAY) && findOnPath("xdg-open");
  if (opener) spawn(opener, [workbench.url], { stdio: "ignore", detached: true }).unref();

  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, workbench.stop);
  await workbench.ended;
}
