// The commands that turn a table into a goal base, each by way of the preview.
import { posix } from "node:path";
import * as vscode from "vscode";
import type { SourceRange } from "../../../server/src/protocol/source-range";
import type { TableSource } from "../../../server/src/protocol/table-commands";
import { columnOf, fileName, findDocument, openUntitled } from "../documents";
import { type Import, showPreview } from "../panels/table-panel";
import type { Server } from "../server";

/** The server states the real limit. This one only spares reading and sending a file that is far past it. */
const MOST_BYTES_SENT = 100 * 1024 * 1024;
const FILTERS = {
  Tables: ["csv", "tsv", "tab", "txt", "xlsx", "xlsm"],
  PrefLib: ["soc", "soi", "toc", "toi", "cat"],
  "All files": ["*"],
};

export class TableImports {
  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
  ) {}

  /** `argument` is the file that was clicked in the explorer, if one was. */
  async fromFile(argument: unknown): Promise<void> {
    const file = argument instanceof vscode.Uri ? argument : await chooseTable();
    if (!file) return;
    const reread = async () => ({ name: fileName(file), ...(await contentOf(file)) });
    await this.preview({ table: await reread(), reread, deliver: (text) => openBeside(file, text) });
  }

  async fromClipboard(): Promise<void> {
    await this.preview({ table: await copiedCells(), reread: copiedCells, deliver: openUntitled });
  }

  /** Replaces cells that were pasted into a goal base. If they have been edited or moved meanwhile, they stay. */
  async fromPastedCells(uri: string, pasted: unknown): Promise<void> {
    const { start, end } = pasted as SourceRange;
    const range = new vscode.Range(start.line, start.character, end.line, end.character);
    const cells = findDocument(uri)?.getText(range) ?? "";
    const deliver = async (text: string) => {
      const document = findDocument(uri);
      if (document?.getText(range) !== cells) return openUntitled(text);
      const editor = await vscode.window.showTextDocument(document, columnOf(uri));
      if (!(await editor.edit((edit) => edit.replace(range, text.trimEnd())))) await openUntitled(text);
    };
    await this.preview({ table: { text: cells }, deliver });
  }

  private preview(job: Import): Promise<void> {
    return showPreview(this.extension, this.server, job);
  }
}

async function copiedCells(): Promise<TableSource> {
  const text = await vscode.env.clipboard.readText();
  if (text.trim() === "") throw new Error("The clipboard is empty. Copy the table's cells, with its headers, first.");
  return { text };
}

async function chooseTable(): Promise<vscode.Uri | undefined> {
  return (await vscode.window.showOpenDialog({ title: "Import Table", openLabel: "Import", filters: FILTERS }))?.[0];
}

/** A table with unsaved changes is read as the user sees it. Otherwise the server finds the encoding. */
async function contentOf(file: vscode.Uri): Promise<TableSource> {
  const document = findDocument(file.toString());
  if (document?.isDirty) return { text: document.getText() };
  const { size } = await vscode.workspace.fs.stat(file);
  if (size > MOST_BYTES_SENT)
    throw new Error(`${fileName(file)} is too large to import: ${Math.round(size / 2 ** 20)} MB.`);
  return { base64: Buffer.from(await vscode.workspace.fs.readFile(file)).toString("base64") };
}

/** Opens `text` unsaved, under the table's name: saving makes `estate.ppc` beside `estate.xlsx`. */
async function openBeside(table: vscode.Uri, text: string): Promise<void> {
  // An untitled document can be bound only to a path on disk.
  if (table.scheme !== "file") return openUntitled(text);
  const uri = await freeName(table);
  const editor = await vscode.window.showTextDocument(uri, { preview: false });
  await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), text));
  editor.selection = new vscode.Selection(0, 0, 0, 0);
  editor.revealRange(editor.selection);
}

/** The first of `estate.ppc`, `estate-2.ppc` and so on that is neither on disk nor waiting to be saved. */
async function freeName(table: vscode.Uri): Promise<vscode.Uri> {
  const { dir, name } = posix.parse(table.path);
  for (let number = 1; ; number++) {
    const file = table.with({ path: posix.join(dir, `${name}${number > 1 ? `-${number}` : ""}.ppc`) });
    const untitled = file.with({ scheme: "untitled" });
    const exists = await vscode.workspace.fs.stat(file).then(Boolean, () => false);
    if (!exists && !findDocument(untitled.toString())) return untitled;
  }
}
