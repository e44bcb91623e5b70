// A result that a client keeps, and hands back under another name or to another server.
import { expect, test } from "vitest";
import { eventually, startServer, URI } from "./harness/server";
import { EASY, HARD } from "./harness/texts";

const SAVED = "file:///saved.ppc";

async function keptFor(text, options) {
  const server = await startServer();
  server.open(text);
  expect(await server.command("keepResult", URI)).toBeNull();
  return { result: await server.solve(options), kept: await server.command("keepResult", URI) };
}

test("comes back as it was, whatever the line ends, and is solved again after an edit", async () => {
  const { result, kept } = await keptFor(HARD, { timeLimit: 0.05 });
  const server = await startServer();
  server.open(HARD.replaceAll("\n", "\r\n"), SAVED);
  await server.command("restoreResult", SAVED, kept);
  expect(JSON.parse(await server.command("renderResult", SAVED, "json"))).toEqual(result);
  server.edit(EASY, undefined, SAVED);
  await eventually(() => server.state(SAVED)?.summary).toContain("1,961");
});

test("is not believed for another text, or if it is damaged: the document is solved instead", async () => {
  const { kept } = await keptFor(EASY);
  const server = await startServer();
  for (const [uri, text, given, welfare] of [
    ["untitled:changed", EASY.replace("pc : 40", "pa : 400"), kept, "Nash welfare 481"],
    ["untitled:damaged", EASY, kept.replace("[0,1]", "[0]"), "Nash welfare 1,961"],
    ["untitled:unfinished", EASY, null, "Nash welfare 1,961"],
  ]) {
    server.open(text, uri);
    await server.command("restoreResult", uri, given);
    await eventually(() => server.state(uri)?.summary).toContain(welfare);
  }
});
