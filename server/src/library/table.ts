// Reads a problem from a table. The readers are loaded when first asked for.
import * as v from "valibot";
import { LIMITS } from "../auction/problem";
import { TABLE_OPTIONS } from "../formats/table/options-schema";
import type { Reading, TableNotice, TableOptions } from "../formats/table/reading";
import { shortageNotices } from "../formats/table/shortage";
import { analyse } from "../language/analyse";
import { oversize } from "../text/input-error";
import { fields } from "../text/schemas";
import { checked } from "./arguments";
import { handleFor } from "./handles";
import type { Problem } from "./problem";

export interface TableResult {
  problem: Problem;
  /** How the table was read: what the options said, and the rest as guessed. */
  reading: Reading;
  /** What was guessed or left out. A `remedy` has the options that undo a guess. */
  notices: TableNotice[];
}

/** Takes a file's bytes, or its text. Rejects with an `InputError`, which names the cell where there is one. */
export async function readTable(content: Uint8Array | string, options: TableOptions = {}): Promise<TableResult> {
  if (typeof content !== "string" && !ArrayBuffer.isView(content)) {
    throw new TypeError("readTable takes a file's bytes, as a Buffer or Uint8Array, or its text.");
  }
  const decided = checked("options", v.optional(fields(TABLE_OPTIONS), {}), options);
  if (Buffer.byteLength(content) > LIMITS.bytes) throw oversize();
  const { importTable } = await import("../formats/table/import");
  const { importedDocument } = await import("../formats/documents");
  const imported = await importTable(content, decided);
  const notices = [...imported.notices, ...shortageNotices(imported.problem)];
  return { problem: handleFor(analyse(importedDocument(imported))), reading: imported.reading, notices };
}
