// Makes a webview that runs one of the views. `name` gives its type, `ppcubes.NAME`, and its bundle, `dist/NAME-view.js`.
import * as vscode from "vscode";

export const viewType = (name: string) => `ppcubes.${name}`;

export function createWebview(
  extension: vscode.Uri,
  name: string,
  title: string,
  place: { viewColumn: vscode.ViewColumn; preserveFocus?: boolean },
): vscode.WebviewPanel {
  const options = { enableFindWidget: true, retainContextWhenHidden: true };
  return loadView(extension, name, title, vscode.window.createWebviewPanel(viewType(name), title, place, options));
}

/** Also for a panel that a reloaded window has brought back empty. */
export function loadView(
  extension: vscode.Uri,
  name: string,
  title: string,
  panel: vscode.WebviewPanel,
): vscode.WebviewPanel {
  const dist = vscode.Uri.joinPath(extension, "dist");
  const icon = (theme: string) => vscode.Uri.joinPath(extension, "client", "icons", `file-${theme}.svg`);
  panel.iconPath = { light: icon("light"), dark: icon("dark") };
  panel.webview.options = { enableScripts: true, localResourceRoots: [dist] };
  panel.webview.html = page(panel.webview, vscode.Uri.joinPath(dist, `${name}-view`), title);
  return panel;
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
    <title>${title.replace(/[&<]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</title>
    <link rel="stylesheet" href="${address(".css")}">
  </head>
  <body>
    <script nonce="${nonce}" src="${address(".js")}"></script>
  </body>
</html>`;
}
