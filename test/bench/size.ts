// `npm run bench:size [-- FILE]`: a large class in the language server, then growth up to the language's limits.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { generate } from "../../server/src/formats/generate";
import { goalBaseText } from "../../server/src/formats/goal-base";
import { analyse } from "../../server/src/language/analyse";
import { benchmarkLimits, benchmarkResults } from "./results";

const EDITS = 21;
/** Memory is read after a proof, or after so many seconds. */
const TIME_LIMIT = 20;
const URI = "untitled:class";

const [file] = process.argv.slice(2);
await benchmarkClass(
  file ? readFileSync(file, "utf8") : goalBaseText(generate({ family: "courses", agents: 700, items: 96 })),
);
benchmarkResults();
benchmarkLimits();

async function benchmarkClass(text: string) {
  const { problem, goals, lineIndex } = analyse(text);
  const server = await startServer();
  const textDocument = { uri: URI, version: 0 };
  await server.connection.sendNotification("textDocument/didOpen", { textDocument: { ...textDocument, text } });
  await server.next("textDocument/publishDiagnostics");

  // Each edit types a digit into a weight and the next takes it out, so that the solve is of the file as it was.
  const edits = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const { end } = goals[Math.floor((goals.length * (edit + 0.5)) / EDITS)];
    const line = lineIndex.lineAt(end - 1);
    const at = (offset) => ({ line, character: offset - text.lastIndexOf("\n", end - 1) - 1 });
    for (const change of [
      { range: { start: at(end), end: at(end) }, text: "5" },
      { range: { start: at(end), end: at(end + 1) }, text: "" },
    ]) {
      textDocument.version++;
      const start = performance.now();
      await server.connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [change] });
      await server.next("textDocument/publishDiagnostics", ({ version }) => version === textDocument.version);
      edits.push(performance.now() - start);
    }
  }

  const start = performance.now();
  const solving = server.command("solveDocument", URI, { timeLimit: TIME_LIMIT });
  await server.next("ppcubes/solveState", ({ state, progress }) => state !== "solving" || progress?.served > 0);
  const first = performance.now() - start;
  const { status } = await solving;
  const seconds = (performance.now() - start) / 1000;
  await server.command("explainResult", URI);

  const rows = [
    ["from an edit to its diagnostics, median ms", edits.sort((a, b) => a - b)[edits.length >> 1], 100],
    ["from Solve to a first allocation, ms", first, 1000],
    ["peak memory, with the result view's data, MB", await server.stop(), 1024],
  ].map(([task, figure, target]) => {
    if (figure > target) process.exitCode = 1;
    return [task, { measured: Math.round(figure), target: `${target}: ${figure > target ? "MISSED" : "met"}` }];
  });
  const size = `${problem.agents.length} agents, ${problem.items.length} items and ${goals.length} goals`;
  console.log(`The language server on ${size}. The solve ended as ${status} after ${seconds.toFixed(1)} s.`);
  console.table(Object.fromEntries(rows));
}

async function startServer() {
  const execArgv = ["--expose-gc", "--require", "./test/protocol/harness/probe.cjs"];
  const child = fork("dist/server.js", ["--stdio"], { execArgv, stdio: ["pipe", "pipe", "inherit", "ipc"] });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, capabilities: {} });
  return {
    connection,
    command: (name, ...args) =>
      connection.sendRequest("workspace/executeCommand", { command: `ppcubes.${name}`, arguments: args }),
    next: (method, isWanted: (params) => boolean = () => true) =>
      new Promise((resolve) => connection.onNotification(method, (params) => isWanted(params) && resolve(params))),
    /** Gives the most megabytes that the process has held. */
    async stop() {
      child.send("probe");
      const [{ peak }] = await once(child, "message");
      connection.dispose();
      child.kill();
      return peak / 2 ** 20;
    },
  };
}
