// Keeps each open goal base's result outside the server, and hands it back after a move or a reload of the window.
import * as vscode from "vscode";
import type { SolveState } from "../../server/src/protocol/solve-state";
import { columnOf, findDocument } from "./documents";
import type { Moves } from "./moves";
import type { Server } from "./server";

const STORAGE_KEY = "results";

/** The newest result of a document that has been solved; null until the first one comes. */
type Kept = string | null;

export function keepResults(server: Server, moves: Moves, storage: vscode.Memento): vscode.Disposable {
  const stored = Object.entries(storage.get<Record<string, Kept>>(STORAGE_KEY, {}));
  const results = new Map(stored.filter(([uri]) => columnOf(uri) !== undefined));
  /** Renaming closes the old document before it is known to have worked. */
  let leaving = new Map<string, Kept>();

  const set = (uri: string, kept: Kept | undefined) => {
    if (results.get(uri) === kept) return;
    if (kept === undefined) results.delete(uri);
    else results.set(uri, kept);
    void storage.update(STORAGE_KEY, Object.fromEntries(results));
  };
  // If either request fails, the document merely has to be solved again.
  const keep = async ({ uri, state }: SolveState) => {
    if (state === "solving" && !results.has(uri) && findDocument(uri)) set(uri, null);
    const kept = state === "solved" && (await server.ask("keepResult", uri).catch(() => null));
    if (kept && findDocument(uri)) set(uri, kept);
  };
  const restore = (uri: string) => {
    if (results.has(uri)) server.ask("restoreResult", uri, results.get(uri) ?? undefined).catch(() => {});
  };

  return vscode.Disposable.from(
    server.onDidChangeState(keep),
    server.onDidOpen(restore),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => set(uri.toString(), undefined)),
    moves.onWillMove((move) => (leaving = new Map([...results].filter(([uri]) => move(uri))))),
    moves.onDidMove((move) => {
      for (const [from, kept] of leaving) {
        const to = move(from);
        if (!to) continue;
        set(to, kept);
        restore(to);
      }
      leaving.clear();
    }),
  );
}
