// Shows how a table is read, until the user accepts the reading or closes the panel.
import * as vscode from "vscode";
import type { TableSource } from "../../../server/src/protocol/table-commands";
import type { TableOptions, TablePreview } from "../../../server/src/protocol/table-preview";
import { reportError } from "../notifications";
import type { Server } from "../server";
import type { PreviewRequest, PreviewScreen } from "../views/table/messages";
import { createWebview } from "./webview";

export interface Import {
  readonly table: TableSource;
  /** Fetches the table again, after the user has corrected it. */
  readonly reread?: () => Promise<TableSource>;
  /** Puts the text of the goal base where it belongs. */
  readonly deliver: (text: string) => Promise<void>;
}

/** Rejects, and opens nothing, if the file cannot be opened as a table. */
export async function showPreview(extension: vscode.Uri, server: Server, job: Import): Promise<void> {
  const progress = { location: vscode.ProgressLocation.Window, title: "Reading the table" };
  const preview = await vscode.window.withProgress(progress, () => server.ask("previewTable", job.table));
  new TablePanel(extension, server, job, preview);
}

class TablePanel {
  private readonly panel: vscode.WebviewPanel;
  private screen: PreviewScreen;
  /** Requests are served in turn, so that an acceptance follows the change that was made just before it. */
  private queue = Promise.resolve();
  private newest: TableOptions = {};
  private isOpen = true;

  constructor(
    extension: vscode.Uri,
    private readonly server: Server,
    private job: Import,
    preview: TablePreview,
  ) {
    const source = job.table.name ?? "Copied cells";
    this.screen = { source, canReread: job.reread !== undefined, options: this.newest, preview };
    this.panel = createWebview(extension, "table", `Import: ${source}`, { viewColumn: vscode.ViewColumn.Active });
    this.panel.onDidDispose(() => (this.isOpen = false));
    this.panel.webview.onDidReceiveMessage((request: PreviewRequest) => {
      if (request.type === "cancel") this.panel.dispose();
      if (request.type === "change") this.newest = request.options;
      this.queue = this.queue.then(() => this.serve(request)).catch(reportError);
    });
  }

  private async serve(request: PreviewRequest): Promise<void> {
    if (!this.isOpen) return;
    if (request.type === "accept") return this.accept();
    if (request.type === "change" && request.options !== this.newest) return;
    if (request.type === "reread" && this.job.reread) this.job = { ...this.job, table: await this.job.reread() };
    if (request.type !== "ready") {
      const options = this.newest;
      const preview = await this.server.ask("previewTable", { ...this.job.table, ...options });
      this.screen = { ...this.screen, options, preview };
    }
    if (this.isOpen) await this.panel.webview.postMessage(this.screen);
  }

  /** Imports just what is shown. */
  private async accept(): Promise<void> {
    const { options, preview } = this.screen;
    if (options !== this.newest || "error" in preview.outcome) return;
    const { text } = await this.server.ask("convertTable", { ...this.job.table, ...options, sheet: preview.sheet });
    if (!this.isOpen) return;
    await this.job.deliver(text);
    this.panel.dispose();
  }
}
