// Builds the extension and packs it as a .vsix.
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createVSIX } from "@vscode/vsce";
import "./build.mjs";
import { manifest, VSIX } from "./project.mjs";

const SIZE_LIMIT = 3_000_000;

await createVSIX({
  packagePath: VSIX,
  readmePath: manifest.repository ? "README.md" : writeStandaloneReadme(),
  dependencies: false,
  allowMissingRepository: true,
});

const { size } = statSync(VSIX);
if (size >= SIZE_LIMIT) {
  rmSync(VSIX);
  throw new Error(`The .vsix has ${size} bytes, and must stay under ${SIZE_LIMIT}.`);
}

/**
 * The extension's page in VS Code loads images and follows links only over the web, not from the package or a
 * data: address. Without a repository for vsce to point them at, they would show as broken, so they are left out.
 */
function writeStandaloneReadme() {
  const text = readFileSync("README.md", "utf8")
    .replace(/!\[[^\]]*\]\((?!https:)[^)]*\)\n*/g, "")
    .replace(/\[([^\]]*)\]\((?!https?:|#)[^)]*\)/g, "$1");
  mkdirSync("out", { recursive: true });
  writeFileSync("out/README.md", text);
  return "out/README.md";
}
