// The writing features through the bundled server, for a client that can do much and one that can do little.
import { expect, test } from "vitest";
import { startServer, URI } from "../protocol/harness/server";

const TEXT = "items piano, lamp\nagent Ann:\n  piano:2\nagent Bo: lamp : 3\n";
const at = (line, character) => ({ position: { line, character } });
const span = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

const RICH = {
  textDocument: {
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
};

async function opened(capabilities, text = TEXT) {
  const server = await startServer({ capabilities });
  server.open(text);
  return { ...server, ask: (feature, params?, uri = URI) => server.ask(feature, uri, params) };
}

const giveEntry = async ({ ask }) => (await ask("completion", at(4, 0))).items.find(({ label }) => label === "give");

test("every feature answers on a file with errors, and not at all on one that is not open", async () => {
  const { ask } = await opened(RICH, `${TEXT}  lmap : 1, !\n`);
  expect(await ask("definition", at(2, 3))).toEqual({ uri: URI, range: span(0, 6, 11) });
  expect(await ask("references", { ...at(2, 3), context: { includeDeclaration: false } })).toEqual([
    { uri: URI, range: span(2, 2, 7) },
  ]);
  expect(await ask("documentHighlight", at(2, 3))).toHaveLength(2);
  expect(await ask("prepareRename", at(2, 3))).toEqual({ range: span(2, 2, 7), placeholder: "piano" });
  expect(await ask("foldingRange")).toMatchObject([{ startLine: 1 }, { startLine: 3 }]);
  expect((await ask("semanticTokens/full")).data.slice(0, 3)).toEqual([0, 0, 5]);
  expect((await ask("semanticTokens/range", { range: span(2, 0, 0) })).data.slice(0, 3)).toEqual([2, 2, 5]);
  expect(await ask("formatting")).toEqual([{ range: span(2, 0, 9), newText: "  piano : 2" }]);
  expect(await ask("rangeFormatting", { range: span(0, 0, 1) })).toEqual([]);
  const fixes = (only?) => ask("codeAction", { range: span(4, 3, 3), context: { diagnostics: [], only } });
  expect(await fixes()).toMatchObject([{ title: "Change to 'lamp'" }, { title: "Declare 'lmap'" }]);
  expect(await fixes(["refactor"])).toEqual([]);
  expect(await ask("definition", at(2, 3), "untitled:other")).toBeNull();
});

test("a clash is refused with its reason", async () => {
  const { ask } = await opened(RICH);
  await expect(ask("rename", { ...at(1, 7), newName: "Bo" })).rejects.toThrow("There is an agent named 'Bo' already.");
});

test("a rich client gets snippets, and a nested outline with utilities once solved", async () => {
  const server = await opened(RICH);
  expect(await giveEntry(server)).toMatchObject({ insertTextFormat: 2 });
  await server.solve();
  expect((await server.ask("documentSymbol"))[1]).toMatchObject({ detail: "utility 2", children: [{ name: "piano" }] });
});

test("a plain client gets plain words and a flat outline", async () => {
  const server = await opened({});
  expect(server.initialized.capabilities).toMatchObject({ renameProvider: true });
  expect((await giveEntry(server)).textEdit.newText).toBe("give");
  expect(await server.ask("documentSymbol")).toContainEqual(
    expect.objectContaining({ name: "piano (2)", containerName: "agent Ann" }),
  );
});

test("a long document is coloured by ranges, or its top for a client that knows none", async () => {
  const text = `agent 1: a : 1\n#${"x".repeat(500_000)}\nagent 2: a : 1\n`;
  const ranged = await opened({ textDocument: { semanticTokens: { requests: { range: true, full: true } } } }, text);
  await expect(ranged.ask("semanticTokens/full")).rejects.toMatchObject({ code: -32802 });
  expect((await ranged.ask("semanticTokens/range", { range: span(2, 0, 0) })).data.slice(0, 3)).toEqual([2, 0, 5]);
  expect((await (await opened({}, text)).ask("semanticTokens/full")).data).toHaveLength(5 * 5);
});

test("pasted cells are imported by their quick fix", async () => {
  const { ask } = await opened(RICH, "\tsofa\tlamp\nAnn\t10\t2\nBo\t3\t40\n\nlimit *: 1\n");
  const [fix] = await ask("codeAction", { range: span(1, 2, 2), context: { diagnostics: [], only: ["quickfix"] } });
  expect(fix.edit.changes[URI]).toEqual([
    {
      range: { start: { line: 0, character: 0 }, end: { line: 2, character: 7 } },
      newText: expect.stringMatching(/agent Ann:\n +sofa : 10\n[^]*lamp : 40$/),
    },
  ]);
});
