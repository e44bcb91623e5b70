// Prepares a workbook's XML for read-excel-file, which takes errors and formulas without values for empty cells,
// reads hidden sheets like any other, and fills in every cell up to the farthest one.
import type { Place } from "../../text/input-error";
import { checkExtent, MOST_ROWS } from "./limits";

const EMPTY_SHEET = "<worksheet><sheetData></sheetData></worksheet>";
const FORMULA_CELL = /<c\s([^<>]*)>\s*<f\b[^<>]*?(?:\/>|>([^<]*)<\/f>)\s*(?:<v\s*\/>|<v>([^<]*)<\/v>)?\s*<\/c>/g;

/** The corners of merged cells. */
export interface Merge {
  readonly first: Place;
  readonly last: Place;
}

/** Rewrites the sheets among `parts`, and gives each sheet's merged cells, in the workbook's order. */
export function prepareSheets(parts: Map<string, string>): Merge[][] {
  const workbook = parts.get("xl/workbook.xml") ?? "";
  const targets = new Map(
    tags(parts.get("xl/_rels/workbook.xml.rels") ?? "", "Relationship").map((tag) => [
      attribute(tag, "Id"),
      attribute(tag, "Target"),
    ]),
  );
  // Programs that cannot calculate write 0 for every formula, and ask the spreadsheet to do it on opening.
  const isUncalculated = /fullCalcOnLoad=["'](?:1|true)/.test(workbook);
  let cells = 0;
  return tags(workbook, "sheet").map((tag) => {
    const path = `xl/${targets.get(attribute(tag, "\\w+:id"))}`.replace(/^xl\/\/xl\//, "xl/");
    const isHidden = /hidden/i.test(attribute(tag, "state") ?? "");
    const isWorksheet = !/\/(?:chart|dialog|macro)sheets\//.test(path);
    const xml = (isHidden || !isWorksheet ? EMPTY_SHEET : parts.get(path))?.replace(/<(\/?)\w+:/g, "<$1");
    if (xml === undefined) throw new Error("A sheet is missing.");
    const corner = farCorner(xml);
    checkExtent((cells += corner.line * corner.column), corner);
    parts.set(path, showFormulas(xml, isUncalculated).replace(/(<c\s[^<>]*?\bt=["'])e(?=["'])/g, "$1str"));
    return tags(xml, "mergeCell").map((merge) => {
      const [first, last = first] = (attribute(merge, "ref") ?? "").split(":").map(parseAddress);
      return { first, last };
    });
  });
}

/** A formula without a value becomes the text `=…`. */
function showFormulas(xml: string, isUncalculated: boolean): string {
  return xml.replace(FORMULA_CELL, (cell, attributes: string, formula?: string, value?: string) => {
    const isEmptyText = value === "" && attribute(` ${attributes}`, "t") === "str";
    if (isEmptyText || (value && !(isUncalculated && value === "0"))) return cell;
    return `<c r="${attribute(` ${attributes}`, "r")}" t="str"><v>=${formula ?? ""}</v></c>`;
  });
}

/** The last row and the last column that hold a value. */
function farCorner(xml: string): Place {
  let [line, column] = [0, 0];
  for (const [tag, name, address] of xml.matchAll(/<(c|row)(?=\s)[^<>]*?\sr\s*=\s*["']([^"'<>]*)["'][^<>]*>/g)) {
    const place = parseAddress(name === "row" ? `A${address}` : address);
    if (name === "row" || tag.endsWith("/>")) continue;
    line = Math.max(line, place.line);
    column = Math.max(column, place.column);
  }
  return { line, column };
}

function parseAddress(address: string): Place {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(address) ?? [];
  if (!letters || Number(digits) > MOST_ROWS) throw new RangeError("No sheet has such a cell.");
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = 26 * column + letters.charCodeAt(at) - 64;
  return { line: Number(digits), column };
}

function tags(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}\\s(?:[^<>"]|"[^<"]*"){0,2000}>`, "g")) ?? [];
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}=(["'])(.*?)\\1`).exec(tag)?.[2];
}
