import { expect, it } from "vitest";
import { execute } from "../../server/src/lsp/command";
import { TABLE_COMMANDS } from "../../server/src/lsp/table-commands";
import { workbook } from "../support/workbook";

const ask = (name) => async (table) => execute(name, TABLE_COMMANDS[name], {} as never, [table]);
const convertTable = ask("convertTable");
const refusal = (message) => ({ message: expect.stringMatching(message) });

it("converts copied cells, and passes on the notices", async () => {
  const { text, notices } = await convertTable({ text: "\tsofa\tlamp\tTotal\r\nAnn\t1,5\t2\t3,5\r\n" });
  expect(text).toContain("agent Ann:\n  sofa : 1.5\n  lamp : 2\n");
  expect(notices).toEqual([expect.stringContaining("Cell D1")]);
});

it("lists the sheets to choose from", async () => {
  const sheet = (name) => ({
    name,
    rows: [
      ["name", "sofa"],
      [name, 1],
    ],
  });
  const base64 = Buffer.from(workbook([sheet("May"), sheet("June")])).toString("base64");
  await expect(convertTable({ base64 })).rejects.toMatchObject({ sheets: ["May", "June"] });
  expect((await convertTable({ base64, sheet: "June" })).text).toContain("agent June:");
});

it("refuses a table with a mistake, and one that is too large", async () => {
  await expect(convertTable({ text: "name,sofa,lamp,car\nAnn,\x1b,1,2" })).rejects.toMatchObject(refusal(/B2/));
  await expect(convertTable({ text: "é".repeat(11_000_000) })).rejects.toMatchObject(refusal(/20 MB/));
});
