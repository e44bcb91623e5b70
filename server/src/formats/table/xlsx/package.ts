// Finds a workbook's parts by following their relationships (ECMA-376, part 2), and reads its visible sheets.
import { InputError } from "../../../text/input-error";
import type { Row } from "../grid";
import { readNumberFormats } from "./number-formats";
import { type Book, readSheet } from "./sheet";
import { readSharedStrings } from "./strings";
import { isTrue, unescapeXml, walkXml } from "./xml";
import { Zip } from "./zip";

export interface Sheet {
  readonly name: string;
  readonly rows: readonly Row[];
}

interface Relationship {
  /** The last word of its type, which is the same in strict and transitional workbooks. */
  readonly type: string;
  readonly path: string;
}

/** Throws an `InputError` if this is no workbook or too large, and another error if it is damaged. */
export function readSheets(archive: Uint8Array): Sheet[] {
  const zip = new Zip(archive);
  const path = pathOf(relationshipsOf(zip, ""), "officeDocument") ?? "xl/workbook.xml";
  const { isWorkbook, listed, ...settings } = readContents(
    path.endsWith(".bin") || !zip.has(path) ? null : zip.read(path),
  );
  if (!isWorkbook) {
    throw new InputError("unreadable", "This archive is not an .xlsx workbook. Save the table as .xlsx or CSV.");
  }
  const related = relationshipsOf(zip, path);
  const readPart = <Entry>(type: string, read: (xml: Uint8Array) => Entry[]) => {
    const part = pathOf(related, type) ?? `xl/${type}.xml`;
    return zip.has(part) ? read(zip.read(part)) : [];
  };
  const book: Book = {
    ...settings,
    strings: readPart("sharedStrings", readSharedStrings),
    formats: readPart("styles", readNumberFormats),
    cellsSoFar: 0,
  };
  return listed.flatMap(({ name, id }) => {
    const part = related.get(id);
    if (!part) throw new Error("A sheet is missing.");
    // The others are charts, dialogs and macros.
    return part.type === "worksheet" ? [{ name, rows: readSheet(zip.read(part.path), book) }] : [];
  });
}

function readContents(xml: Uint8Array | null) {
  const listed: { name: string; id: string }[] = [];
  const contents = { isWorkbook: false, listed, countsFrom1904: false, isUncalculated: false };
  if (!xml) return contents;
  walkXml(xml, {
    open(element, attributes) {
      if (element === "workbook") contents.isWorkbook = true;
      else if (element === "workbookPr") contents.countsFrom1904 ||= isTrue(attributes().date1904);
      else if (element === "calcPr") contents.isUncalculated = isTrue(attributes().fullCalcOnLoad);
      else if (element === "sheet" && !/hidden/i.test(attributes().state ?? "")) {
        const [, id = ""] = Object.entries(attributes()).find(([key]) => key.endsWith(":id")) ?? [];
        listed.push({ name: unescapeXml(attributes().name ?? ""), id });
      }
    },
  });
  return contents;
}

/** By id. The package's own are those of the part "". */
function relationshipsOf(zip: Zip, part: string): Map<string, Relationship> {
  const related = new Map<string, Relationship>();
  const list = part.replace(/[^/]*$/, (name) => `_rels/${name}.rels`);
  if (!zip.has(list)) return related;
  walkXml(zip.read(list), {
    open(element, attributes) {
      const { Id = "", Type = "", Target = "", TargetMode } = attributes();
      if (element !== "Relationship" || TargetMode === "External") return;
      const address = new URL(unescapeXml(Target), `file:///${part}`).pathname.slice(1);
      const path = zip.has(address) ? address : decodeURIComponent(address);
      related.set(Id, { type: Type.slice(Type.lastIndexOf("/") + 1), path });
    },
  });
  return related;
}

function pathOf(related: Map<string, Relationship>, wanted: string): string | undefined {
  return [...related.values()].find(({ type }) => type === wanted)?.path;
}
