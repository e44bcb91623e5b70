import { describe, expect, test } from "vitest";
import { ErrorCodes } from "vscode-languageserver";
import { generate } from "../../server/src/formats/generate";
import { EDITOR_COMMANDS } from "../../server/src/protocol/commands";
import { eventually, startServer, URI } from "./harness/server";
import { EASY, HARD, textOf } from "./harness/texts";

const algorithmOf = async (server, options) => (await server.solve(options)).stats.algorithm;
const START = { line: 0, character: 0 };
const codeActions = (server) =>
  server.ask("codeAction", URI, { range: { start: START, end: START }, context: { diagnostics: [] } });

describe("settings", () => {
  test("a command's options come before changed settings, and those before initializationOptions", async () => {
    const server = await startServer({ options: { algorithm: "textbook", timeLimit: 0.05 } });
    server.open(HARD);
    expect(await server.solve()).toMatchObject({ status: "time-limit", stats: { algorithm: "textbook" } });
    server.configure({ algorithm: "auto" });
    expect(await server.solve()).toMatchObject({ status: "time-limit", stats: { algorithm: "auto" } });
    expect(await algorithmOf(server, { algorithm: "textbook" })).toBe("textbook");
  });

  test("are fetched from a client that does not send them", async () => {
    let algorithm = "textbook";
    const server = await startServer({
      capabilities: { workspace: { configuration: true } },
      answers: { "workspace/configuration": () => [{ algorithm }] },
    });
    server.open(EASY);
    await eventually(() => algorithmOf(server)).toBe("textbook");
    algorithm = "auto";
    server.notify("workspace/didChangeConfiguration", { settings: null });
    await eventually(() => algorithmOf(server)).toBe("auto");
  });

  test("a gap ends a solve early, as good enough", async () => {
    const server = await startServer({ options: { gap: 0.5, timeLimit: 0 } });
    server.open(textOf(generate({ family: "sparse", agents: 20, items: 100 })));
    expect((await server.solve()).status).toBe("good-enough");
    await eventually(server.state).toMatchObject({ status: "good-enough", tone: "good" });
  });

  test("that are wrong are named once, and the others hold", async () => {
    const server = await startServer();
    server.open(EASY);
    server.configure({ timeLimit: "soon", algorithm: "textbook" });
    server.configure({ timeLimit: "soon", algorithm: "textbook" });
    expect(await algorithmOf(server)).toBe("textbook");
    expect(server.sent("window/showMessage")).toMatchObject([
      { message: expect.stringContaining("ppcubes.timeLimit") },
    ]);
  });
});

describe("a client that knows only LSP", () => {
  test("can run every code lens, and is asked nothing that it does not support", async () => {
    const server = await startServer({ capabilities: {} });
    server.open(EASY);
    for (const title of ["Solve Nash WDP", "✓ Nash welfare 1,961 · proven optimal"]) {
      const [lens, ...others] = await server.lenses();
      expect([lens.title, others]).toEqual([title, []]);
      expect((await server.connection.sendRequest("workspace/executeCommand", lens)).status).toBe("optimal");
    }
    await eventually(() => server.state()?.state).toBe("solved");
    await expect(server.command("appendOptimum", URI)).rejects.toThrow("does not let a language server edit");
    for (const method of ["workspace/codeLens/refresh", "workspace/inlayHint/refresh", "workspace/configuration"]) {
      expect(server.sent(method)).toEqual([]);
    }
  });

  test("gets progress that it can cancel", async () => {
    const server = await startServer({ capabilities: { window: { workDoneProgress: true } } });
    server.open(HARD);
    const answer = server.solve({ timeLimit: 0 });
    const latest = () => server.sent("$/progress").at(-1);
    await eventually(() => latest()?.value.message ?? "").toContain("best so far");
    server.notify("window/workDoneProgress/cancel", { token: latest().token });
    expect((await answer).status).toBe("cancelled");
    await eventually(() => latest().value.kind).toBe("end");
  });

  test("gets hovers without Markdown", async () => {
    const server = await startServer({ capabilities: {} });
    server.open(EASY);
    await server.solve();
    const { contents } = await server.ask("hover", URI, { position: { line: 2, character: 6 } });
    expect(contents).toEqual({ kind: "plaintext", value: expect.stringContaining("Utility 53") });
  });

  test.each([
    ["literals", { textDocument: { codeAction: { codeActionLiteralSupport: {} } } }, (action) => action.command],
    ["bare commands", {}, (action) => action],
  ])("can solve from a code action, and is told the result: %s", async (_, capabilities, commandOf) => {
    const server = await startServer({ capabilities });
    server.open(EASY);
    const [action] = await codeActions(server);
    await server.connection.sendRequest("workspace/executeCommand", commandOf(action));
    await eventually(() => server.sent("window/showMessage")).toMatchObject([
      { message: expect.stringContaining("1,961") },
    ]);
    server.edit(`${EASY}agent 3: pa : -1\n`);
    expect(await codeActions(server)).toEqual([]);
  });

  test("is taken to the first error", async () => {
    const server = await startServer({ capabilities: { window: { showDocument: { support: true } } } });
    server.open(`${EASY}agent 3: pa : -1\n`);
    await expect(server.solve()).rejects.toThrow("an error at line 4");
    await eventually(() => server.sent("window/showDocument")).toMatchObject([{ selection: { start: { line: 3 } } }]);
  });
});

test("a solve waits for no answer from the client", async () => {
  const never = () => new Promise(() => {});
  const methods = ["workspace/configuration", "window/workDoneProgress/create", "workspace/codeLens/refresh"];
  const server = await startServer({
    capabilities: {
      window: { workDoneProgress: true },
      workspace: { configuration: true, codeLens: { refreshSupport: true } },
    },
    answers: Object.fromEntries(methods.map((method) => [method, never])),
  });
  server.open(HARD);
  expect((await server.solve({ timeLimit: 0.1 })).status).toBe("time-limit");
});

test("lenses name the editor's own commands for a client that has them", async () => {
  const server = await startServer({ options: { editorCommands: true } });
  server.open(EASY);
  await server.solve();
  const commands = new Set((await server.lenses()).map(({ command }) => command));
  expect(commands).toEqual(
    new Set([EDITOR_COMMANDS.solve, EDITOR_COMMANDS.showResult, EDITOR_COMMANDS.showSearchTree]),
  );
});

test("after shutdown, requests are refused and documents are ignored", async () => {
  const server = await startServer();
  await server.connection.sendRequest("shutdown");
  server.open(EASY);
  for (const request of [() => server.hover(0, 6), server.solve, () => server.connection.sendRequest("shutdown")]) {
    await expect(request()).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  }
  expect((await server.probe()).started).toBe(0);
});
