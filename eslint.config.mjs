import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** For each folder of server/src, the others that it may import. */
const MAY_IMPORT = {
  auction: [],
  text: [],
  milp: ["auction"],
  solver: ["auction", "milp"],
  answers: ["auction", "milp", "solver"],
  language: ["auction", "text"],
  report: ["auction", "text"],
  formats: ["auction", "text", "language", "report"],
  disk: [],
  protocol: ["auction", "report", "formats"],
  features: ["auction", "text", "language", "report", "protocol"],
  runner: ["auction", "solver", "answers"],
  library: ["auction", "text", "language", "report", "formats", "answers", "runner"],
  lsp: ["auction", "text", "language", "report", "formats", "protocol", "features", "answers", "runner"],
  cli: ["auction", "text", "language", "report", "formats", "protocol", "features", "answers", "runner", "lsp", "disk"],
};

/** Only these may use Node's modules, so that the rest can run in a browser. */
const EDGES = ["runner", "lsp", "cli", "disk"];

/** The solver's folders, from the bottom up. Each may import only from those in the rows above its own. */
const SOLVER_LAYERS = [
  ["core"],
  ["presolve", "completion"],
  ["model"],
  ["cover"],
  ["pricing", "heuristics"],
  ["master"],
  ["enumeration"],
  ["engines"],
];

/** The same for the kernel, which lies below all of those and imports nothing from outside itself. */
const KERNEL_LAYERS = [["lp"], ["cover", "patterns"], ["pricing", "heuristics"], ["master", "packages"]];

const restrict = (files, patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });
const folders = (names) => ({ regex: `^(\\.\\./)+(${names.join("|")})(/|$)`, message: "See docs/architecture.md." });

const patternsOf = (folder) => [
  folders(Object.keys(MAY_IMPORT).filter((other) => other !== folder && !MAY_IMPORT[folder].includes(other))),
  ...(EDGES.includes(folder)
    ? []
    : [{ regex: "^node:|^vscode-languageserver/node$", message: `Only ${EDGES.join(", ")} may use Node.` }]),
  ...(folder === "solver"
    ? []
    : [{ regex: "/solver/(?!solve$|request$)", message: "The solver's entry is solve.ts and request.ts." }]),
];

const layers = [
  ...Object.keys(MAY_IMPORT).map((folder) => restrict([`server/src/${folder}/**`], patternsOf(folder))),
  ...SOLVER_LAYERS.flatMap((row, level) =>
    row.map((folder) => {
      const others = SOLVER_LAYERS.slice(level)
        .flat()
        .filter((other) => other !== folder);
      return restrict(
        [`server/src/solver/${folder}/**`],
        [...patternsOf("solver"), folders([...others, "solve", "strategy", "conflict"])],
      );
    }),
  ),
  restrict(["server/src/solver/kernel/*.ts"], [{ regex: "^(?!\\./)", message: "The kernel imports only itself." }]),
  ...KERNEL_LAYERS.flatMap((row, level) =>
    row.map((folder) =>
      restrict(
        [`server/src/solver/kernel/${folder}/**`],
        [
          { regex: "^(?!\\.)|^\\.\\./\\.\\./", message: "The kernel imports only itself." },
          folders(KERNEL_LAYERS.slice(level).flat()),
        ],
      ),
    ),
  ),
];

export default defineConfig(
  { ignores: ["dist", "out", "server/src/solver/core/compiled.js"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["client/**/*.ts", "server/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  layers,
  {
    files: ["client/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "server/src/(?!protocol/|disk/)",
              message: "The client knows only the server's protocol, and how it writes files.",
            },
          ],
        },
      ],
    },
  },
);
