// The language server: it connects the open documents, their solves and the features to one client.
import {
  type Connection,
  type Hover,
  type MarkupContent,
  MarkupKind,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { codeLenses } from "../features/code-lenses";
import { hover } from "../features/hover/hover";
import { inlayHints } from "../features/inlay-hints";
import { SolverPool } from "../runner/solver-pool";
import { markdownToPlain } from "../text/markdown";
import { authoringCapabilities, registerAuthoring } from "./authoring";
import { Client } from "./client";
import { codeActionProvider, codeActions } from "./code-actions";
import { COMMAND_IDS, registerCommands } from "./commands";
import { Documents } from "./documents";
import { SolveQueue } from "./solve-queue";

export function serve(connection: Connection): void {
  const client = new Client(connection);
  const documents = new Documents(client, new SolveQueue(new SolverPool()));

  connection.onInitialize((params) => {
    client.initialize(params);
    return {
      serverInfo: { name: "ppcubes" },
      capabilities: {
        ...authoringCapabilities(params.capabilities),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        hoverProvider: true,
        inlayHintProvider: true,
        codeActionProvider: codeActionProvider(params.capabilities),
        codeLensProvider: { resolveProvider: false },
        executeCommandProvider: { commands: COMMAND_IDS },
      },
    };
  });
  connection.onShutdown(() => documents.closeAll());

  connection.onHover(({ textDocument, position }) => {
    const document = documents.get(textDocument.uri);
    const found =
      document && hover(document.analysis, document.session.result, position, client.hasEditorCommands, document.uri);
    return found && (client.showsMarkdown ? found : inPlainText(found));
  });
  connection.languages.inlayHint.on(({ textDocument, range }) => {
    const document = documents.get(textDocument.uri);
    if (!document) return null;
    const { result, state } = document.session;
    return inlayHints(document.analysis, result, range, state.state !== "unsolved" && state.state !== "solved");
  });
  connection.onCodeLens(({ textDocument }) => {
    const document = documents.get(textDocument.uri);
    return document && codeLenses(document.analysis, document.session.state, client.hasEditorCommands);
  });
  registerAuthoring(connection, {
    analysis: (uri) => documents.get(uri)?.analysis,
    utilities: (uri) => documents.get(uri)?.session.result?.utilities,
    capabilities: () => client.capabilities,
  });
  connection.onCodeAction((params) => {
    const document = documents.get(params.textDocument.uri);
    return document && codeActions(client, document, params);
  });
  registerCommands(client, documents);
  connection.listen();
}

function inPlainText({ contents, range }: Hover): Hover {
  return { contents: { kind: MarkupKind.PlainText, value: markdownToPlain((contents as MarkupContent).value) }, range };
}
