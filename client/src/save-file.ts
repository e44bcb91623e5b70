// Writes a file that the user chose in a dialog.
import * as vscode from "vscode";
import { writeAtomically, WriteError } from "../../server/src/disk/write";
import { fileName } from "./documents";
import { messageOf } from "./notifications";

/** Rejects with a sentence for the user. A file system that Node cannot reach is its provider's to keep whole. */
export async function saveFile(file: vscode.Uri, text: string): Promise<void> {
  try {
    if (file.scheme === "file") await writeAtomically(file.fsPath, text);
    else await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(text));
  } catch (cause) {
    const why = cause instanceof WriteError ? `${cause.reason}.` : messageOf(cause);
    throw new Error(`Could not write ${fileName(file)}: ${why}`, { cause });
  }
}
