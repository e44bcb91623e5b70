import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { createMessageConnection, IPCMessageReader, IPCMessageWriter } from "vscode-languageserver/node";
import { ERROR_CODES } from "../../server/src/protocol/commands";
import { DIST, eventually, faultyDist, startServer, URI } from "./harness/server";
import { EASY, HARD } from "./harness/texts";

describe("a worker that fails", () => {
  test.each([
    ["throws", "The solver failed: the bound went negative"],
    ["exits", "The solver exited unexpectedly, with code 7."],
    ["hoards", "The solver ran out of memory."],
  ])("gives a clear message, and the next solve works: it %s", async (fault, message) => {
    const server = await startServer({ dist: faultyDist(), flags: ["--max-old-space-size=128"] });
    server.open(`agent 1: ${fault} & b : 1\n`);
    const clear = expect.stringContaining(message);
    await expect(server.solve()).rejects.toMatchObject({ code: ERROR_CODES.solverFailed, message: clear });
    expect((await server.lenses())[0].title).toMatch(/^✗ Solve failed/);
    await eventually(server.state).toMatchObject({ state: "failed", message: clear });
    server.edit(EASY);
    expect((await server.solve()).nashWelfare).toBe("1961");
    await eventually(async () => (await server.probe()).threads).toBe(1);
  });

  test("is ended if it ignores a cancel", async () => {
    const server = await startServer({ dist: faultyDist() });
    server.open("agent 1: hangs & b : 1\n");
    const failure = server.solve().catch(({ message }) => message);
    await server.command("cancelSolve", URI);
    expect(await failure).toContain("did not stop when asked");
    server.edit(EASY);
    expect((await server.solve()).nashWelfare).toBe("1961");
    await eventually(async () => (await server.probe()).threads).toBe(1);
  });

  test("after an edit is reported, though no command waits", async () => {
    const server = await startServer({ dist: faultyDist() });
    server.open(EASY);
    await server.solve();
    server.edit("agent 1: exits & b : 1\n");
    await eventually(() => server.sent("window/showMessage")).toMatchObject([
      { message: expect.stringContaining("code 7") },
    ]);
  });
});

describe("in the middle of a solve, the server exits", () => {
  async function busyServer() {
    const server = await startServer();
    server.open(HARD);
    server.solve({ timeLimit: 0 }).catch(() => {});
    await eventually(() => server.state()?.progress).toBeTruthy();
    return server;
  }

  test("when its input ends", async () => {
    const server = await busyServer();
    server.child.stdin.end();
    expect(await server.exited).toBe(1);
  });

  test("cleanly, on shutdown and exit", async () => {
    const server = await busyServer();
    await server.connection.sendRequest("shutdown");
    await server.connection.sendNotification("exit");
    expect(await server.exited).toBe(0);
  });

  test("when its IPC channel closes, as in VS Code", async () => {
    const child = fork(join(DIST, "server.js"), ["--node-ipc"], { execArgv: [] });
    onTestFinished(() => void child.kill());
    const connection = createMessageConnection(new IPCMessageReader(child), new IPCMessageWriter(child));
    const running = new Promise((done) => connection.onNotification("ppcubes/solveState", done));
    connection.listen();
    await connection.sendRequest("initialize", { processId: null, capabilities: {} });
    await connection.sendNotification("textDocument/didOpen", { textDocument: { uri: URI, version: 1, text: HARD } });
    const params = { command: "ppcubes.solveDocument", arguments: [URI, { timeLimit: 0 }] };
    connection.sendRequest("workspace/executeCommand", params).catch(() => {});
    expect(await running).toMatchObject({ state: "solving" });
    child.disconnect();
    expect(await once(child, "exit")).toEqual([1, null]);
  });
});
