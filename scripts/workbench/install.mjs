// Fetches a real VS Code workbench for the browser (code-server), and the Node that it needs, from the npm registry.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { findOnPath } from "../project.mjs";

const CODE_SERVER_VERSION = "4.139.1";
/** code-server accepts only this major version, whichever Node runs the project. */
const NODE_VERSION = "24.24.0";
const VERSIONS = `code-server ${CODE_SERVER_VERSION}, node ${NODE_VERSION}`;

/** Trying an extension needs none of these, and they can call cloud services, so they go before the first start. */
const CLOUD_PARTS = [
  "extensions/copilot",
  "extensions/github",
  "extensions/microsoft-authentication",
  "extensions/tunnel-forwarding",
  "node_modules/@github",
  "node_modules/@microsoft/mxc-sdk",
];

const CACHE = join(homedir(), ".cache", "ppcubes", "editor");
const NODE_FOLDER = join(CACHE, "editor-node");
const SERVER_FOLDER = join(CACHE, "editor-server");
const NODE = join(NODE_FOLDER, "bin", "node");
/** Written last, so that an interrupted installation is begun again. */
const READY = join(CACHE, ".editor-ready");

/** Installs the workbench unless it is in the cache, and gives the program and the script that start it. */
export function installWorkbench() {
  if (!existsSync(READY) || readFileSync(READY, "utf8").trim() !== VERSIONS) install();
  return { node: NODE, entry: join(SERVER_FOLDER, "out", "node", "entry.js") };
}

function install() {
  if (process.platform !== "linux") throw new Error("The browser workbench runs only on Linux.");
  const missing = ["tar", "python3", "make", "g++"].filter((tool) => !findOnPath(tool));
  if (missing.length > 0) throw new Error(`Installing the browser workbench needs ${missing.join(", ")}.`);

  console.log(`Installing ${VERSIONS} in ${CACHE}. This happens once, and takes about 550 MB.`);
  rmSync(CACHE, { recursive: true, force: true });
  unpack(`node-linux-${process.arch}@${NODE_VERSION}`, NODE_FOLDER);
  unpack(`code-server@${CODE_SERVER_VERSION}`, SERVER_FOLDER);

  const vscode = join(SERVER_FOLDER, "lib", "vscode");
  const onlyFetch = ["--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  npm(SERVER_FOLDER, "ci", ...onlyFetch);
  // `npm ci` refuses this folder, whose shrinkwrap file is incomplete.
  npm(vscode, "install", ...onlyFetch);
  npm(vscode, "rebuild", "@vscode/spdlog", "@vscode/native-watchdog");

  for (const part of CLOUD_PARTS) rmSync(join(vscode, part), { recursive: true, force: true });
  writeFileSync(READY, `${VERSIONS}\n`);
}

function unpack(name, folder) {
  mkdirSync(folder, { recursive: true });
  const tarball = npm(CACHE, "pack", name).trim().split("\n").at(-1);
  execFileSync("tar", ["-xzf", tarball, "-C", folder, "--strip-components=1", "--no-same-owner"], { cwd: CACHE });
  rmSync(join(CACHE, tarball));
}

/** Native modules are compiled for the workbench's Node, against the headers that come with it. */
function npm(cwd, ...args) {
  const env = { ...process.env, PATH: dirname(NODE) + delimiter + process.env.PATH, npm_config_nodedir: NODE_FOLDER };
  const stdio = ["ignore", "pipe", "inherit"];
  return execFileSync("npm", [...args, "--loglevel=error"], { cwd, env, stdio, encoding: "utf8" });
}
