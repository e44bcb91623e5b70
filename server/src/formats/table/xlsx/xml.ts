// Walks the XML of a workbook's part. Writers differ in their namespace prefixes, so names come without them.
import { Parser } from "saxen";

export type Attributes = Readonly<Partial<Record<string, string>>>;

export interface Visitor {
  /** Attributes are parsed only when asked for, and keep their entities: pass free text through `unescapeXml`. */
  open(name: string, attributes: () => Attributes): void;
  /** `text` is what stands since the last opening tag. */
  close?(name: string, text: string): void;
}

const ENTITIES: Partial<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function walkXml(bytes: Uint8Array, visitor: Visitor): void {
  let text = "";
  const parser = new Parser();
  parser.on("openTag", (name, attributes) => {
    text = "";
    visitor.open(localName(name), attributes);
  });
  parser.on("text", (more) => (text += unescapeXml(more)));
  parser.on("cdata", (more) => (text += more));
  parser.on("closeTag", (name) => visitor.close?.(localName(name), text));
  parser.parse(new TextDecoder(encodingOf(bytes)).decode(bytes));
}

/** saxen's own decoder cuts characters past U+FFFF, such as emoji. */
export function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(\w+));/gi, (entity, code: string | undefined, name: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? entity),
  );
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function encodingOf([first]: Uint8Array): string {
  return first === 0xff ? "utf-16le" : first === 0xfe ? "utf-16be" : "utf-8";
}
