// Writes dist/: a bundle for each entry point, the library's types, and the licences of what is bundled.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licenceNotices } from "./build/notices.mjs";
import { writeTypes } from "./build/types.mjs";

const NODE_ENTRIES = {
  extension: "client/src/extension.ts",
  server: "server/src/lsp/main.ts",
  worker: "server/src/runner/worker.ts",
  cli: "server/src/cli/main.ts",
  index: "server/src/index.ts",
};
const VIEW_ENTRIES = {
  "result-view": "client/src/views/result/main.ts",
  "tree-view": "client/src/views/tree/main.ts",
};

const sourcemap = process.argv.includes("--sourcemap");
const common = { bundle: true, outdir: "dist", logLevel: "warning", metafile: true, sourcemap };
const builds = await Promise.all([
  build({ ...common, entryPoints: NODE_ENTRIES, platform: "node", target: "node20", external: ["vscode"] }),
  build({ ...common, entryPoints: VIEW_ENTRIES, platform: "browser", target: "es2022" }),
]);
const bundledFiles = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", licenceNotices(bundledFiles));
writeTypes(NODE_ENTRIES.index, "dist/types");
