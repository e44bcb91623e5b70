import { expect, it } from "vitest";
import { Result } from "../../server/src/features/result";
import { analyse } from "../../server/src/language/analyse";
import { execute } from "../../server/src/lsp/command";
import { EXPORT_COMMANDS } from "../../server/src/lsp/export-commands";
import { solve } from "../solver/support";

async function ask(name, args, text = "") {
  const analysis = analyse(text);
  const resultOf = () => new Result(analysis.problem, solve(analysis.problem));
  return execute(name, EXPORT_COMMANDS[name], { document: () => ({ analysis }), resultOf } as never, args);
}

const HEIRS = "# Currency: CHF\nagent Ann: piano : 7351\nagent Bo: rug : 8642";

it("exports one agent's report, in the document's currency", async () => {
  const page = await ask("exportDocument", ["uri", "html", { for: "Bo", title: "Estate" }], HEIRS);
  expect(page).toMatch(/<title>Bo’s share: Estate<[^]*CHF.8,642/);
  expect(page).not.toContain("7,351");
});

it.each([
  [["csv", { for: "Bo" }], HEIRS, /Only the html report/],
  [["html", { for: "Cy" }], HEIRS, /no agent "Cy"/],
  [["html"], `${HEIRS}\nlimit *: at least 1 of rug`, /no allocation to export/],
  [["csv"], `${HEIRS}\nlimit *: at least 1 of rug`, /no allocation to export/],
])("refuses to export with %j", async (args, text, message) => {
  await expect(ask("exportDocument", ["uri", ...args], text)).rejects.toThrow(message);
});

it.each([
  [{ agents: 0 }, /number of agents/],
  [{ items: 10_001 }, /number of items/],
  [{ seed: -1 }, /seed/],
  [{ family: "toString" }, /family must be one of/],
])("refuses to generate with %j", async (options, message) => {
  await expect(ask("generateInstance", [{ agents: 2, items: 3, ...options }])).rejects.toThrow(message);
});
