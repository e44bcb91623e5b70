// Writes dist/program.cache: the command line's bytecode, for the functions that solving the examples runs.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";

export function writeCodeCache() {
  // Plain ASCII is read several times as fast. esbuild leaves other characters only in patterns and comments.
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync("dist/program.js", readFileSync("dist/program.js", "utf8").replace(/[\u0080-\uffff]/g, escape));
  const commands = readdirSync("examples")
    .filter((name) => name.endsWith(".ppc"))
    .flatMap((name) => [[], ["--json"]].map((flags) => ["solve", join("examples", name), ...flags]));
  const contents = `
    import { loadProgram } from "./server/src/cli/code-cache";
    const program = loadProgram(${JSON.stringify(resolve("dist"))});
    (async () => {
      for (const args of ${JSON.stringify(commands)}) await program.main(args);
      program.saveCache();
      process.exitCode = 0;
    })();`;
  const stdin = { contents, resolveDir: "." };
  const [{ text }] = buildSync({ stdin, bundle: true, platform: "node", write: false }).outputFiles;
  // In a process of its own, since the program prints, and the cache fits only the flags that Node was started with.
  execFileSync(process.execPath, ["-"], { input: text, stdio: ["pipe", "ignore", "pipe"] });
}
