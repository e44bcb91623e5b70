import { zipSync } from "fflate";
import { expect, it } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { workbook } from "../../support/workbook";
import { CLEAN, read } from "./support";

const HEADER = ["name", "sofa", "lamp", "car"];
const ROWS = [HEADER, ["Ann", 1, 2, 3], ["Bo", 4, 3, 1]];
const OTHER = [HEADER, ["Cy", 9, 9, 9]];
const withCell = (cell, calculation = "") => workbook([{ rows: [HEADER, ["Ann", null, cell, 3]] }], calculation);

it("reads what a writer library saves", async () => {
  expect(await read(await writeWorkbook(ROWS).toBuffer())).toMatchObject({ goals: CLEAN, notices: "" });
});

it("reads a table that stands under a merged title, away from the corner", async () => {
  const rows = [["Estate"], [], ...ROWS.map((row) => [null, ...row])];
  expect((await read(workbook([{ rows, merges: ["A1:E1"] }]))).goals).toBe(CLEAN);
});

it.each([
  ["a formula's value", { xml: "><f>1+1</f><v>2</v>" }, "lamp 2, "],
  ["a formula that gives empty text", { xml: ' t="str"><f>""</f><v></v>' }, ""],
  ["binary rounding", 0.1 + 0.2, "lamp 0.3, "],
  ["three decimals, which in a number are never thousands", 1.234, "lamp 1.234, "],
  ["a percentage", { xml: ' s="2"><v>0.25</v>' }, "lamp 0.25, "],
  ["a number stored as text", "2,5", "lamp 2.5, "],
])("reads %s", async (_, cell, goal) => {
  expect((await read(withCell(cell))).goals).toBe(`Ann: ${goal}car 3`);
});

it.each([
  ["an error", withCell({ xml: ' t="e"><f>1/0</f><v>#DIV/0!</v>' }), /C2: "#DIV\/0!" is a formula's error/],
  ["a formula without a value", withCell({ xml: "><f>1+1</f><v/>" }), /C2: "=1\+1" is a formula without/],
  [
    "a formula that was never calculated",
    withCell({ xml: "><f>1+1</f><v>0</v>" }, '<calcPr fullCalcOnLoad="1"/>'),
    /C2.*formula/,
  ],
  ["a date", withCell({ xml: ' s="1"><v>45413</v>' }), /C2: "2024-05-01" is a date/],
  ["a truth value", withCell({ xml: ' t="b"><v>1</v>' }), /C2: "TRUE" is not a number/],
  [
    "a value merged over two items",
    workbook([{ rows: [HEADER, ["Ann", 1, 5]], merges: ["C2:D2"] }]),
    /merged over C2:D2/,
  ],
  ["a row that no sheet has", workbook([{ rows: ROWS, more: '<row r="900000000"></row>' }]), /damaged/],
  ["a file that is cut short", workbook([{ rows: ROWS }]).subarray(0, 600), /damaged/],
  ["another kind of archive", zipSync({ "content.xml": new Uint8Array(1) }), /not an .xlsx/],
  ["an old workbook", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), /old .xls/],
])("refuses %s", async (_, bytes, message) => {
  await expect(read(bytes)).rejects.toThrow(message);
});

it("takes dates in the header for names", async () => {
  const rows = [
    ["name", { xml: ' s="1"><v>45413</v>' }, { xml: ' s="1"><v>45414.375</v>' }],
    ["Ann", 1, 2],
  ];
  expect((await read(workbook([{ rows }]))).items).toEqual(["2024-05-01", "2024-05-02 09:00"]);
});

it("finds the one sheet with a table, past notes and hidden sheets", async () => {
  const sheets = [
    { rows: [["Read me"], ["By", "Ann"]] },
    { rows: OTHER, hidden: true },
    { rows: ROWS, name: "Bids" },
    { rows: [] },
  ];
  expect(await read(workbook(sheets))).toMatchObject({ goals: CLEAN, notices: expect.stringMatching(/"Bids"/) });
});

it("asks which of several tables to read", async () => {
  const bytes = workbook([
    { rows: OTHER, name: "Draft" },
    { rows: ROWS, name: "Final" },
  ]);
  await expect(read(bytes)).rejects.toMatchObject({ sheets: ["Draft", "Final"] });
  await expect(read(bytes, { sheet: "Last" })).rejects.toThrow(/No sheet "Last".*"Draft", "Final"/);
  expect(await read(bytes, { sheet: "Final" })).toMatchObject({ goals: CLEAN, notices: "" });
});
