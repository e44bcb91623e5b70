// Builds workbooks from raw XML, to have the cells and the damage that no writer library would produce.
import { constants, deflateRawSync } from "node:zlib";
import { strToU8, Zip, ZipPassThrough, zipSync } from "fflate";
import { cellName } from "../../server/src/formats/table/grid";

/** `{ xml }` is what follows the cell's address, up to its closing tag. */
type Cell = string | number | null | { xml: string };

export interface Sheet {
  rows: Cell[][];
  name?: string;
  hidden?: boolean;
  merges?: string[];
  /** More `<row>` elements. */
  more?: string;
}

/** Cells with `s="1"` are dates, those with `s="2"` percentages, and those with `s="3"` dollars. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="&quot;$&quot;#,##0"/></numFmts>
  <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="9"/><xf numFmtId="164"/></cellXfs></styleSheet>`;
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** `settings` are more elements of the workbook, such as `<calcPr>`. */
export function workbook(sheets: Sheet[], settings = "") {
  return pack(parts(sheets, settings));
}

export function pack(files: Record<string, string | Uint8Array>, options = {}) {
  const entries = Object.entries(files).map(([path, file]) => [path, typeof file === "string" ? strToU8(file) : file]);
  return zipSync(Object.fromEntries(entries), options);
}

/** A small archive whose sheet is that many gigabytes of spaces. `declaredSize` may lie. */
export function workbookBomb(gigabytes: number, declaredSize = 0) {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [path, content] of Object.entries(parts([{ rows: [] }]))) {
    if (path.includes("worksheets")) continue;
    const file = new ZipPassThrough(path);
    zip.add(file);
    file.push(strToU8(content), true);
  }
  // Blocks that end in a full flush can be repeated, so the gigabytes need never exist.
  const megabyte = deflateRawSync(Buffer.alloc(1 << 20, " "), { finishFlush: constants.Z_FULL_FLUSH });
  const sheet = Object.assign(new ZipPassThrough("xl/worksheets/sheet0.xml"), { compression: 8 });
  zip.add(sheet);
  const data = Buffer.concat([...Array(gigabytes * 1024).fill(megabyte), deflateRawSync("")]);
  sheet.push(data, true);
  zip.end();
  const archive = Buffer.concat(chunks);
  archive.writeUInt32LE(declaredSize, archive.lastIndexOf("PK\x01\x02") + 24);
  return archive;
}

/** A workbook's XML by path, for a test to change and `pack`. */
export function parts(sheets: Sheet[], settings = ""): Record<string, string> {
  const listed = sheets.map(
    ({ name, hidden }, at) =>
      `<sheet name="${name ?? `Sheet${at + 1}`}" ${hidden ? 'state="hidden" ' : ""}r:id="r${at}"/>`,
  );
  const related = [
    ...sheets.map(
      (_, at) => `<Relationship Id="r${at}" Type="${RELATION}/worksheet" Target="worksheets/sheet${at}.xml"/>`,
    ),
    `<Relationship Id="s" Type="${RELATION}/styles" Target="styles.xml"/>`,
  ];
  return {
    "_rels/.rels": `<Relationships><Relationship Id="w" Type="${RELATION}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    "xl/workbook.xml": `<workbook xmlns:r="${RELATION}"><sheets>${listed.join("")}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${related.join("")}</Relationships>`,
    "xl/styles.xml": STYLES,
    ...Object.fromEntries(sheets.map((sheet, at) => [`xl/worksheets/sheet${at}.xml`, sheetXml(sheet)])),
  };
}

function sheetXml({ rows, merges = [], more = "" }: Sheet) {
  const data = rows.map((cells, row) => {
    const written = cells.map((cell, column) =>
      cell === null ? "" : `<c r="${cellName({ line: row + 1, column: column + 1 })}"${cellXml(cell)}</c>`,
    );
    return `<row r="${row + 1}">${written.join("")}</row>`;
  });
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
  return `<worksheet><sheetData>${data.join("")}${more}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
}

function cellXml(cell: Exclude<Cell, null>) {
  if (typeof cell === "object") return cell.xml;
  if (typeof cell === "number") return `><v>${cell}</v>`;
  return ` t="inlineStr"><is><t>${cell.replaceAll("&", "&amp;")}</t></is>`;
}
