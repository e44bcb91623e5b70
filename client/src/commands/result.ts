// The commands that take a result elsewhere: into the file, the clipboard, or a file of its own.
import { posix } from "node:path";
import * as vscode from "vscode";
import type { ExportFormat } from "../../../server/src/protocol/export-commands";
import type { ResultFormat } from "../../../server/src/protocol/commands";
import { fileName, reveal } from "../documents";
import { notify } from "../notifications";
import { plainText } from "../plain-text";
import { saveFile } from "../save-file";
import type { Server } from "../server";

type Choice<Format> = vscode.QuickPickItem & { format: Format };

const COPY_CHOICES: Choice<ResultFormat>[] = [
  { format: "markdown", label: "Markdown", description: "a table for a message or a report" },
  { format: "json", label: "JSON", description: "as ppcubes solve --json prints it" },
];

const EXPORT_CHOICES: (Choice<ExportFormat> & { isPersonal?: boolean })[] = [
  { format: "html", label: "Report", description: "a page in plain words, to print or to send" },
  { format: "html", label: "Report for One Person…", description: "with nobody else's values", isPersonal: true },
  { format: "csv", label: "CSV", description: "the allocation, for a spreadsheet" },
  { format: "lp", label: "LP", description: "the problem, for a MILP solver" },
];

/** How much of an agent's name goes into a file's. */
const LONGEST_NAME = 40;

export async function insertOptimum(server: Server, uri: string): Promise<void> {
  await reveal(uri, await server.ask("appendOptimum", uri));
}

export async function copyResult(server: Server, uri: string): Promise<void> {
  const choice = await vscode.window.showQuickPick(COPY_CHOICES, { title: "Copy Result" });
  if (!choice) return;
  await vscode.env.clipboard.writeText(await server.ask("renderResult", uri, choice.format));
  void notify("info", `Copied the result as ${choice.label}.`);
}

/** With `option`, writes that option of an answer instead of the result. */
export async function exportResult(server: Server, uri: string, option?: number): Promise<void> {
  const choices = EXPORT_CHOICES.filter(({ format }) => option === undefined || format !== "lp");
  const choice = await vscode.window.showQuickPick(choices, { title: "Export Result" });
  if (!choice) return;
  const { format, isPersonal } = choice;
  const reader = isPersonal ? await chooseAgent(server, uri) : undefined;
  if (isPersonal && reader === undefined) return;
  const source = vscode.Uri.parse(uri);
  const title = source.scheme === "untitled" ? undefined : posix.parse(source.path).name;
  const text = await server.ask("exportDocument", uri, format, { for: reader, title, option });
  const state = server.stateOf(uri);
  const isDoubtful = option === undefined && format !== "lp" && state.state === "solved" && state.tone !== "good";

  const file = await vscode.window.showSaveDialog({
    title: "Export Result",
    defaultUri: suggestFile(source, format, reader),
    filters: { [format.toUpperCase()]: [format] },
  });
  if (!file) return;
  await saveFile(file, text);
  if (isDoubtful) void notify("warning", `Exported ${fileName(file)}. The allocation is not proven optimal.`);
  else void notify("info", `Exported ${fileName(file)}.`);
}

async function chooseAgent(server: Server, uri: string): Promise<string | undefined> {
  const { agents } = JSON.parse(await server.ask("renderResult", uri, "json")) as { agents: { name: string }[] };
  const choices = agents.map(({ name }) => ({ name, label: plainText(name) }));
  return (await vscode.window.showQuickPick(choices, { title: "Export Result", placeHolder: "Who is it for?" }))?.name;
}

/** Beside the goal base. A result is not given the name of the table that the goal base may have come from. */
function suggestFile(source: vscode.Uri, format: ExportFormat, reader?: string): vscode.Uri | undefined {
  const folder =
    source.scheme === "untitled" ? vscode.workspace.workspaceFolders?.[0]?.uri : vscode.Uri.joinPath(source, "..");
  const person = reader?.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").slice(0, LONGEST_NAME);
  const suffix = { html: `-${person ?? "report"}`, csv: "-result", lp: "" }[format];
  return folder && vscode.Uri.joinPath(folder, `${posix.parse(source.path).name}${suffix}.${format}`);
}
