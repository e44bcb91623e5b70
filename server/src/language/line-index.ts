// Where a text's lines start and end. A line ends in LF, CRLF or CR.
import { countWhile, type Span } from "./span";

/** Lines and columns count from 0, and columns count UTF-16 code units. The text is scanned on first use. */
export class LineIndex {
  private knownStarts?: number[];

  constructor(readonly text: string) {}

  get count(): number {
    return this.starts.length;
  }

  /** The text's first line end, or LF if it has none. */
  get lineEnd(): string {
    return /\r\n?|\n/.exec(this.text)?.[0] ?? "\n";
  }

  /** How many line ends the text ends in, up to the two that make a blank line. */
  endingLineEnds(): number {
    return /[\r\n]*$/.exec(this.text.slice(-4))![0].replaceAll("\r\n", "\n").slice(-2).length;
  }

  lineAt(offset: number): number {
    const { starts } = this;
    return Math.max(0, countWhile(starts.length, (line) => starts[line] <= offset) - 1);
  }

  locate(offset: number): { line: number; column: number } {
    const line = this.lineAt(offset);
    const { start, end } = this.span(line);
    return { line, column: Math.min(offset, end) - start };
  }

  /** A place past the end of its line, or of the text, stands for that end. */
  offsetAt(line: number, column: number): number {
    if (line >= this.count) return this.text.length;
    const { start, end } = this.span(Math.max(0, line));
    return Math.min(start + Math.max(0, column), end);
  }

  /** Without the line end. */
  span(line: number): Span {
    const { starts, text } = this;
    const start = starts[line];
    if (line + 1 === starts.length) return { start, end: text.length };
    const last = starts[line + 1] - 1;
    return { start, end: text[last] === "\n" && text[last - 1] === "\r" ? last - 1 : last };
  }

  private get starts(): number[] {
    if (!this.knownStarts) {
      const starts: number[] = (this.knownStarts = []);
      forEachLine(this.text, (start) => void starts.push(start));
    }
    return this.knownStarts;
  }
}

/** Visits each line, without its line end, until `visit` gives false. */
export function forEachLine(text: string, visit: (start: number, end: number) => boolean | void): void {
  const next = (character: string, from: number) => {
    const found = text.indexOf(character, from);
    return found < 0 ? text.length : found;
  };
  let lineFeed = -1;
  let carriageReturn = -1;
  for (let start = 0; ;) {
    if (lineFeed < start) lineFeed = next("\n", start);
    if (carriageReturn < start) carriageReturn = next("\r", start);
    const end = Math.min(lineFeed, carriageReturn);
    if (visit(start, end) === false || end === text.length) return;
    start = lineFeed === end + 1 && lineFeed < text.length ? end + 2 : end + 1;
  }
}
