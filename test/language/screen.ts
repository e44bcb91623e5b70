// Draws spans under the text that they belong to, so that a test reads like the screen.
import { analyse } from "../../server/src/language/analyse";
import type { Analysis } from "../../server/src/language/analysis";
import { applyEdits, type Span } from "../../server/src/language/span";

/** A template literal without its first line break, its last indent and its common indent. */
export function dedent(block: string): string {
  const indent = /^\n( *)/.exec(block)?.[1];
  if (indent === undefined) return block;
  return block.replaceAll(`\n${indent}`, "\n").slice(1).replace(/ *$/, "");
}

export function underline({ text, lineIndex }: Analysis, marks: (Span & { note: string })[]): string {
  return Array.from({ length: lineIndex.count }, (_, line) => {
    const { start, end } = lineIndex.span(line);
    const below = marks
      .filter((mark) => lineIndex.lineAt(mark.start) === line)
      .map((mark) => `\n${" ".repeat(mark.start - start)}${"^".repeat(mark.end - mark.start)} ${mark.note}`.trimEnd());
    return text.slice(start, end) + below.join("");
  }).join("\n");
}

export function withoutUnderlines(screen: string): string {
  return screen.replace(/\n *\^.*/g, "");
}

export function codes(text: string): string[] {
  return analyse(text).diagnostics.map(({ code }) => code);
}

/** The text after each fix of its first diagnostic. */
export function fixed(text: string): string[] {
  return (analyse(text).diagnostics[0].fixes ?? []).map(({ edits }) => applyEdits(text, edits));
}
