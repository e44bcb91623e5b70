// The one place where bytes become text, and where text goes back into the encoding that it came in.
import { InputError, type Notice } from "./input-error";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "windows-1252";

export interface DecodedText {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasByteOrderMark: boolean;
}

/** UTF-32LE's mark starts with UTF-16LE's, so it comes first. */
const BYTE_ORDER_MARKS: [Encoding, number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** How UTF-8's accented letters, punctuation and logic signs look in Windows-1252. No real text has these pairs. */
const UTF_8_IN_DISGUISE = /[ÃÂ][\u00a0-\u00bf]|â[€ˆŠ][^\s\w]/;

export async function decode(bytes: Uint8Array): Promise<DecodedText> {
  const [marked, mark] = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark)) ?? [];
  const body = bytes.subarray(mark?.length);
  let encoding = marked ?? unmarkedUtf16(body) ?? "utf-8";
  let text = await decodeAs(encoding, body);
  if (text === undefined && !marked && !body.includes(0)) {
    text = await decodeAs((encoding = "windows-1252"), body);
    if (text !== undefined && !isBinary(text) && UTF_8_IN_DISGUISE.test(text)) throw damaged(body, "utf-8");
  }
  if (text === undefined && marked) throw damaged(body, marked);
  if (text === undefined || isBinary(text)) throw new InputError("unreadable", "This is a binary file, not text.");
  if (text.includes("\0")) throw errorAt(text, "\0", "The file is binary or damaged: it has a NUL character");
  return { text, encoding, hasByteOrderMark: marked !== undefined };
}

/** Nothing in a file tells Windows-1252 from the other legacy code pages, so that guess is made known. */
export function encodingNotice({ encoding }: DecodedText): Notice[] {
  if (encoding !== "windows-1252") return [];
  return [{ message: "This is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8." }];
}

/** The bytes of `text` in the encoding of `original`, with a byte-order mark if that had one. */
export async function encodeLike(original: DecodedText, text: string): Promise<Uint8Array> {
  const { encode, decode } = await loadIconv();
  const bytes = encode(text, original.encoding, { addBOM: original.hasByteOrderMark });
  if (decode(bytes, original.encoding, { stripBOM: original.hasByteOrderMark }) !== text) {
    throw new InputError("unreadable", `The text cannot be written as ${original.encoding}. Save the file as UTF-8.`);
  }
  return bytes;
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, at) => bytes[at] === byte);
}

/** Undefined if the bytes are not valid in the encoding. */
async function decodeAs(encoding: Encoding, bytes: Uint8Array): Promise<string | undefined> {
  // Node 20's TextDecoder reads Windows-1252 as Latin-1, which loses the euro sign and curly quotes.
  if (encoding === "windows-1252" || encoding.startsWith("utf-32")) return (await loadIconv()).decode(bytes, encoding);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

async function loadIconv() {
  return (await import("iconv-lite")).default;
}

/** Keywords, digits and separators are ASCII, so in UTF-16 many of the even or of the odd bytes are 0. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** A stray control character is a mistake in a text, for a diagnostic to point at; many of them are not text. */
function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  const controls = sample.length - sample.replace(/[^\P{Cc}\s]/gu, "").length;
  return controls > Math.max(16, sample.length / 20);
}

function damaged(bytes: Uint8Array, encoding: Encoding): InputError {
  const message = `The file is ${encoding.toUpperCase()}, but has a character in another encoding`;
  return errorAt(new TextDecoder(encoding).decode(bytes), "\ufffd", message);
}

function errorAt(text: string, character: string, message: string): InputError {
  const lines = text.slice(0, text.indexOf(character)).split(/\r\n?|\n/);
  const place = { line: lines.length, column: lines[lines.length - 1].length + 1 };
  return new InputError("unreadable", `${message} on line ${place.line}. Retype that, and save it as UTF-8.`, place);
}
