// Tells tables from goal bases. Every command does this first, so it loads none of the readers.
import { decode, startsWith } from "../../text/decode";

const GOAL_BASE_NAME = /\.(ppc|ppcubes)$/i;
const TABLE_NAME = /\.(csv|tsv|tab|xlsx|xlsm|xls|ods)$/i;
/** A table may start with `agent` too, but then a separator follows before any colon does. */
const STATEMENT = /^[^\S\r\n]*(?:(?:agent|allocation)[^\S\r\n][^\r\n:,;\t]+:|agent[^\S\r\n]+["“]|items[: ])/im;

/** By the file's extension if that tells, and otherwise by its content. */
export async function isTable(name: string, bytes: Uint8Array): Promise<boolean> {
  if (isZip(bytes) || isCompoundFile(bytes) || TABLE_NAME.test(name)) return true;
  if (GOAL_BASE_NAME.test(name)) return false;
  const { text } = await decode(bytes);
  const uncommented = text.replace(/^[^\S\r\n]*(?:#|\/\/).*/gm, "");
  return !STATEMENT.test(uncommented) && /[,;\t|]/.test(uncommented);
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0x50, 0x4b, 3, 4]);
}

/** The container of .xls files, and of workbooks with a password. */
export function isCompoundFile(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0]);
}
