// Cells that are pasted into a goal base are one mistake, though each of their lines has many when read alone.
import { finding } from "../diagnostic";
import type { LineIndex } from "../line-index";
import type { Parse } from "../syntax/parse";
import { hasSyntaxMistake, type Line } from "../tree";
import type { Reporter } from "./reporter";

const DELIMITERS = ["\t", ",", ";"];
const NUMBER = /^"?\p{Sc}?\s*[-+]?\d[\d., ]*\s*[\p{Sc}%]?"?$/u;
/** A goal in either notation. The time of day in a form's first column is none. */
const GOAL = /\D:\s*\.?\d[\d.]*\s*(?:[,;|#]|$)|[,;]\s*[\d.]+\)/;
/** So much of a row tells what it is. */
const LOOKED_AT = 2_000;

/** Reports each table, and gives the other lines. */
export function withoutPastedCells(
  { text, lines, complete }: Parse,
  index: LineIndex,
  reporter: Reporter,
): readonly Line[] {
  const rowAt = (line: number) => {
    const { start, end } = index.span(line);
    return text.slice(start, Math.min(end, start + LOOKED_AT));
  };
  const pasted = new Set<Line>();
  for (let from = 0; from < lines.length; from++) {
    if (!hasSyntaxMistake(lines[from].statement)) continue;
    const first = index.lineAt(lines[from].start);
    const delimiter = DELIMITERS.find((mark) => rowAt(first).trimStart().includes(mark));
    if (!delimiter) continue;
    const isRow = (line: number) => rowAt(line).includes(delimiter) && !GOAL.test(rowAt(line).replaceAll("\t", "\0"));
    let to = from;
    while (to < lines.length && hasSyntaxMistake(lines[to].statement) && isRow(index.lineAt(lines[to].start))) to++;
    const run = lines.slice(from, to);
    if (
      isTable(
        run.map(({ start }) => rowAt(index.lineAt(start)).split(delimiter)),
        delimiter,
      )
    ) {
      let last = index.lineAt(lines[to - 1].start);
      // Reading stops in a long table, but its end is plain to see.
      while (!complete && to === lines.length && last + 1 < index.count && isRow(last + 1)) last++;
      const cells = { start: index.span(first).start, end: index.span(last).end };
      const message = `Lines ${first + 1} to ${last + 1} are the cells of a table, not goals. Import them, or remove them.`;
      reporter.report("syntax", () => ({ ...finding(run[0], message), cells }));
      for (const line of run) pasted.add(line);
    }
    from = Math.max(from, to - 1);
  }
  return pasted.size === 0 ? lines : lines.filter((line) => !pasted.has(line));
}

/** Without a row of headings, only tabs between three columns tell a table from goals without colons or a wrapped list. */
function isTable(rows: readonly string[][], delimiter: string): boolean {
  const hasNumber = (row: readonly string[]) => row.some((cell) => NUMBER.test(cell.trim()));
  const isWide = (row: readonly string[]) => row.filter((cell) => cell.trim() !== "").length > 2;
  if (rows.length < 2) return false;
  const isHeaded = (!hasNumber(rows[0]) || (rows[0][0] === "" && delimiter !== "\t")) && rows.some(hasNumber);
  return isHeaded || (delimiter === "\t" && rows.some(isWide));
}
