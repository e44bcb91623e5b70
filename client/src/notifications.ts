// Every notification goes through here, since messages can hold names from the user's files.
import * as vscode from "vscode";
import { ResponseError } from "vscode-languageclient/node";
import { ERROR_CODES } from "../../server/src/protocol/commands";
import type { SourceRange } from "../../server/src/protocol/source-range";
import { reveal } from "./documents";
import { plainText } from "./plain-text";

const SHOW = {
  info: vscode.window.showInformationMessage,
  warning: vscode.window.showWarningMessage,
  error: vscode.window.showErrorMessage,
};

/** Settles when the notification is dismissed, with the button that was pressed. */
export async function notify<Button extends string>(
  kind: keyof typeof SHOW,
  message: string,
  ...buttons: Button[]
): Promise<Button | undefined> {
  return SHOW[kind](plainText(message), ...buttons);
}

/** Tells the user why a command failed. If the goal base at `uri` has errors, goes to the first. */
export async function reportError(error: unknown, uri?: string): Promise<void> {
  if (hasCode(error, "withdrawn")) return;
  if (!uri || !hasCode(error, "documentHasErrors")) return void notify("error", messageOf(error));
  void notify("error", error.message, "Show Problems").then(
    (pressed) => pressed && vscode.commands.executeCommand("workbench.actions.view.problems"),
  );
  await reveal(uri, (error.data as { range: SourceRange }).range);
}

export function hasCode(error: unknown, code: keyof typeof ERROR_CODES): error is ResponseError<unknown> {
  return error instanceof ResponseError && error.code === ERROR_CODES[code];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
