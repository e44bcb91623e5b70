// A table as a problem, in three steps that the editor takes apart: load the cells, propose a reading, apply it.
import { decode, encodingNotice } from "../../text/decode";
import { InputError, type Notice } from "../../text/input-error";
import { counted } from "../../text/numbers";
import { type Applied, problemOf } from "./apply/apply";
import { readCats } from "./cats";
import { readDelimited } from "./delimited";
import { isZip, refuseBinaryFormat, textFormat, unreadFormat } from "./detect";
import type { Grid } from "./grid";
import { type Proposal, proposeReading } from "./guess/propose";
import { readPrefLib } from "./preflib";
import type { Reading, TableOptions } from "./reading";

export { type Proposal, proposeReading, type TableOptions };

export interface Table extends Grid {
  readonly notices: readonly Notice[];
}

export interface ImportedTable extends Applied {
  readonly reading: Reading;
  /** The name of a format that is no table. */
  readonly format?: string;
}

const MOST_NOTICES = 20;

/** Takes a file's bytes, or text. Rejects with an `InputError`, which names the cell where there is one. */
export async function importTable(content: Uint8Array | string, options: TableOptions = {}): Promise<ImportedTable> {
  const table = await loadTable(content, options.sheet);
  if (!table.format) return applyReading(table, proposeReading(table, options));
  // Here nobody sees the cells that such a file was laid out in.
  try {
    const imported = applyReading(table, proposeReading(table, options));
    return { ...imported, notices: imported.notices.map(placeless) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.code, placeless(error).message) : error;
  }
}

export async function loadTable(content: Uint8Array | string, sheet?: string): Promise<Table> {
  const notices: Notice[] = [];
  if (typeof content === "string") return { ...readText(content.replace(/^\ufeff/, ""), notices), notices };
  if (isZip(content)) return { ...(await import("./workbook")).readWorkbook(content, sheet, notices), notices };
  refuseBinaryFormat(content);
  const decoded = await decode(content);
  notices.push(...encodingNotice(decoded));
  return { ...readText(decoded.text, notices), notices };
}

/** The notices are those of all three steps. */
export function applyReading(table: Table, { reading, notices: guesses, doubt }: Proposal): ImportedTable {
  if (doubt) throw doubt;
  const applied = problemOf(table, reading);
  const notices = [...table.notices, ...guesses, ...applied.notices];
  const more = notices.splice(MOST_NOTICES).length;
  if (more > 0) notices.push({ message: `${counted(more, "more notice")} not shown.` });
  return { ...applied, notices, reading, format: table.format };
}

function readText(text: string, notices: Notice[]): Grid {
  const format = textFormat(text);
  if (format === "PrefLib") return readPrefLib(text, notices);
  if (format === "CATS") return readCats(text);
  if (format) throw unreadFormat(format);
  return readDelimited(text);
}

function placeless({ message }: Notice): Notice {
  return { message: message.replace(/^Cell [A-Z]+\d+: (.)/, (_, first: string) => first.toUpperCase()) };
}
