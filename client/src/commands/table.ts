// The commands that turn a table into a new goal base.
import * as vscode from "vscode";
import type { TableSource } from "../../../server/src/protocol/commands";
import { fileName, findDocument, openUntitled } from "../documents";
import { hasCode, notify } from "../notifications";
import { plainText } from "../plain-text";
import type { Server } from "../server";

/** The server states the real limit. This one only spares reading and sending a file that is far past it. */
const MOST_BYTES_SENT = 100 * 1024 * 1024;

/** `argument` is the file that was clicked in the explorer, if one was. */
export async function importTable(server: Server, argument: unknown): Promise<void> {
  const file = argument instanceof vscode.Uri ? argument : await chooseTable();
  if (file) await convert(server, { name: fileName(file), ...(await contentOf(file)) });
}

export async function newFromClipboard(server: Server): Promise<void> {
  const text = await vscode.env.clipboard.readText();
  if (text.trim() === "") throw new Error("The clipboard is empty. Copy the table's cells, with its headers, first.");
  await convert(server, { text });
}

async function chooseTable(): Promise<vscode.Uri | undefined> {
  const filters = { Tables: ["csv", "tsv", "tab", "txt", "xlsx", "xlsm"] };
  return (await vscode.window.showOpenDialog({ title: "Import Table", openLabel: "Import", filters }))?.[0];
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

/** Nothing in a matrix says whether its rows are agents, so the other reading is offered afterwards. */
async function convert(server: Server, table: TableSource): Promise<void> {
  const buttons = table.transpose ? [] : ["Read Agents from Columns"];
  let chosen: Promise<string | undefined>;
  try {
    const { text, notices } = await server.ask("convertTable", table);
    await openUntitled(text);
    const done = `Imported ${table.name ?? "the clipboard"} as a new goal base.`;
    chosen = notify(notices.length > 0 ? "warning" : "info", [done, ...notices].join(" "), ...buttons);
  } catch (error) {
    if (!hasCode(error, "refused")) throw error;
    const { sheets } = (error.data ?? {}) as { sheets?: string[] };
    if (sheets) return chooseSheet(server, table, sheets);
    chosen = notify("error", error.message, ...buttons);
  }
  if (await chosen) await convert(server, { ...table, transpose: true });
}

async function chooseSheet(server: Server, table: TableSource, sheets: string[]): Promise<void> {
  const choices = sheets.map((sheet) => ({ label: plainText(sheet), sheet }));
  const choice = await vscode.window.showQuickPick(choices, { title: "Import Table", placeHolder: "Which sheet?" });
  if (choice) await convert(server, { ...table, sheet: choice.sheet });
}
