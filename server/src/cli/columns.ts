// Lays out text in columns, by the room that it takes in a terminal.
import { textWidth } from "../text/width";
import type { Paint } from "./output";

export interface Column {
  readonly title: string;
  readonly cells: readonly string[];
  readonly align?: "right";
}

/** A header and rows. A cell wider than `widest` sticks out, rather than pushing every row apart. */
export function columnLines(columns: readonly Column[], paint: Paint, widest = 40): string[] {
  const padded = columns.map(({ title, cells, align }) => {
    const texts = [title, ...cells];
    const widths = texts.map(textWidth);
    const width = widths.reduce((most, next) => (next > widest ? most : Math.max(most, next)), 0);
    return texts.map((text, row) => {
      const padding = " ".repeat(Math.max(0, width - widths[row]));
      return align === "right" ? padding + text : text + padding;
    });
  });
  const [header, ...rows] = padded[0].map((_, row) =>
    padded
      .map((column) => column[row])
      .join("  ")
      .trimEnd(),
  );
  return [paint("dim", header), ...rows];
}
