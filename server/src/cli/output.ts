// Everything that the command line prints goes through here. Callers pass users' text through `printable` first.
import { printable, printableLines } from "../text/terminal";

const COLOURS = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39] } as const;
export type Colour = keyof typeof COLOURS;
export type Paint = (colour: Colour, text: string) => string;

export function painter(stream: NodeJS.WriteStream): Paint {
  // `hasColors` heeds NO_COLOR and TERM=dumb.
  if (!stream.isTTY || !stream.hasColors()) return (_, text) => text;
  return (colour, text) => `\x1b[${COLOURS[colour][0]}m${text}\x1b[${COLOURS[colour][1]}m`;
}

export function printLines(lines: readonly string[], stream: NodeJS.WriteStream = process.stdout): void {
  if (lines.length > 0) stream.write(`${lines.join("\n")}\n`);
}

export function printJson(value: unknown): void {
  printLines([printableLines(JSON.stringify(value, null, 2))]);
}

/** A file's content: exact for a pipe or a file, and harmless for a terminal. */
export function printDocument(text: string): void {
  process.stdout.write(process.stdout.isTTY ? printableLines(text.replace(/\r\n?/g, "\n")) : text);
}

export function printError(message: string): void {
  printLines([`${painter(process.stderr)("red", "error")}: ${printable(message)}`], process.stderr);
}
