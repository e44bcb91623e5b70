// What several scripts need to know about the project and the machine. They all run in the project's root.
import { readFileSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const manifest = JSON.parse(readFileSync("package.json", "utf8"));

export const VSIX = resolve(`${manifest.name}-${manifest.version}.vsix`);

/** The example that `npm start` solves and opens. */
export const FIRST_EXAMPLE = join("examples", "inheritance.ppc");

/** The full path of a program, or undefined if it is not on the PATH. */
export function findOnPath(name) {
  const endings = process.platform === "win32" ? [".exe", ".cmd", ".bat"] : [""];
  return (process.env.PATH ?? "")
    .split(delimiter)
    .filter(Boolean)
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find(isFile);
}

export function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
