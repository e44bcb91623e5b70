// Runs the browser workbench on loopback, behind a random password, in a profile that is thrown away afterwards.
import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installWorkbench } from "./install.mjs";

/** No traffic to the web, and nothing on screen but the files. */
const QUIET_SETTINGS = {
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "git.enabled": false,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "telemetry.telemetryLevel": "off",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "security.workspace.trust.startupPrompt": "never",
};

/**
 * Runs its arguments, and ends its process group when they end or its input closes. `detached` gives it a group of its
 * own, which holds the extension hosts too. So nothing is left running, even if this process is killed.
 */
const UNTIL_INPUT_CLOSES = '("$@"; kill -s KILL 0) & read -r _; kill -s KILL 0';

/**
 * Installs `vsix` and serves `folder`. `restricted` leaves the folder untrusted.
 * @param {{ vsix: string, folder: string, settings?: object, restricted?: boolean }} options
 */
export async function startWorkbench({ vsix, folder, settings = {}, restricted = false }) {
  const { node, entry } = installWorkbench();
  // A Unix socket is made in here, and its path must be short.
  const home = mkdtempSync(join(tmpdir(), "ppcubes-"));
  const removeHome = () => rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  process.once("exit", removeHome);

  const profile = join(home, "profile");
  mkdirSync(join(profile, "User"), { recursive: true });
  const settingsFile = join(profile, "User", "settings.json");
  writeFileSync(settingsFile, JSON.stringify({ ...QUIET_SETTINGS, ...settings }, null, 2));

  // code-server obeys variables such as PORT and CODE_SERVER_HOST, so it inherits none.
  const password = randomBytes(12).toString("hex");
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home, EXTENSIONS_GALLERY: "{}", PASSWORD: password };
  const common = [entry, "--user-data-dir", profile, "--disable-telemetry", "--disable-update-check"];
  execFileSync(node, [...common, "--install-extension", vsix], { env, stdio: "pipe" });

  const flags = ["--bind-addr", "127.0.0.1:0", "--auth", "password", "--disable-proxy"];
  if (!restricted) flags.push("--disable-workspace-trust");
  const server = spawn("sh", ["-c", UNTIL_INPUT_CLOSES, "sh", node, ...common, ...flags, folder], {
    env,
    detached: true,
  });
  const ended = once(server, "exit").then(removeHome);

  return {
    url: await listeningAddress(server),
    password,
    profile,
    ended,
    stop() {
      server.stdin.destroy();
      return ended;
    },
  };
}

function listeningAddress(server) {
  return new Promise((resolve, reject) => {
    let log = "";
    const read = (chunk) => {
      log = (log + chunk).slice(-10_000);
      const found = /HTTP server listening on (\S+)\s/.exec(log);
      if (found) resolve(found[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.once("exit", () => reject(new Error(`The workbench ended while starting:\n${log}`)));
  });
}
