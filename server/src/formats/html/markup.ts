// Builds HTML in which every string is text, so that no name can become markup.
import { printable } from "../../text/terminal";

/** What `markup` has built, and so need not be escaped again. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | false | undefined | readonly Content[];

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  const lines = parts.map((part) => part.replace(/\n\s*/g, "\n"));
  return new Markup(lines.reduce((whole, part, at) => whole + sourceOf(contents[at - 1]) + part));
}

export function section(heading: string, ...contents: Content[]): Markup {
  return markup`<section><h2>${heading}</h2>${contents}</section>\n`;
}

/** Nothing if there are no sentences. */
export function paragraph(...sentences: (string | false | undefined)[]): Content {
  // A name such as "Robert Jr." brings its own full stop.
  const text = sentences.flatMap((sentence) => (sentence ? sentence.replace(/(?<=\p{L})\.\.$/u, ".") : [])).join(" ");
  return text && markup`<p>${text}</p>\n`;
}

export interface Column<Row> {
  readonly heading: string;
  readonly cell: (row: Row) => Content;
  /** A class of the style sheet. */
  readonly kind?: "name" | "number" | "bar";
}

export function table<Row>(rows: readonly Row[], columns: readonly (Column<Row> | false)[], kind = ""): Markup {
  const shown = columns.filter((column) => column !== false);
  const headings = shown.map(({ heading, kind = "text" }) => markup`<th class="${kind}">${heading}</th>`);
  const cells = (row: Row) => shown.map(({ cell, kind = "text" }) => markup`<td class="${kind}">${cell(row)}</td>`);
  const body = rows.map((row) => markup`<tr>${cells(row)}</tr>\n`);
  return markup`<table class="${kind}"><thead><tr>${headings}</tr></thead><tbody>${body}</tbody></table>\n`;
}

/** A remark after what it is about, in a quieter colour. */
export function aside(text: string | false): Content {
  return text && markup`<span class="aside">&nbsp;${text}</span>`;
}

function sourceOf(content: Content): string {
  if (!content) return "";
  if (content instanceof Markup) return content.source;
  if (typeof content !== "string") return content.map(sourceOf).join("");
  return printable(content).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
