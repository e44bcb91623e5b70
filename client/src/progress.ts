// A notification with the best so far and a Cancel button, for each solve that the user asked for and has to wait on.
import * as vscode from "vscode";
import { EDITOR_COMMANDS } from "../../server/src/protocol/commands";
import { fileName } from "./documents";
import { plainText } from "./plain-text";
import type { Server } from "./server";

/** Most solves end sooner than this, and a notification would only flash. */
const DELAY_MILLISECONDS = 400;

export function showProgress(server: Server): vscode.Disposable {
  const followed = new Set<string>();
  return server.onDidChangeState(({ uri }) => {
    if (followed.has(uri) || !isAwaited(server, uri)) return;
    followed.add(uri);
    setTimeout(() => void follow(server, uri).finally(() => followed.delete(uri)), DELAY_MILLISECONDS);
  });
}

/** A solve started by an edit shows only in the status bar, where it does not disturb the typing. */
function isAwaited(server: Server, uri: string): boolean {
  const state = server.stateOf(uri);
  return state.state === "solving" && !state.automatic;
}

async function follow(server: Server, uri: string): Promise<void> {
  if (!isAwaited(server, uri)) return;
  const title = plainText(fileName(uri));
  await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title, cancellable: true },
    (progress, token) =>
      new Promise<void>((end) => {
        const update = () => {
          if (isAwaited(server, uri)) return progress.report({ message: server.stateOf(uri).summary });
          listener.dispose();
          end();
        };
        const listener = server.onDidChangeState(update);
        token.onCancellationRequested(() => vscode.commands.executeCommand(EDITOR_COMMANDS.cancel, uri));
        update();
      }),
  );
}
