// Tells tables from goal bases, and names other formats. Every command does this first, so it loads none of the readers.
import { decode, startsWith } from "../../text/decode";
import { InputError } from "../../text/input-error";

const GOAL_BASE_NAME = /\.(ppc|ppcubes)$/i;
const TABLE_NAME = /\.(csv|tsv|tab|xlsx|xlsm|xls|ods|soc|soi|toc|toi|cat)$/i;
/** A table may start with `agent` too, but then a separator follows before any colon does. */
const STATEMENT = /^[^\S\r\n]*(?:(?:agent|allocation)[^\S\r\n][^\r\n:,;\t]+:|agent[^\S\r\n]+["“]|items[: ])/im;

/** A format shows in this many characters. */
const HEAD = 1 << 16;
const TEXT_FORMATS: [string, RegExp][] = [
  ["PrefLib", /^# *(?:DATA TYPE|NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+):/m],
  ["CATS", /^(?:goods|bids|dummy)[ \t]+\d+\s+^(?:%.*\s+)*(?:goods|bids|dummy)[ \t]+\d+[ \t\r]*$/im],
  ["JSON", /^\s*(?:\[\s*)*(?:\{\s*(?:"[^"\n]*"\s*:|\})|\[\s*(?:\[\s*[-\d"]|[-\d."][^\]]*,[^\]]*\]\s*(?:,\s*\[|$)))/],
  ["HTML", /^\s*<(?:!doctype html|html|table|head|body|meta)\b/i],
  ["XML", /^\s*<\?xml\b/],
  ["RTF", /^\{\\rtf/],
  ["YAML", /^(?:#.*\s+)*(?:---\s+)?(?:[\w "'-]+:[^\n,;\t]*\n)*[\w "'-]+: *\r?\n *(?:- | [\w "'-]+:)/],
  ["an LP model", /^(?:\\.*\s+)*(?:maximi[sz]e|minimi[sz]e)\s[^]*\n\s*(?:subject to|s\.t\.)\s/i],
  ["a Pabulib election", /^META\s+key;value/],
];
const BINARY_FORMATS: [string, string][] = [
  ["a PDF document", "%PDF-"],
  ["a picture", "\x89PNG"],
  ["a picture", "\xff\xd8\xff"],
  ["a compressed file", "\x1f\x8b"],
  ["an SQLite database", "SQLite format"],
  ["a Parquet file", "PAR1\x15"],
  ["an SPSS file", "$FL2@"],
];

/** By the file's extension if that tells, and otherwise by its content. Other formats count, so as to be named. */
export async function isTable(name: string, bytes: Uint8Array): Promise<boolean> {
  if (isZip(bytes) || isCompoundFile(bytes) || TABLE_NAME.test(name)) return true;
  if (GOAL_BASE_NAME.test(name)) return false;
  if (binaryFormat(bytes)) return true;
  const { text } = await decode(bytes);
  const uncommented = text.replace(/^[^\S\r\n]*(?:#|\/\/).*/gm, "");
  const format = textFormat(text);
  if (format && /^\s*[[{<]/.test(text)) return true;
  return !STATEMENT.test(uncommented) && (format !== undefined || /[,;\t|]/.test(uncommented));
}

/** Undefined for delimited text. */
export function textFormat(text: string): string | undefined {
  const head = text.slice(0, HEAD);
  return isOldPrefLib(text) ? "PrefLib" : TEXT_FORMATS.find(([, sign]) => sign.test(head))?.[0];
}

export function refuseBinaryFormat(bytes: Uint8Array): void {
  const format = binaryFormat(bytes);
  if (format) throw unreadFormat(format);
  if (!isCompoundFile(bytes)) return;
  const message = "This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, without one.";
  throw new InputError("unreadable", message);
}

export function unreadFormat(format: string): InputError {
  const table = "a table with a row for each person and a column for each item";
  return new InputError(
    "unreadable",
    `This is ${format}, which is not read. Save its values as CSV or .xlsx, in ${table}.`,
  );
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0x50, 0x4b, 3, 4]);
}

/** The container of .xls files, and of workbooks with a password. */
function isCompoundFile(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0]);
}

function binaryFormat(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  return BINARY_FORMATS.find(([, sign]) => start.startsWith(sign))?.[0];
}

/** Until 2022: the number of alternatives, a numbered line for each, and a line of three counts. */
function isOldPrefLib(text: string): boolean {
  const count = Number(/^(\d{1,5}) *[\r\n]+1,/.exec(text)?.[1]);
  if (!count) return false;
  const lines = text.split(/[\r\n]+/, count + 2);
  return lines.at(count)?.startsWith(`${count},`) === true && /^\d+,\d+,\d+ *$/.test(lines.at(count + 1) ?? "");
}
