// Writes Markdown in which users' text stays text.
import { printable } from "./terminal";

/** Only what could start some markup is escaped, since editors that do not render Markdown show each backslash. */
const MARKUP = new RegExp(
  [
    /[\\`*[\]<>|~#$@]/,
    /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u, // emphasis, which cannot start inside a word
    /&(?=[#\w])/, // an entity
    /\/(?=\/)|(?<=www)\.|\.(?=\p{L})/u, // a bare address
    /^[-+=:]|(?<=^\d{1,9})[.)](?= |$)/, // a list, or a heading's underline
  ]
    .map(({ source }) => source)
    .join("|"),
  "giu",
);

/** Markdown that shows `text` as it is, on one line. */
export function escapeMarkdown(text: string): string {
  return printable(text)
    .replace(MARKUP, "\\$&")
    .replace(/^\s|\s$/g, (space) => `&#${space.charCodeAt(0)};`);
}

/** What this project's Markdown says, for a client that shows none. Tables keep their bars, and line up as they are. */
export function markdownToPlain(markdown: string): string {
  const piece = /\\(.)|&#(\d+);|\]\([^)]*\)|[*[`]| +$/gm;
  const plain = (text: string) =>
    text.replace(piece, (_, escaped?: string, code?: string) => escaped ?? (code ? String.fromCharCode(+code) : ""));
  // A cell keeps its width, so that the columns stay in line.
  const row = (line: string) => line.replace(/(?:\\.|[^|\\])+/g, (cell) => plain(cell).padEnd(cell.length));
  return markdown.replace(/^.+$/gm, (line) => (line.startsWith("| ") ? row(line) : plain(line)));
}

export function bold(text: string): string {
  return `**${escapeMarkdown(text)}**`;
}

/** Joins the blocks of Markdown that are there. */
export function paragraphs(...blocks: (string | false | null | undefined)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

/** Joins the lines of Markdown that are there into one paragraph, which takes less height than several. */
export function lines(...entries: (string | false | null | undefined)[]): string {
  return entries.filter(Boolean).join("  \n");
}

const WIDEST_PADDING = 40;

/** The cells are Markdown. `alignment` has `l` or `r` for each column, and padding keeps the table legible unrendered. */
export function table(alignment: string, header: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = header.map((title, column) => {
    const widest = rows.reduce((width, row) => Math.max(width, row[column].length), title.length);
    return Math.min(Math.max(widest, 3), WIDEST_PADDING);
  });
  const isRight = (column: number) => alignment[column] === "r";
  const pad = (cell: string, column: number) => cell[isRight(column) ? "padStart" : "padEnd"](widths[column]);
  const rule = widths.map((width, column) => (isRight(column) ? ":".padStart(width, "-") : ":".padEnd(width, "-")));
  return [header, rule, ...rows].map((cells) => `| ${cells.map(pad).join(" | ")} |`).join("\n");
}

/** Starts each cell but a row's first with an em space. Users' text cannot pass for a table, as its bars are escaped. */
export function withPaddedTables(markdown: string): string {
  return markdown.replace(/^\| (?![:-]).*$/gm, (row) => row.replace(/ \| +/g, " | &emsp;"));
}
