// The one place where offsets become LSP positions, and back. Both count UTF-16 code units.
import type { Position, Range, TextEdit } from "vscode-languageserver";
import type { Analysis } from "../language/analysis";
import type { Edit, Span } from "../language/span";

export function toPosition({ lineIndex }: Analysis, offset: number): Position {
  const { line, column } = lineIndex.locate(offset);
  return { line, character: column };
}

export function toRange(analysis: Analysis, { start, end }: Span): Range {
  return { start: toPosition(analysis, start), end: toPosition(analysis, end) };
}

export function toTextEdit(analysis: Analysis, edit: Edit): TextEdit {
  return { range: toRange(analysis, edit), newText: edit.text };
}

/** A position past the end of its line, or of the document, stands for that end. */
export function toOffset({ lineIndex }: Analysis, { line, character }: Position): number {
  return lineIndex.offsetAt(line, character);
}

export function toSpan(analysis: Analysis, { start, end }: Range): Span {
  return { start: toOffset(analysis, start), end: toOffset(analysis, end) };
}
