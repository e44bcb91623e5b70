import { describe, expect, test } from "vitest";
import { CancellationTokenSource, ErrorCodes } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ERROR_CODES } from "../../server/src/protocol/commands";
import { COMMAND_IDS } from "../../server/src/lsp/commands";
import { workbook } from "../support/workbook";
import { startServer, URI } from "./harness/server";
import { EASY, HARD } from "./harness/texts";

test("every command is advertised", async () => {
  const { initialized } = await startServer();
  expect(initialized.capabilities.executeCommandProvider.commands).toEqual(COMMAND_IDS);
});

test("wrong arguments are refused by name, and the server goes on", async () => {
  const server = await startServer();
  server.open(EASY);
  for (const [call, message] of [
    [["solveDocument"], "uri must be a string"],
    [["solveDocument", { uri: URI }], "uri must be a string"],
    [["solveDocument", URI, "fast"], "options must be an object"],
    [["solveDocument", URI, { algorithm: "simplex" }], 'options.algorithm must be "auto" or "textbook"'],
    [["solveDocument", URI, { timeLimit: -1 }], "options.timeLimit must be a number of seconds"],
    [
      ["solveDocument", URI, { timelimit: 1 }],
      "options.timelimit is unknown: there are only algorithm, timeLimit, gap",
    ],
    [["renderResult", URI, "html"], 'format must be "markdown" or "json"'],
    [["exportDocument", URI], 'format must be "html" or "csv" or "lp"'],
    [["convertTable", {}], "table must be an object with either base64 or text"],
    [["generateInstance", { agents: 2.5, items: 3 }], "options.agents must be a whole number"],
    [["constructor"], "There is no command"],
  ]) {
    await expect(server.command(...call)).rejects.toMatchObject({
      code: ErrorCodes.InvalidParams,
      message: expect.stringContaining(message),
    });
  }
  for (const options of [null, [], { algorithm: null }]) expect((await server.solve(options)).status).toBe("optimal");
});

test("explainResult never solves, and its ranges follow the text", async () => {
  const server = await startServer();
  server.open(EASY);
  expect(await server.command("explainResult", URI)).toBeNull();
  await server.solve();
  server.edit(`# note\n${EASY}`);
  const { headline, agents } = await server.command("explainResult", URI);
  expect([headline, agents[1].range.start]).toEqual(["Nash welfare 1,961", { line: 3, character: 6 }]);
});

test("traceSearch leaves the document unsolved", async () => {
  const server = await startServer();
  server.open(EASY);
  const { nodes, optimum } = await server.command("traceSearch", URI);
  expect(nodes[optimum].g.text).toBe("1,961");
  expect(await server.hints()).toEqual([]);
});

test("cancelling traceSearch's request stops it", async () => {
  const server = await startServer();
  server.open(HARD);
  const source = new CancellationTokenSource();
  const params = { command: "ppcubes.traceSearch", arguments: [URI] };
  const answer = server.connection.sendRequest("workspace/executeCommand", params, source.token);
  source.cancel();
  expect(JSON.stringify(await answer)).toContain("cancelled");
});

test("a table's refusal keeps its text harmless, and names the sheets to choose from", async () => {
  const server = await startServer();
  const refusal = server.command("convertTable", { text: "name,sofa,lamp,car\nAnn,\x1b,1,2" });
  await expect(refusal).rejects.toMatchObject({
    code: ERROR_CODES.refused,
    message: expect.stringContaining("\\u001b"),
  });
  const sheets = ["May", "June"].map((name) => ({
    name,
    rows: [
      ["name", "sofa"],
      [name, 1],
    ],
  }));
  const base64 = Buffer.from(workbook(sheets)).toString("base64");
  await expect(server.command("convertTable", { base64 })).rejects.toMatchObject({ data: { sheets: ["May", "June"] } });
});

test("the preview of a table answers with the cell of a bundle that is worth too little", async () => {
  const server = await startServer();
  const { outcome } = await server.command("previewTable", { text: "\ta\tb\ta & b\nAnn\t5\t5\t1\n" });
  expect(outcome.error.place).toEqual({ line: 2, column: 4 });
});

test("renderResult and exportDocument solve first if they must", async () => {
  const server = await startServer();
  server.open(EASY);
  expect(JSON.parse(await server.command("renderResult", URI, "json")).nashWelfare).toBe("1961");
  server.edit(EASY.replace("13", "14"));
  expect(await server.command("exportDocument", URI, "csv")).toContain("54");
  expect(await server.command("renderResult", URI, "markdown")).toContain("**Nash welfare 1,998**, proven optimal.");
});

test("imported tables and generated instances can be solved", async () => {
  const server = await startServer();
  const base64 = Buffer.from("name,sofa,lamp,car\nAnn,1,2,3\nBo,4,3,1\n").toString("base64");
  server.open((await server.command("convertTable", { base64, name: "estate.csv" })).text);
  expect((await server.solve()).nashWelfare).toBe("21");
  const [{ name: family }] = await server.command("listFamilies");
  server.edit(await server.command("generateInstance", { agents: 3, items: 5, family }));
  expect((await server.solve()).agents).toHaveLength(3);
});

describe("appendOptimum", () => {
  test("edits the document through the client", async () => {
    const server = await startServer({ answers: { "workspace/applyEdit": () => ({ applied: true }) } });
    server.open(EASY);
    const range = await server.command("appendOptimum", URI);
    const [{ edit }] = server.sent("workspace/applyEdit");
    const text = TextDocument.applyEdits(TextDocument.create(URI, "ppcubes", 1, EASY), edit.changes[URI]);
    const block = "allocation optimum:\n  1 = {pa, pb}\n  2 = {pc, pd}";
    expect(TextDocument.create(URI, "ppcubes", 2, text).getText(range)).toBe(block);
  });

  test("says so if the client declines", async () => {
    const server = await startServer({ answers: { "workspace/applyEdit": () => ({ applied: false }) } });
    server.open(EASY);
    await expect(server.command("appendOptimum", URI)).rejects.toMatchObject({ code: ERROR_CODES.refused });
  });
});
