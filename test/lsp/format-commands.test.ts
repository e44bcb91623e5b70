import { expect, it } from "vitest";
import { formatCommands } from "../../server/src/lsp/format-commands";
import { ERROR_CODES } from "../../server/src/protocol/commands";
import { workbook } from "../support/workbook";

const { convertTable, generateInstance } = formatCommands({} as never);
const refusal = (message) => ({ code: ERROR_CODES.refused, message: expect.stringMatching(message) });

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
  await expect(convertTable({ base64 })).rejects.toMatchObject({ data: { sheets: ["May", "June"] } });
  expect((await convertTable({ base64, sheet: "June" })).text).toContain("agent June:");
});

it("refuses a table with a mistake, and one that is too large", async () => {
  await expect(convertTable({ text: "name,sofa,lamp,car\nAnn,\x1b,1,2" })).rejects.toMatchObject(
    refusal(/B2: "\\u001b"/),
  );
  await expect(convertTable({ text: "é".repeat(11_000_000) })).rejects.toMatchObject(refusal(/20 MB/));
});

it.each([
  [{ agents: 0, items: 1 }, /agents.*1 to 2,000/],
  [{ agents: 1, items: 10_001 }, /items.*1 to 10,000/],
  [{ agents: 1, items: 1, seed: -1 }, /seed/],
  [{ agents: 1, items: 1, family: "toString" }, /one of thesis/],
])("refuses to generate %j", async (options, message) => {
  await expect(generateInstance(options)).rejects.toMatchObject(refusal(message));
});
