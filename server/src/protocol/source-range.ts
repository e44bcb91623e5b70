/** An LSP range. */
export interface SourceRange {
  start: { line: number; character: number };
  end: { line: number; character: number };
}
