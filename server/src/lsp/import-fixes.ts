// The quick fix for cells that were pasted into a goal base.
import { type CodeAction, CodeActionKind, type Range } from "vscode-languageserver";
import { diagnosticsIn } from "../features/authoring/quick-fixes";
import { toDiagnostic } from "../features/diagnostics";
import { toRange } from "../features/positions";
import type { Analysis } from "../language/analysis";
import type { Span } from "../language/span";
import { EDITOR_COMMANDS } from "../protocol/commands";
import { InputError } from "../text/input-error";

const TITLE = "Import these cells as goals";

/** The extension shows how the table is read before it edits. Other editors get the edit, which says so in comments. */
export async function importFixes(
  analysis: Analysis,
  uri: string,
  range: Range,
  hasEditorCommands: boolean,
): Promise<CodeAction[]> {
  const found = diagnosticsIn(analysis, range).find(({ cells }) => cells);
  if (!found?.cells) return [];
  const cells = toRange(analysis, found.cells);
  const action = { title: TITLE, kind: CodeActionKind.QuickFix, diagnostics: [toDiagnostic(analysis, uri, found)] };
  if (hasEditorCommands) {
    const command = { title: TITLE, command: EDITOR_COMMANDS.importCells, arguments: [uri, cells] };
    return [{ ...action, title: `${TITLE}…`, isPreferred: true, command }];
  }
  const newText = await asGoalBase(analysis, found.cells);
  return newText ? [{ ...action, edit: { changes: { [uri]: [{ range: cells, newText }] } } }] : [];
}

/** Undefined if the table cannot be read without flags. */
async function asGoalBase({ text, lineIndex }: Analysis, { start, end }: Span): Promise<string | undefined> {
  const [{ importTable }, { importedDocument }] = await Promise.all([
    import("../formats/table/import"),
    import("../formats/documents"),
  ]);
  try {
    const table = await importTable(text.slice(start, end));
    return importedDocument(table).trimEnd().replaceAll("\n", lineIndex.lineEnd);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
