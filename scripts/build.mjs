// Bundles every entry point into dist/.
import { existsSync } from "node:fs";
import { build } from "esbuild";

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
const present = (entries) => Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path)));

const common = { bundle: true, outdir: "dist", logLevel: "warning" };
await Promise.all([
  build({ ...common, entryPoints: present(NODE_ENTRIES), platform: "node", target: "node20", external: ["vscode"] }),
  build({ ...common, entryPoints: present(VIEW_ENTRIES), platform: "browser", target: "es2022" }),
]);
