// The commands that take a result elsewhere: into the file, the clipboard, or a file of its own.
import { rename } from "node:fs/promises";
import { posix } from "node:path";
import * as vscode from "vscode";
import type { ExportFormat, ResultFormat } from "../../../server/src/protocol/commands";
import { fileName, reveal } from "../documents";
import { messageOf, notify } from "../notifications";
import type { Server } from "../server";

type Choice<Format> = vscode.QuickPickItem & { format: Format };

const COPY_CHOICES: Choice<ResultFormat>[] = [
  { format: "markdown", label: "Markdown", description: "a table for a message or a report" },
  { format: "json", label: "JSON", description: "as ppcubes solve --json prints it" },
];

const EXPORT_CHOICES: Choice<ExportFormat>[] = [
  { format: "csv", label: "CSV", description: "the allocation, for a spreadsheet" },
  { format: "lp", label: "LP", description: "the problem, for a MILP solver" },
];

export async function insertOptimum(server: Server, uri: string): Promise<void> {
  await reveal(uri, await server.ask("appendOptimum", uri));
}

export async function copyResult(server: Server, uri: string): Promise<void> {
  const choice = await vscode.window.showQuickPick(COPY_CHOICES, { title: "Copy Result" });
  if (!choice) return;
  await vscode.env.clipboard.writeText(await server.ask("renderResult", uri, choice.format));
  void notify("info", `Copied the result as ${choice.label}.`);
}

export async function exportResult(server: Server, uri: string): Promise<void> {
  const choice = await vscode.window.showQuickPick(EXPORT_CHOICES, { title: "Export Result" });
  if (!choice) return;
  const { format, label } = choice;
  const text = await server.ask("exportDocument", uri, format);
  const state = server.stateOf(uri);
  const isUnproven = format === "csv" && state.state === "solved" && state.status !== "optimal";

  const file = await vscode.window.showSaveDialog({
    title: "Export Result",
    defaultUri: suggestFile(vscode.Uri.parse(uri), format),
    filters: { [label]: [format] },
  });
  if (!file) return;
  await writeWhole(file, text).catch((error) => {
    throw new Error(`Could not write ${fileName(file)}: ${messageOf(error)}`, { cause: error });
  });
  if (isUnproven) void notify("warning", `Exported ${fileName(file)}. The allocation is not proven optimal.`);
  else void notify("info", `Exported ${fileName(file)}.`);
}

/** Beside the goal base. A result is not given the name of the table that the goal base may have come from. */
function suggestFile(source: vscode.Uri, format: ExportFormat): vscode.Uri | undefined {
  const folder =
    source.scheme === "untitled" ? vscode.workspace.workspaceFolders?.[0]?.uri : vscode.Uri.joinPath(source, "..");
  const { name } = posix.parse(source.path);
  return folder && vscode.Uri.joinPath(folder, format === "csv" ? `${name}-result.csv` : `${name}.lp`);
}

/** Writes beside `file` and renames, so that a failure leaves what was there. */
async function writeWhole(file: vscode.Uri, text: string): Promise<void> {
  const { fs } = vscode.workspace;
  const draft = file.with({ path: `${file.path}.${crypto.randomUUID()}` });
  try {
    await fs.writeFile(draft, new TextEncoder().encode(text));
    // VS Code's own rename deletes the target first, so it is only for file systems that Node cannot reach.
    if (file.scheme === "file") await rename(draft.fsPath, file.fsPath);
    else await fs.rename(draft, file, { overwrite: true });
  } catch (error) {
    // The draft may never have been made, and the first failure is the one to report.
    await Promise.allSettled([fs.delete(draft)]);
    throw error;
  }
}
