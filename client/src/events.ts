// Waiting for an event.
import type * as vscode from "vscode";

/** Settles when the event next fires with a value that `matches`. */
export function next<T>(event: vscode.Event<T>, matches: (value: T) => boolean): Promise<void> {
  return new Promise((resolve) => {
    const listener = event((value) => {
      if (!matches(value)) return;
      listener.dispose();
      resolve();
    });
  });
}
