// The cells that a workbook's bytes hold, whichever program wrote them.
import { expect, it } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { readWorkbook } from "../../../server/src/formats/table/workbook";
import { pack, parts, workbook, workbookBomb } from "../../support/workbook";

const ROWS = [
  ["name", "sofa", "lamp"],
  ["Ann", 5, 1],
  ["Bo", 2, 4],
];
const SHEET = "xl/worksheets/sheet0.xml";
const RELATIONSHIPS = "xl/_rels/workbook.xml.rels";

const rowsOf = (bytes) => readWorkbook(bytes, undefined, []).rows;
const cellsOf = (bytes) => rowsOf(bytes).map(({ cells }) => cells);
const cellOf = (xml, settings?) => cellsOf(workbook([{ rows: [[{ xml }]] }], settings))[0]?.[0] ?? "";

/** The usual workbook, with one part changed. */
function edited(path, edit, rows: unknown[][] = ROWS) {
  const files = parts([{ rows } as never]);
  return pack({ ...files, [path]: edit(files[path]) });
}

it.each([
  ["cells and rows without addresses", edited(SHEET, (xml) => xml.replace(/ r="\w+"/g, ""))],
  ["some cells without addresses", edited(SHEET, (xml) => xml.replace(/ r="[AC]\d"/g, ""))],
  ["a namespace prefix", edited(SHEET, (xml) => xml.replace(/<(\/?)/g, "<$1x:"))],
  ["indented XML with a comment", edited(SHEET, (xml) => xml.replace(/>(?=<[^/])/g, ">\n  <!-- <c> -->"))],
  ["a sheet in UTF-16", edited(SHEET, (xml) => Buffer.from(`\ufeff${xml}`, "utf16le"))],
  ["an absolute target in other case", edited(RELATIONSHIPS, (xml) => xml.replace('"worksheets/', '"/XL/Worksheets/'))],
  [
    "the relationships of a strict workbook",
    edited(RELATIONSHIPS, (xml) => xml.replaceAll("schemas.openxmlformats.org", "purl.oclc.org/ooxml")),
  ],
  ["parts that are not compressed", pack(parts([{ rows: ROWS }]), { level: 0 })],
  [
    "past a workbook that is embedded in it",
    pack({ ...parts([{ rows: ROWS }]), "xl/embeddings/a.xlsx": workbook([{ rows: [["other"]] }]) }, { level: 0 }),
  ],
])("reads %s", (_, bytes) => {
  expect(cellsOf(bytes)).toEqual(ROWS);
});

it("finds parts by their relationships, not by their usual names", () => {
  const files = parts([{ rows: ROWS }]);
  const moved = pack({
    ...parts([{ rows: [["left behind"]] }]),
    "_rels/.rels": files["_rels/.rels"].replace("xl/workbook.xml", "/book/main.xml"),
    "book/main.xml": files["xl/workbook.xml"],
    "book/_rels/main.xml.rels": files[RELATIONSHIPS].replace("worksheets/sheet0.xml", "../my%20data/bids.xml"),
    "my data/bids.xml": files[SHEET],
  });
  expect(cellsOf(moved)).toEqual(ROWS);
});

it("reads shared strings, with characters past U+FFFF", async () => {
  const rows = [["🎹 & <stool>", "Zoë"], ...ROWS];
  expect(cellsOf(await writeWorkbook(rows).toBuffer())).toEqual(rows);
});

it("reads an archive whose directory is in the 64-bit form", () => {
  const plain = Buffer.from(workbook([{ rows: ROWS }]));
  const [last, end] = ["PK\x01\x02", "PK\x05\x06"].map((signature) => plain.lastIndexOf(signature));
  const entry = Buffer.concat([plain.subarray(last, end), Buffer.alloc(28)]);
  entry.writeUInt16LE(28, 30);
  entry.writeUInt32LE(1 + (24 << 16), end - last);
  [24, 20, 42].forEach((field, at) => {
    entry.writeUInt32LE(entry.readUInt32LE(field), end - last + 4 + 8 * at);
    entry.writeUInt32LE(0xffffffff, field);
  });
  const records = Buffer.alloc(56 + 20 + 22);
  records.write("PK\x06\x06");
  records.writeUInt32LE(plain.readUInt32LE(end + 16), 48);
  records.write("PK\x06\x07", 56);
  records.writeUInt32LE(last + entry.length, 56 + 8);
  records.fill(0xff, 76, 96).write("PK\x05\x06", 76);
  expect(cellsOf(Buffer.concat([plain.subarray(0, last), entry, records]))).toEqual(ROWS);
});

it.each([
  [' t="str"><f>IF(1&gt;2,1,"")</f><v/>', ""],
  [' t="str"><f>""</f>', ""],
  [' t="e"><v>#N/A</v>', "#N/A"],
  ["><f>A2&amp;B2</f>", "=A2&B2"],
  [' t="inlineStr"><is><r><t>so</t></r><r><rPr><b/></rPr><t>fa</t></r><rPh><t>ソファ</t></rPh></is>', "sofa"],
  [' t="inlineStr"><is><t>a_x000D_b_x005F_x0041_ &#128512;&#xE9;<![CDATA[&amp;]]></t></is>', "a\rb_x0041_ 😀é&amp;"],
  [' t="d"><v>2025-03-01T07:00:00</v>', "2025-03-01 07:00"],
  [' t="d"><v>2025-03-01T07:00:00+09:00</v>', "2025-03-01 07:00"],
  [' t="d"><v>2025-03-01</v>', "2025-03-01"],
  [' t="d"><v>08:59:59.999999999998401</v>', "09:00"],
  [' t="d"><v>1899-12-31T13:00:30Z</v>', "13:00:30"],
  [' s="1"><v>45717</v>', "2025-03-01"],
  [' s="1"><v>0.375</v>', "09:00"],
])("reads the cell %s", (xml, cell) => {
  expect(cellOf(xml)).toBe(cell);
});

it.each(["1", "true"])("counts days from 1904 where date1904 is %s", (flag) => {
  const settings = `<workbookPr date1904="${flag}"/>`;
  expect(["44255", "0.375"].map((days) => cellOf(` s="1"><v>${days}</v>`, settings))).toEqual(["2025-03-01", "09:00"]);
});

it.each([
  ["dd\\.mm\\.yyyy", "2025-03-01", undefined],
  ["[$-409]h:mm:ss.00 AM/PM;@", "2025-03-01", undefined],
  ["yyyy&quot;年&quot;m&quot;月&quot;", "2025-03-01", undefined],
  ["yyyymmdd", "2025-03-01", undefined],
  ["General", 45717, undefined],
  ["0.00E+00", 45717, undefined],
  ["[Red]0 &quot;days&quot;", 45717, undefined],
  ["#,##0.00\\ [$€-407]", 45717, "€"],
  ["_(&quot;$&quot;* #,##0_);_(@_)", 45717, "$"],
  ["#,##0\\ &quot;kr&quot;", 45717, "kr"],
  ["#,##0\\ _€", 45717, undefined],
])("reads a number under the format %s", (code, cell, currency) => {
  const restyle = (xml) => xml.replace(/formatCode="[^"]*"/, () => `formatCode="${code}"`);
  const [row] = rowsOf(edited("xl/styles.xml", restyle, [[{ xml: ' s="3"><v>45717</v>' }]]));
  expect([row.cells[0], row.details?.[0]?.currency]).toEqual([cell, currency]);
});

it.each([
  ["SUM(B2:B9)", { usesOtherRows: true, usesOtherColumns: false }],
  ["$C$1*2", { usesOtherRows: false, usesOtherColumns: true }],
  ["SUBTOTAL(109,Bids[Q3])", { usesOtherRows: true, usesOtherColumns: false }],
  ["Bids[[#This Row],[sofa]]", { usesOtherRows: false, usesOtherColumns: true }],
  ["LOG10(2)+'A1 b'!C3+Prices!A2:A9&amp;\"D4\"", undefined],
])("tells which cells the formula %s reads, also where it is filled across", (text, formula) => {
  const cells = [`><f t="shared" si="0">${text}</f><v>1</v>`, '><f t="shared" si="0"/><v>2</v>'];
  const [{ details }] = rowsOf(workbook([{ rows: [["name", ...cells.map((xml) => ({ xml }))]] }]));
  expect([details?.[1]?.formula, details?.[2]?.formula]).toEqual([formula, formula]);
});

it("refuses a workbook in which a digit has changed since it was saved", () => {
  const bytes = Buffer.from(pack(parts([{ rows: ROWS }]), { level: 0 }));
  bytes.write("<v>9", bytes.indexOf("<v>5"));
  expect(() => cellsOf(bytes)).toThrow(/damaged/);
});

it.each([
  ["a sheet that is missing", edited(RELATIONSHIPS, (xml) => xml.replace("sheet0", "gone")), /damaged/],
  ["a sheet that is cut short", edited(SHEET, (xml) => xml.slice(0, xml.indexOf('<row r="3"'))), /damaged/],
  ["a shared string that is missing", workbook([{ rows: [[{ xml: ' t="s"><v>7</v>' }]] }]), /damaged/],
  ["a Word document", edited("xl/workbook.xml", () => "<w:document/>"), /not an .xlsx/],
  ["a sheet that is far larger than it declares", workbookBomb(1, 1000), /unpacks to more than/],
])("refuses %s", (_, bytes, message) => {
  expect(() => cellsOf(bytes)).toThrow(message);
});

it("finds a sheet of answers in words past a cover, and lists both", () => {
  const cover = { name: "About", rows: [["Survey"], ["By", "Ann"]] };
  const answers = { name: "Answers", rows: [ROWS[0], ["Ann", "yes", "no"], ["Bo", "no", "yes"]] };
  expect(readWorkbook(workbook([cover, answers]), undefined, [])).toMatchObject({
    sheet: "Answers",
    sheets: ["About", "Answers"],
  });
});
