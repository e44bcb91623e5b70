// How names are spelled, read and written.
import { isReserved } from "./keywords";

export type NameKind = "agent" | "item";

/** Straight and curly. */
export const QUOTES = '"“”„‟';

const PLAIN_WORD = /[A-Za-z_][\w-]*/y;
// In bounded steps, since an unbounded repeat over all of Unicode overflows the stack on a very long word.
const WORD_START = /[\p{L}_]/uy;
const WORD_PART = /[\p{L}\p{M}\p{Nd}_-]{1,1000}/uy;
const CURLY_PAIR = /“[^"“”„‟\\]*”|„[^"“”„‟\\]*[“”]/y;
const NEEDS_ESCAPE = new RegExp(`[\\\\${QUOTES}]`, "g");
const ESCAPE = new RegExp(`\\\\([\\\\${QUOTES}])`, "g");

/** A name as it must stand in a file: in quotes if it needs them. Only an agent may be a bare number. */
export function writeName(name: string, kind: NameKind = "item"): string {
  const isWord = name !== "" && wordEnd(name, 0) === name.length && !isReserved(name);
  if (isWord || (kind === "agent" && /^\d+$/.test(name))) return name;
  return `"${canonicalName(name).replace(NEEDS_ESCAPE, "\\$&")}"`;
}

/** The stem itself if it is free, and otherwise `stem-2` or a later one. */
export function freeName(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = `${stem}-${number}`;
  return name;
}

/** The form in which names are compared: NFC, with a plain space for each no-break space or line break. */
export function canonicalName(name: string): string {
  // Ordering a run of marks takes quadratic time, and no script has runs this long.
  const normalised = name.length > 1_000 && /\p{M}{100}/u.test(name) ? name : name.normalize("NFC");
  return normalised.replace(/\r\n|[\r\n\u00a0\u2007\u202f]/g, " ");
}

/** The name that a word, a number or a closed quotation stands for. */
export function readName(written: string): string {
  return canonicalName(QUOTES.includes(written[0]) ? written.slice(1, -1).replace(ESCAPE, "$1") : written);
}

/** Where the unquoted name that starts at `start` ends; `start` if there is none. */
export function wordEnd(text: string, start: number): number {
  let end = matchEnd(PLAIN_WORD, text, start);
  if (end === text.length || text.charCodeAt(end) < 0x80) return end;
  if (end === start) end = matchEnd(WORD_START, text, start);
  for (let before = start; end > before; end = matchEnd(WORD_PART, text, end)) before = end;
  return end;
}

/**
 * Where the quotation that opens at `start` ends, or -1 if the text ends first. Any quote closes any other, as word
 * processors mix them, but a pair of curly quotes inside straight ones is part of the name.
 */
export function quotationEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const character = text[at];
    if (character === "\\") at++;
    else if (character === '"') return at + 1;
    else if (character > "~" && QUOTES.includes(character)) {
      const pairEnd = text[start] === '"' ? matchEnd(CURLY_PAIR, text, at) : at;
      if (pairEnd === at) return at + 1;
      at = pairEnd - 1;
    }
  }
  return -1;
}

/** Where a sticky pattern ends if it matches at `start`; otherwise `start`. */
export function matchEnd(sticky: RegExp, text: string, start: number): number {
  sticky.lastIndex = start;
  return sticky.test(text) ? sticky.lastIndex : start;
}
