import { describe, expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver";
import { ERROR_CODES } from "../../server/src/protocol/commands";
import { eventually, startServer, URI } from "./harness/server";
import { EASY, HARD } from "./harness/texts";

const SECOND_AGENT = "utility 53 · gets {pc, pd}";

/** While a result is away, its marks only keep their places. */
const resultHints = async (server, uri = URI) => (await server.hints(uri)).filter((hint) => !hint.endsWith("?"));

async function solved(setup) {
  const server = await startServer(setup);
  server.open(EASY);
  await server.solve();
  return server;
}

async function solving(setup) {
  const server = await startServer(setup);
  server.open(HARD);
  const answer = server.solve({ timeLimit: 0 });
  await eventually(() => server.state()?.progress).toBeTruthy();
  return { server, answer };
}

describe("a solve", () => {
  test("answers with the result, then shows it and asks the client to redraw", async () => {
    const server = await startServer();
    server.open(EASY);
    expect(await server.solve()).toMatchObject({
      status: "optimal",
      nashWelfare: "1961",
      agents: [{ items: ["pa", "pb"], utility: "37", envyFree: true }, { utility: "53" }],
    });
    expect(await server.hints()).toContain(SECOND_AGENT);
    expect(await server.hover(2, 6)).toContain("Utility **53**");
    await eventually(server.state).toMatchObject({ state: "solved", summary: "Nash welfare 1,961 · proven optimal" });
    await eventually(() => server.sent("workspace/inlayHint/refresh")).not.toHaveLength(0);
    await eventually(() => server.sent("workspace/codeLens/refresh")).not.toHaveLength(0);
  });

  test("of a document with errors names the first", async () => {
    const server = await startServer();
    server.open("items piano\nagent 1: paino : 2\nagent 2: piano :\n");
    await expect(server.solve()).rejects.toMatchObject({
      code: ERROR_CODES.documentHasErrors,
      message: expect.stringMatching(/first is at line 2, column 10: .*paino/),
      data: { range: { start: { line: 1, character: 9 } } },
    });
  });

  test("of an empty document, or of one that is not open, is refused", async () => {
    const server = await startServer();
    await expect(server.solve()).rejects.toThrow("untitled:Untitled-1 is not open");
    server.open("# nothing yet\n");
    await expect(server.solve()).rejects.toThrow("nothing to solve");
  });

  test("that reaches its time limit does not look optimal", async () => {
    const server = await startServer();
    server.open(HARD);
    expect((await server.solve({ timeLimit: 0.05 })).status).toBe("time-limit");
    expect((await server.lenses())[0].title).toMatch(/^⚠ .*stopped at the time limit/);
    expect(await server.hover(0, 6)).toContain("The best allocation found: stopped at the time limit");
  });

  test("reuses one warm thread", async () => {
    const server = await solved();
    server.open(EASY, "untitled:other");
    await server.solve({}, "untitled:other");
    await server.solve();
    expect(await server.probe()).toMatchObject({ threads: 1, started: 1 });
  });
});

describe("while a solve runs", () => {
  test("hovers answer, and cancel gives the best so far", async () => {
    const { server, answer } = await solving();
    expect(await server.hover(0, 6)).toContain("Agent 1");
    expect((await server.lenses())[0]).toMatchObject({
      command: "ppcubes.cancelSolve",
      title: "Solving… Cancel",
    });
    expect(await server.command("cancelSolve", URI)).toBeNull();
    const { status, agents } = await answer;
    expect([status, agents.flatMap(({ items }) => items).length]).toEqual(["cancelled", 150]);
    await eventually(server.state).toMatchObject({ state: "solved", status: "cancelled" });
  });

  test("cancelling the request cancels it", async () => {
    const server = await startServer();
    server.open(HARD);
    const source = new CancellationTokenSource();
    const params = { command: "ppcubes.solveDocument", arguments: [URI, { timeLimit: 0 }] };
    const answer = server.connection.sendRequest("workspace/executeCommand", params, source.token);
    await eventually(() => server.state()?.state).toBe("solving");
    source.cancel();
    expect((await answer).status).toBe("cancelled");
  });

  test("the same request joins it, and another takes its place in the same thread", async () => {
    const { server, answer } = await solving();
    const joined = server.solve({ timeLimit: 0 });
    const other = server.solve({ timeLimit: 0.05 });
    expect(await joined).toEqual(await answer);
    expect([(await answer).status, (await other).status]).toEqual(["cancelled", "time-limit"]);
    expect((await server.probe()).threads).toBe(1);
  });

  test("a comment leaves it running, and a new problem stops it without showing its result", async () => {
    const { server, answer } = await solving({ options: { solveOnEdit: false } });
    server.edit(`# a note\n${HARD}`);
    expect((await server.lenses())[0].command).toBe("ppcubes.cancelSolve");
    const rendering = server.command("renderResult", URI, "json").catch(({ code }) => code);
    server.edit(EASY);
    expect((await answer).status).toBe("cancelled");
    expect(await rendering).toBe(ERROR_CODES.withdrawn);
    expect(await resultHints(server)).toEqual([]);
    await eventually(() => server.state().state).toBe("withdrawn");
    expect(server.states().map(({ state }) => state)).not.toContain("solved");
  });

  test("the search tree can be traced beside it", async () => {
    const { server, answer } = await solving();
    const tree = await server.command("traceSearch", URI);
    expect(tree).toMatchObject({ optimum: null, summary: expect.stringContaining("unfinished") });
    expect((await server.lenses())[0].command).toBe("ppcubes.cancelSolve");
    server.close();
    expect((await answer).status).toBe("cancelled");
    await eventually(async () => (await server.probe()).threads).toBe(0);
  });
});

describe("an edit", () => {
  test.each([
    ["a comment", `# note\n${EASY}`],
    ["spacing and notation", "agent 1:\n  (pa, 30.0); pa∧pb:7\n\nagent 2: pc:4e1,pd:13"],
    ["an allocation block", `allocation a:\n  2 = {pd, pc}\n${EASY}`],
    ["an unfinished allocation block", `${EASY}allocation a:\n  2 = {pd,\n`],
  ])("keeps the result: %s", async (_, text) => {
    const server = await solved({ options: { solveOnEdit: false } });
    server.edit(text);
    expect(await server.hints()).toContain(SECOND_AGENT);
  });

  test("that changes the problem withdraws the result at once, and undoing it brings the result back", async () => {
    const server = await solved({ options: { solveOnEdit: false } });
    const rules = ["limit 2: 1", "forbid 1: pa", "give 1: pc", "entitlement 2: 2", "agent 3: pa &"];
    for (const text of [EASY.replace("13", "14"), EASY.replace("pd", "pe"), ...rules.map((rule) => EASY + rule)]) {
      server.edit(text);
      expect(await resultHints(server)).toEqual([]);
      expect(await server.command("explainResult", URI)).toBeNull();
      server.edit(EASY);
      expect(await server.hints()).toContain(SECOND_AGENT);
    }
  });

  test("solves a solved document again, once it has no errors", async () => {
    const server = await solved();
    server.edit(EASY.replace("13", ""));
    await eventually(() => server.state()?.state).toBe("withdrawn");
    server.edit(EASY.replace("13", "14"));
    await eventually(server.hints).toContain("utility 54 · gets {pc, pd}");
  });

  test("solves nothing that was never solved, or was cancelled", async () => {
    const { server, answer } = await solving();
    await server.command("cancelSolve", URI);
    await answer;
    server.open(EASY, "untitled:never");
    server.open(EASY, "untitled:witness");
    await server.solve({}, "untitled:witness");
    // Solves after an edit start in the order in which the edits are followed, so the witness comes last.
    for (const uri of [URI, "untitled:never", "untitled:witness"]) {
      const version = server.edit(EASY.replace("13", "14"), undefined, uri);
      await eventually(() => server.sent("textDocument/publishDiagnostics")).toContainEqual(
        expect.objectContaining({ uri, version }),
      );
    }
    await eventually(() => resultHints(server, "untitled:witness")).not.toEqual([]);
    for (const uri of [URI, "untitled:never"]) expect((await server.lenses(uri))[0].title).toBe("Solve Nash WDP");
  });
});

test("closing a document clears its diagnostics and its state, and a reopened one starts unsolved", async () => {
  const server = await solved();
  server.edit(`${EASY}agent 2: pd : 0\n`);
  const published = () =>
    server
      .sent("textDocument/publishDiagnostics")
      .at(-1)
      ?.diagnostics.map(({ code }) => code);
  await eventually(published).toContain("zero-weight");
  await eventually(() => server.state()?.state).toBe("solved");
  server.close();
  await eventually(published).toEqual([]);
  expect(server.state().state).toBe("unsolved");
  server.open(EASY);
  expect(await server.hints()).toEqual([]);
});
