// npm start, once the .vsix is built: prints an example solved, then opens the editor if someone is at a terminal.
import { spawnSync } from "node:child_process";
import { FIRST_EXAMPLE } from "./project.mjs";

console.log(`\n> ppcubes solve ${FIRST_EXAMPLE}\n`);
const { status } = spawnSync(process.execPath, ["dist/cli.js", "solve", FIRST_EXAMPLE], { stdio: "inherit" });
console.log();

if (status !== 0) process.exitCode = status ?? 1;
else if (process.stdin.isTTY && process.stdout.isTTY) await import("./editor.mjs");
else console.log("There is no terminal, so the editor stays closed. To open it, run: npm run editor");
