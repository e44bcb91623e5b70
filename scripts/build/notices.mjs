// The licence notices that must travel with the packages in the bundles.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** @param {string[]} bundledFiles Paths as esbuild gives them, with forward slashes on every system. */
export function licenceNotices(bundledFiles) {
  const folders = new Set(bundledFiles.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));
  const notices = [...new Set([...folders].map(notice))].sort();
  return ["PPCubes bundles the following packages.", ...notices].join(`\n\n${"=".repeat(80)}\n`) + "\n";
}

function notice(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0) {
    if (!license) throw new Error(`${name} is bundled but states no licence.`);
    const by = author ? `By ${author.name ?? author}. ` : "";
    texts.push(`${by}The package names its licence and does not include the text.`);
  }
  return [`${name} ${version}${license ? ` (${license})` : ""}`, ...texts].join("\n\n");
}
