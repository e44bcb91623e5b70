// Rules that leave no allocation, rules added to a solve, and rules that a search cannot handle.
import { expect, test } from "vitest";
import { ERROR_CODES } from "../../server/src/protocol/commands";
import { eventually, startServer, URI } from "./harness/server";
import { EASY, INFEASIBLE } from "./harness/texts";

const markedLines = (server) =>
  server
    .sent("textDocument/publishDiagnostics")
    .at(-1)
    ?.diagnostics.filter(({ severity }) => severity <= 2)
    .map(({ range }) => range.start.line + 1);

test("the lines that leave no allocation are marked for as long as the result stands", async () => {
  const server = await startServer({ options: { solveOnEdit: false } });
  server.open(INFEASIBLE);
  await eventually(() => markedLines(server)).toEqual([]);
  expect(await server.solve()).toMatchObject({
    status: "infeasible",
    obeysRules: false,
    conflict: [{ line: 4 }, { line: 5 }],
  });
  await eventually(() => markedLines(server)).toEqual([4, 5]);
  await eventually(server.state).toMatchObject({ state: "solved", status: "infeasible", tone: "bad" });
  await expect(server.command("appendOptimum", URI)).rejects.toThrow("no allocation to insert");

  server.edit(`# a note\n${INFEASIBLE}`);
  await eventually(() => markedLines(server)).toEqual([5, 6]);
  expect((await server.solve()).conflict).toMatchObject([{ line: 5 }, { line: 6 }]);
  server.edit(INFEASIBLE.replace("exactly 2", "2"));
  await eventually(() => markedLines(server)).toEqual([]);
});

test("a solve with added rules leaves the document's result alone", async () => {
  const server = await startServer();
  server.open(EASY);
  await server.solve();
  expect((await server.solve({ rules: ["limit *: 1"] })).nashWelfare).toBe("1200");
  expect((await server.command("explainResult", URI)).headline).toBe("Nash welfare 1,961");
  for (const rules of [["give 1: pz"], ["agent 3: pa : 1"], ["give 1: pa", "forbid 1: pa"]]) {
    await expect(server.solve({ rules })).rejects.toMatchObject({ code: ERROR_CODES.refused });
  }
});

test("the textbook search refuses seats in its own words", async () => {
  const server = await startServer();
  server.open(`${EASY}seats pa: 2\n`);
  const refusal = { code: ERROR_CODES.refused, message: expect.stringMatching(/^The textbook search .*seats/) };
  await expect(server.command("traceSearch", URI)).rejects.toMatchObject(refusal);
  await expect(server.solve({ algorithm: "textbook" })).rejects.toMatchObject(refusal);
  expect((await server.solve()).status).toBe("optimal");
});
