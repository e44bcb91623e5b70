// Serves the import of tables to the editor. The readers are loaded when first asked for.
import * as v from "valibot";
import { LIMITS } from "../auction/problem";
import type { TableCommands } from "../protocol/table-commands";
import { oversize } from "../text/input-error";
import { printable } from "../text/terminal";
import { BOOLEAN, fields, STRING } from "../text/schemas";
import { command, type CommandTable, parameter } from "./command";

const TABLE = v.pipe(
  fields({
    base64: v.optional(STRING),
    text: v.optional(STRING),
    name: v.optional(STRING),
    transpose: v.optional(BOOLEAN),
    sheet: v.optional(STRING),
  }),
  v.check(
    ({ base64, text }) => (base64 === undefined) !== (text === undefined),
    "must be an object with either base64 or text",
  ),
);

export const TABLE_COMMANDS: CommandTable<TableCommands> = {
  convertTable: command([parameter("table", TABLE)], async (_, { text, base64 = "", ...options }) => {
    const content = text ?? Buffer.from(base64, "base64");
    if (Buffer.byteLength(content) > LIMITS.bytes) throw oversize();
    const { importTable } = await import("../formats/table/import");
    const { importedDocument } = await import("../formats/documents");
    const { problem, notices } = await importTable(content, options);
    return { text: importedDocument(problem), notices: notices.map(({ message }) => printable(message)) };
  }),
};
