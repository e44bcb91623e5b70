// Writes dist/: a bundle for each entry point, the library's types, and the licences of what is bundled.
import { rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { writeCodeCache } from "./build/code-cache.mjs";
import { compileKernel } from "./build/kernel/compile.mjs";
import { licenceNotices } from "./build/notices.mjs";
import { lazyBuiltins, lazyFunction, lazyNeighbour, neighbour } from "./build/plugins.mjs";
import { writeTypes } from "./build/types.mjs";

const NODE_ENTRIES = {
  extension: "client/src/extension.ts",
  server: "server/src/lsp/main.ts",
  worker: "server/src/runner/worker.ts",
  cli: "server/src/cli/launch.ts",
};
const LIBRARY_ENTRY = "server/src/index.ts";
const VIEW_ENTRIES = {
  "result-view": "client/src/views/result/main.ts",
  "table-view": "client/src/views/table/main.ts",
  "tree-view": "client/src/views/tree/main.ts",
};

const sourcemap = process.argv.includes("--sourcemap");
const common = { bundle: true, outdir: "dist", logLevel: "warning", metafile: true, sourcemap };
const node = { ...common, platform: "node", target: "node20", supported: { "dynamic-import": false } };
// Building its tables takes longer than solving an example, and most names can be measured without them.
const lazyWidth = lazyFunction("string-width");
// Its code pages are large, and few files need one.
const encodings = neighbour(/^iconv-lite$/, "encodings.js");

await compileKernel();
// V8 would take an old cache for that of any program of the same length.
rmSync("dist/program.cache", { force: true });
const builds = await Promise.all([
  build({ ...node, entryPoints: NODE_ENTRIES, external: ["vscode"], plugins: [lazyWidth] }),
  // Every command reads this whole file first, so it is small, and leaves out the large parts that few need.
  build({
    ...node,
    entryPoints: { program: "server/src/cli/main.ts" },
    minify: true,
    plugins: [
      lazyWidth,
      lazyBuiltins("node:child_process", "node:worker_threads"),
      neighbour(/\/lsp\/main$/, "server.js"),
      lazyNeighbour(/^\.\/compiled$/, "kernel.js", "compiled"),
      encodings,
    ],
  }),
  build({ ...node, entryPoints: { index: LIBRARY_ENTRY }, plugins: [lazyWidth, encodings] }),
  build({ ...node, entryPoints: { encodings: "iconv-lite", kernel: "server/src/solver/core/compiled.js" } }),
  build({ ...common, entryPoints: VIEW_ENTRIES, platform: "browser", target: "es2022" }),
]);
writeCodeCache();
const bundledFiles = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
// Its runtime and standard library are part of the compiled kernel.
bundledFiles.push("node_modules/assemblyscript/std");
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", licenceNotices(bundledFiles));
writeTypes(LIBRARY_ENTRY, "dist/types");
