// A webview beside the editor that shows something about one goal base. The window has at most one of each kind.
import * as vscode from "vscode";
import { EDITOR_COMMANDS } from "../../../server/src/protocol/commands";
import type { CurrentDocument } from "../current-document";
import { columnOf, fileName, reveal } from "../documents";
import { reportError } from "../notifications";
import type { Notice, Screen, ViewRequest } from "../views/shared/messages";

export const CLOSED: Notice = { kind: "idle", text: "The goal base has been closed." };

export class Panel<Content> implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private screen: Screen<Content> | undefined;
  /** Counts the screens, so that a slow answer can tell that it has been overtaken. */
  private version = 0;

  /** `name` gives the view type, `ppcubes.NAME`, and the bundle, `dist/NAME-view.js`. */
  constructor(
    private readonly name: "result" | "tree",
    private readonly title: string,
    private readonly extension: vscode.Uri,
    private readonly current: CurrentDocument,
  ) {}

  /** The goal base that is shown; undefined while the panel is closed. */
  get uri(): string | undefined {
    return this.panel && this.screen?.uri;
  }

  /** Opens the panel or brings it forward, never on top of the goal base. The focus stays where it is. */
  open(uri: string): void {
    const source = columnOf(uri);
    const beside = source ? source + 1 : vscode.ViewColumn.Beside;
    if (this.panel) this.panel.reveal(this.panel.viewColumn === source ? beside : this.panel.viewColumn, true);
    else this.panel = this.create(beside);
  }

  showNotice(uri: string, notice: Notice): void {
    this.show({ uri, file: fileName(uri), notice });
  }

  /** Shows what `pending` gives, unless something else has been shown or asked for meanwhile. */
  async showWhenReady(uri: string, pending: Promise<{ content: Content } | { notice: Notice }>): Promise<void> {
    const version = ++this.version;
    const body = await pending;
    if (version === this.version) this.show({ uri, file: fileName(uri), ...body });
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private show(screen: Screen<Content>): void {
    if (!this.panel) return;
    const isAnotherFile = screen.uri !== this.screen?.uri;
    this.version++;
    this.screen = screen;
    void this.panel.webview.postMessage(screen);
    if (isAnotherFile) {
      this.panel.title = `${this.title}: ${screen.file}`;
      this.reportFocus();
    }
  }

  private create(viewColumn: vscode.ViewColumn): vscode.WebviewPanel {
    const dist = vscode.Uri.joinPath(this.extension, "dist");
    const panel = vscode.window.createWebviewPanel(
      `ppcubes.${this.name}`,
      this.title,
      { viewColumn, preserveFocus: true },
      { enableScripts: true, enableFindWidget: true, retainContextWhenHidden: true, localResourceRoots: [dist] },
    );
    const icon = (theme: string) => vscode.Uri.joinPath(this.extension, "client", "icons", `file-${theme}.svg`);
    panel.iconPath = { light: icon("light"), dark: icon("dark") };
    panel.webview.html = page(panel.webview, vscode.Uri.joinPath(dist, `${this.name}-view`), this.title);
    panel.webview.onDidReceiveMessage((request: ViewRequest) => this.answer(request).catch(reportError));
    panel.onDidChangeViewState(() => this.reportFocus());
    panel.onDidDispose(() => {
      this.panel = this.screen = undefined;
      this.version++;
      this.reportFocus();
    });
    return panel;
  }

  private async answer(request: ViewRequest): Promise<void> {
    if (!this.screen) return;
    if (request.type === "ready") await this.panel?.webview.postMessage(this.screen);
    else if (request.type === "reveal") await reveal(this.screen.uri, request.range);
    else await vscode.commands.executeCommand(EDITOR_COMMANDS[request.command], this.screen.uri);
  }

  private reportFocus(): void {
    this.current.setViewed(this.name, this.panel?.active ? this.uri : undefined);
  }
}

/** The page holds nothing of the user's: all of that comes in messages, and is set as text. */
function page(webview: vscode.Webview, bundle: vscode.Uri, title: string): string {
  const address = (ending: string) => webview.asWebviewUri(bundle.with({ path: bundle.path + ending })).toString();
  const nonce = crypto.randomUUID();
  const policy = [
    "default-src 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="stylesheet" href="${address(".css")}">
  </head>
  <body>
    <script nonce="${nonce}" src="${address(".js")}"></script>
  </body>
</html>`;
}
