// The bundled server in a process of its own, and an LSP client that records what it is sent.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { PassThrough } from "node:stream";
import { buildSync } from "esbuild";
import { expect, onTestFinished } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";

export const DIST = resolve(import.meta.dirname, "../../../dist");
export const URI = "untitled:Untitled-1";

const CAPABILITIES = {
  textDocument: { hover: { contentFormat: ["markdown"] } },
  workspace: { applyEdit: true, inlayHint: { refreshSupport: true }, codeLens: { refreshSupport: true } },
};
const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

/** Waits for a condition, however loaded the machine is. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 10 });

/** Lives until the test ends. `answers` replies to the server's requests, by method. */
export async function startServer({
  dist = DIST,
  flags = [],
  capabilities = CAPABILITIES,
  options,
  answers = {},
} = {}) {
  const probe = ["--expose-gc", "--require", join(import.meta.dirname, "probe.cjs")];
  const child = spawn(process.execPath, [...flags, ...probe, join(dist, "server.js"), "--stdio"], {
    stdio: ["pipe", "pipe", "inherit", "ipc"],
  });
  const exited = once(child, "exit").then(([code]) => code);
  // An answer to one of the server's requests may still be on its way when the server ends.
  const input = new PassThrough();
  input.pipe(child.stdin).on("error", () => {});
  const connection = createMessageConnection(new StreamMessageReader(child.stdout), new StreamMessageWriter(input));
  onTestFinished(() => {
    connection.dispose();
    child.kill();
  });

  const received = [];
  const record = (method, params) => {
    received.push({ method, params });
    return answers[method]?.(params) ?? null;
  };
  connection.onRequest(record);
  connection.onNotification(record);
  connection.onUnhandledProgress((params) => record("$/progress", params));
  connection.listen();
  const initialized = await connection.sendRequest("initialize", {
    processId: null,
    rootUri: null,
    capabilities,
    initializationOptions: options,
  });
  await connection.sendNotification("initialized", {});

  let version = 0;
  const notify = (method, params) => void connection.sendNotification(method, params);
  const ask = (feature, uri, params = {}) =>
    connection.sendRequest(`textDocument/${feature}`, { textDocument: { uri }, ...params });
  const sent = (method) => received.filter((message) => message.method === method).map(({ params }) => params);
  const command = (name, ...args) =>
    connection.sendRequest("workspace/executeCommand", { command: `ppcubes.${name}`, arguments: args });
  const states = (uri = URI) => sent("ppcubes/solveState").filter((state) => state.uri === uri);
  return {
    child,
    exited,
    connection,
    initialized,
    notify,
    ask,
    sent,
    command,
    states,
    state: (uri = URI) => states(uri).at(-1),
    open: (text, uri = URI) =>
      notify("textDocument/didOpen", { textDocument: { uri, version: ++version, languageId: "ppcubes", text } }),
    /** Without a range, replaces the whole text. Gives the new version. */
    edit(text, range, uri = URI) {
      notify("textDocument/didChange", {
        textDocument: { uri, version: ++version },
        contentChanges: [{ text, range }],
      });
      return version;
    },
    close: (uri = URI) => notify("textDocument/didClose", { textDocument: { uri } }),
    configure: (ppcubes) => notify("workspace/didChangeConfiguration", { settings: { ppcubes } }),
    solve: (solveOptions, uri = URI) => command("solveDocument", uri, solveOptions),
    hover: async (line, character, uri = URI) =>
      (await ask("hover", uri, { position: { line, character } }))?.contents.value,
    hints: async (uri = URI, range = EVERYWHERE) => (await ask("inlayHint", uri, { range })).map(({ label }) => label),
    lenses: async (uri = URI) => (await ask("codeLens", uri)).map(({ command }) => command),
    async probe() {
      child.send("probe");
      return (await once(child, "message"))[0];
    },
  };
}

/** A copy of the bundled server whose worker fails on request: see faulty-worker.mjs. */
export function faultyDist() {
  const folder = mkdtempSync(join(tmpdir(), "ppcubes-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  cpSync(join(DIST, "server.js"), join(folder, "server.js"));
  const contents = `import "./faulty-worker.mjs"; import ${JSON.stringify(join(DIST, "worker.js"))};`;
  const stdin = { contents, resolveDir: import.meta.dirname };
  buildSync({ stdin, bundle: true, platform: "node", outfile: join(folder, "worker.js"), logLevel: "error" });
  return folder;
}
