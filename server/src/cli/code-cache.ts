// Loads the bundled program with V8's code cache, since compiling it would take longer than solving a small file.
// A cache from another version of Node is ignored by V8, and the program is compiled as usual.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as program from "./main";

export function loadProgram(folder: string): typeof program & { saveCache(): void } {
  const filename = join(folder, "program.js");
  const cache = join(folder, "program.cache");
  const source = `(function (module, require, __dirname, __filename) {${readFileSync(filename, "latin1")}\n})`;
  const script = new Script(source, { filename, cachedData: readIfThere(cache) });
  const module = { exports: {} as typeof program };
  (script.runInThisContext() as (...scope: unknown[]) => void)(module, require, folder, filename);
  // The cache holds the functions that have run by then.
  return { main: module.exports.main, saveCache: () => writeFileSync(cache, script.createCachedData()) };
}

function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}
