// Connects the features for writing a goal base to the client, in the forms that the client understands.
import {
  type ClientCapabilities,
  type Connection,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from "vscode-languageserver";
import type { Decimal } from "../auction/decimal";
import { completion } from "../features/authoring/completion";
import { foldingRanges } from "../features/authoring/folding";
import { formatting } from "../features/authoring/formatting";
import { definition, highlights, references } from "../features/authoring/navigation";
import { flatOutline, outline } from "../features/authoring/outline";
import { prepareRename, rename } from "../features/authoring/rename";
import { LONGEST_WHOLE, SEMANTIC_LEGEND, semanticTokens } from "../features/authoring/semantic-tokens";
import type { Analysis } from "../language/analysis";

export interface AuthoringHost {
  /** Undefined if the document is not open. */
  analysis(uri: string): Analysis | undefined;
  /** Each agent's utility, if the document has a result. */
  utilities(uri: string): readonly Decimal[] | undefined;
  capabilities(): ClientCapabilities;
}

export function authoringCapabilities({ textDocument }: ClientCapabilities): ServerCapabilities {
  return {
    completionProvider: { triggerCharacters: ['"', "(", "{"] },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: SEMANTIC_LEGEND, full: true, range: true },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
  };
}

export function registerAuthoring(connection: Connection, host: AuthoringHost): void {
  const client = () => host.capabilities().textDocument;
  const answer =
    <Params extends { textDocument: TextDocumentIdentifier }, Answer>(
      feature: (analysis: Analysis, params: Params, uri: string) => Answer,
    ) =>
    (params: Params) => {
      const analysis = host.analysis(params.textDocument.uri);
      return analysis ? feature(analysis, params, params.textDocument.uri) : null;
    };

  connection.onCompletion(
    answer((analysis, { position }) =>
      completion(analysis, position, client()?.completion?.completionItem?.snippetSupport ?? false),
    ),
  );
  connection.onDefinition(
    answer((analysis, { position }, uri) => {
      const range = definition(analysis, position);
      return range && { uri, range };
    }),
  );
  connection.onReferences(
    answer((analysis, { position, context }, uri) =>
      references(analysis, position, context?.includeDeclaration ?? true).map((range) => ({ uri, range })),
    ),
  );
  connection.onDocumentHighlight(answer((analysis, { position }) => highlights(analysis, position)));
  connection.onPrepareRename(answer((analysis, { position }) => prepareRename(analysis, position)));
  connection.onRenameRequest(
    answer((analysis, { position, newName }, uri) => {
      const edits = rename(analysis, position, newName);
      return "refusal" in edits
        ? new ResponseError(LSPErrorCodes.RequestFailed, edits.refusal)
        : { changes: { [uri]: edits } };
    }),
  );
  connection.onDocumentSymbol(
    answer((analysis, _, uri) => {
      const symbols = outline(analysis, host.utilities(uri));
      return client()?.documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flatOutline(symbols, uri);
    }),
  );
  connection.onFoldingRanges(answer((analysis) => foldingRanges(analysis, client()?.foldingRange?.rangeLimit)));
  connection.languages.semanticTokens.on(
    answer((analysis) =>
      // Any answer, even null, tells VS Code that it has all the tokens. After a cancellation it asks for ranges.
      analysis.text.length > LONGEST_WHOLE && client()?.semanticTokens?.requests.range
        ? new ResponseError<void>(LSPErrorCodes.ServerCancelled, "This document is too long. Ask for ranges.")
        : semanticTokens(analysis),
    ),
  );
  connection.languages.semanticTokens.onRange(answer((analysis, { range }) => semanticTokens(analysis, range)));
  connection.onDocumentFormatting(answer((analysis) => formatting(analysis)));
  connection.onDocumentRangeFormatting(answer((analysis, { range }) => formatting(analysis, range)));
}
