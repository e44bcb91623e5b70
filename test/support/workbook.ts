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

/** Cells with `s="1"` are dates, and those with `s="2"` percentages. */
const STYLES = `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="9"/></cellXfs></styleSheet>`;
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export function workbook(sheets: Sheet[], calculation = "") {
  return zipSync(parts(sheets, calculation));
}

/** A small archive whose sheet is that many gigabytes of spaces. `declaredSize` may lie; without it, none is declared. */
export function workbookBomb(gigabytes: number, declaredSize?: number) {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [path, content] of Object.entries(parts([{ rows: [] }], ""))) {
    if (path.includes("worksheets")) continue;
    const file = new ZipPassThrough(path);
    zip.add(file);
    file.push(content, true);
  }
  // Blocks that end in a full flush can be repeated, so the gigabytes need never exist.
  const megabyte = deflateRawSync(Buffer.alloc(1 << 20, " "), { finishFlush: constants.Z_FULL_FLUSH });
  const sheet = Object.assign(new ZipPassThrough("xl/worksheets/sheet0.xml"), { compression: 8 });
  const header = Buffer.concat(chunks).length;
  zip.add(sheet);
  const data = Buffer.concat([...Array(gigabytes * 1024).fill(megabyte), deflateRawSync("")]);
  sheet.push(data, true);
  zip.end();
  const archive = Buffer.concat(chunks);
  if (declaredSize !== undefined) {
    archive.writeUInt16LE(0, header + 6);
    archive.writeUInt32LE(data.length, header + 18);
    archive.writeUInt32LE(declaredSize, header + 22);
  }
  return archive;
}

function parts(sheets: Sheet[], calculation: string) {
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
  const files = {
    "xl/workbook.xml": `<workbook xmlns:r="${RELATION}"><sheets>${listed.join("")}</sheets>${calculation}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${related.join("")}</Relationships>`,
    "xl/styles.xml": STYLES,
    ...Object.fromEntries(sheets.map((sheet, at) => [`xl/worksheets/sheet${at}.xml`, sheetXml(sheet)])),
  };
  return Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)]));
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
