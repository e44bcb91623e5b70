// Makes users' text safe to print: nothing in it may move the cursor, set a colour, start a line or reorder one.

const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;
const UNPRINTABLE_BUT_LAYOUT = new RegExp(`(?![\\t\\n]|\\r\\n)${UNPRINTABLE.source}`, "gu");

const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** The text on one line, with each control character spelled as `\u001b`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escape);
}

/** Like `printable`, but keeps tabs and line ends. JSON stays JSON with the same value. */
export function printableLines(text: string): string {
  return text.replace(UNPRINTABLE_BUT_LAYOUT, escape);
}
