// Serves the import of tables to the editor. The readers are loaded when first asked for.
import * as v from "valibot";
import { LIMITS } from "../auction/problem";
import { TABLE_OPTIONS } from "../formats/table/options-schema";
import type { TableCommands } from "../protocol/table-commands";
import { oversize } from "../text/input-error";
import { printable } from "../text/terminal";
import { fields, STRING } from "../text/schemas";
import { command, type CommandTable, parameter } from "./command";

const TABLE = v.pipe(
  fields({ base64: v.optional(STRING), text: v.optional(STRING), name: v.optional(STRING), ...TABLE_OPTIONS }),
  v.check(
    ({ base64, text }) => (base64 === undefined) !== (text === undefined),
    "must be an object with either base64 or text",
  ),
);

export const TABLE_COMMANDS: CommandTable<TableCommands> = {
  convertTable: command([parameter("table", TABLE)], async (_, table) => {
    const content = contentOf(table);
    const { importTable } = await import("../formats/table/import");
    const { importedDocument } = await import("../formats/documents");
    const imported = await importTable(content, table);
    return { text: importedDocument(imported), notices: imported.notices.map(({ message }) => printable(message)) };
  }),
  previewTable: command([parameter("table", TABLE)], async (_, table) =>
    (await import("./table-preview")).previewTable(contentOf(table), table),
  ),
};

function contentOf({ text, base64 = "" }: v.InferOutput<typeof TABLE>): string | Uint8Array {
  const content = text ?? Buffer.from(base64, "base64");
  if (Buffer.byteLength(content) > LIMITS.bytes) throw oversize();
  return content;
}
