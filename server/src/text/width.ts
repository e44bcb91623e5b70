// The room that text takes in a fixed-width font.
import stringWidth from "string-width";

/** In columns. Measuring is slow, so text in which every character takes one column skips it. */
export function textWidth(text: string): number {
  return /^[ -~\u00ae-\u024f∧⊤“”]*$/.test(text) ? text.length : stringWidth(text);
}
