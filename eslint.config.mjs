import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** For each folder of server/src, the others that it may import. */
const MAY_IMPORT = {
  auction: [],
  text: [],
  solver: ["auction"],
  answers: ["auction", "solver"],
  language: ["auction", "text"],
  report: ["auction", "text"],
  formats: ["auction", "text", "language", "report"],
  protocol: ["auction", "report"],
  features: ["auction", "text", "language", "report", "protocol"],
  runner: ["auction", "solver", "answers"],
  library: ["auction", "text", "language", "report", "formats", "answers", "runner"],
  lsp: ["auction", "text", "language", "report", "formats", "protocol", "features", "answers", "runner"],
  cli: ["auction", "text", "language", "report", "formats", "protocol", "features", "answers", "runner", "lsp"],
};

/** Only these may use Node's modules, so that the rest can run in a browser. */
const EDGES = ["runner", "lsp", "cli"];

const layer = ([folder, allowed]) => {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${others.join("|")})/`, message: "See docs/architecture.md." }];
  if (!EDGES.includes(folder)) {
    patterns.push({ regex: "^node:|^vscode-languageserver/node$", message: `Only ${EDGES.join(", ")} may use Node.` });
  }
  return { files: [`server/src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
};

export default defineConfig(
  { ignores: ["dist", "out"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["client/**/*.ts", "server/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  Object.entries(MAY_IMPORT).map(layer),
  {
    files: ["client/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "server/src/(?!protocol/)", message: "The client knows only the server's protocol." }] },
      ],
    },
  },
);
