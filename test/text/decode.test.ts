import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { decode, encodeLike } from "../../server/src/text/decode";
import { printable, printableLines } from "../../server/src/text/terminal";

const TEXT = "agent Zoë: “€ café” : 1\r\n";

it.each([
  ["utf-8", false],
  ["utf-8", true],
  ["utf-16le", false],
  ["utf-16le", true],
  ["utf-16be", false],
  ["utf-16be", true],
  ["utf-32le", true],
  ["windows-1252", false],
])("reads %s (byte-order mark: %s), and writes it back the same", async (encoding, addBOM) => {
  const bytes = iconv.encode(TEXT, encoding, { addBOM });
  const decoded = await decode(bytes);
  expect(decoded).toEqual({ text: TEXT, encoding, hasByteOrderMark: addBOM });
  expect(await encodeLike(decoded, TEXT)).toEqual(bytes);
});

it("names the line where UTF-8 is mixed with another encoding", async () => {
  const bytes = Buffer.concat([Buffer.from("agent Zoë:\n"), Buffer.from("agent Zoë:\n", "latin1")]);
  await expect(decode(bytes)).rejects.toMatchObject({ place: { line: 2, column: 9 } });
});

it("refuses what is not text, but leaves a stray escape to the diagnostics", async () => {
  await expect(decode(new Uint8Array(100))).rejects.toThrow(/binary/);
  await expect(decode(Buffer.from("agent 1:\n  a\0 : 1"))).rejects.toThrow(/NUL character on line 2/);
  expect((await decode(Buffer.from("a\x1b[0m"))).text).toBe("a\x1b[0m");
});

it("refuses to write a character that the encoding lacks", async () => {
  await expect(encodeLike(await decode(Buffer.from("é", "latin1")), "∧")).rejects.toThrow(/windows-1252/);
});

it("spells out whatever would steer a terminal", () => {
  expect(printable("é\x1b[2J\x9b\r\n\u202e")).toBe("é\\u001b[2J\\u009b\\u000d\\u000a\\u202e");
  expect(printableLines("a\tb\r\n\x07\rc\n")).toBe("a\tb\r\n\\u0007\\u000dc\n");
});
