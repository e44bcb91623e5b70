import { expect, it } from "vitest";
import { execute } from "../../server/src/lsp/command";
import { TABLE_COMMANDS } from "../../server/src/lsp/table-commands";
import { classRanking, ESTATE_ROWS } from "../support/preview-tables";
import { workbook } from "../support/workbook";

const ask = (name) => async (table) => execute(name, TABLE_COMMANDS[name], {} as never, [table]);
const convertTable = ask("convertTable");
const previewTable = ask("previewTable");
const base64Of = (sheets) => Buffer.from(workbook(sheets)).toString("base64");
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
  const base64 = base64Of([sheet("May"), sheet("June")]);
  await expect(convertTable({ base64 })).rejects.toMatchObject({ sheets: ["May", "June"] });
  expect((await convertTable({ base64, sheet: "June" })).text).toContain("agent June:");
  expect(await previewTable({ base64 })).toMatchObject({
    sheet: "May",
    sheets: ["May", "June"],
    notices: [{ remedy: { options: { sheet: "June" } } }],
  });
});

it("refuses a table with a mistake, and one that is too large", async () => {
  await expect(convertTable({ text: "name,sofa,lamp,car\nAnn,\x1b,1,2" })).rejects.toMatchObject(refusal(/B2/));
  await expect(convertTable({ text: "é".repeat(11_000_000) })).rejects.toMatchObject(refusal(/20 MB/));
});

it("previews a workbook with each role, its currency, and a summary", async () => {
  const { columns, rows, outcome } = await previewTable({ base64: base64Of([{ rows: ESTATE_ROWS }]) });
  expect(columns.map(({ role }) => role).join(" ")).toBe("name ignore ignore value value value ignore");
  expect(rows.map(({ role }) => role).join(" ")).toBe("ignore name value value value value ignore");
  expect(rows[3]).toMatchObject({ key: "row 5", cells: ["Clock", "Hall", "$320", "$200", "$400", "$250", ""] });
  expect(outcome.summary).toMatchObject({
    sentence: "3 people value 4 items.",
    rules: "Each item goes to one person, and a person may get several.",
    example: "For example, Margaret wants Piano ($900) most, then Clock ($200).",
    people: "Margaret, Tom and Susan",
  });
});

it("previews and converts by the same options", async () => {
  const table = { text: classRanking(12, 3), seats: 4, limit: 1, roles: { "column E": "ignore" } };
  expect((await previewTable(table)).outcome.summary).toMatchObject({
    sentence: "12 people rank 2 items.",
    rules: "Each item goes to at most 4 people, and each person gets at most 1 item.",
    example: "For example, Student 1 wants Pottery most, then Robotics.",
    leftOut: "Timestamp and Drama",
  });
  expect((await convertTable(table)).text).toMatch(/^items Pottery, Robotics$[^]*^seats \*: 4$/m);
});

it.each([
  ["values that may be ranks", "Student,a,b,c\nIda,1,2,3\nJon,3,1,2\nKai,2,3,1\n"],
  ["words without a meaning", "Name,Mon,Tue\nIda,Keen,Cannot\nJon,Keen,If needed\n"],
  ["a negative number", "name,Early,Late\nIda,2,-5\nJon,2,1\n"],
  ["a wrong total", "name,a,b,Total\nIda,2,5,9\nJon,2,1,3\n"],
  ["too few seats", classRanking(12, 3)],
])("shows the cells, and words without flags, for %s", async (_, text) => {
  const { rows, outcome, notices } = await previewTable({ text });
  const remarks = [outcome.error ?? [], notices].flat();
  expect(rows.map(({ cells }) => `${cells}\n`).join("")).toBe(text);
  expect(remarks).not.toEqual([]);
  for (const { message } of remarks) expect(message).not.toMatch(/--[a-z]|\bagents?\b/);
});

it("sends the first and last rows of a huge table, and the one at fault", async () => {
  const text = classRanking(3000, 100).replace(/(Student 2800),\d+/, "$1,#REF!");
  const { rows, rowCount, outcome } = await previewTable({ text });
  expect([rowCount, outcome.error.place]).toEqual([3001, { line: 2801, column: 3 }]);
  expect(rows.length).toBeLessThan(2500);
  expect(rows.map(({ at }) => at)).toEqual(expect.arrayContaining([1, 1000, 2801, 3001]));
});
