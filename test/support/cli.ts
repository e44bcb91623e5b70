// Runs the bundled command line in a scratch folder.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const CLI = resolve("dist/cli.js");

export class Scratch {
  readonly folder = mkdtempSync(join(tmpdir(), "ppcubes-"));

  path(name: string) {
    return join(this.folder, name);
  }

  /** Gives the name back, to be used as an argument. */
  write(name: string, content: string | Uint8Array) {
    writeFileSync(this.path(name), content);
    return name;
  }

  run(args: string[], { input = "" as string | Uint8Array, nodeFlags = [] as string[] } = {}) {
    const options = { cwd: this.folder, input, encoding: "utf8", maxBuffer: 1 << 28 } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, CLI, ...args], options);
    return { status, stdout, stderr };
  }

  /** For benchmarks: a run with its time and its peak memory. */
  measure(args: string[], nodeFlags: string[] = []) {
    const reporter = this.write(
      "peak.cjs",
      `process.on("exit", () => require("fs").writeFileSync("peak.txt", String(process.resourceUsage().maxRSS)));`,
    );
    const start = performance.now();
    const run = this.run(args, { nodeFlags: [...nodeFlags, "--require", `./${reporter}`] });
    const seconds = (performance.now() - start) / 1000;
    return { ...run, seconds, megabytes: Number(readFileSync(this.path("peak.txt"), "utf8")) / 1024 };
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
