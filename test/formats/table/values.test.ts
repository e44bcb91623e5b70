import { expect, it } from "vitest";
import { read } from "./support";

/** What the cells of one agent's row come to. */
async function values(separator, ...cells) {
  const header = ["name", ...cells.map((_, item) => `i${item}`), "last"];
  const row = ["Ann", ...cells.map((cell) => `"${cell}"`), 1];
  const { goals } = await read([header, row].map((line) => line.join(separator)).join("\n"));
  return [...goals.matchAll(/i\d+ ([\d.]+)/g)].map((match) => match[1]).join(" ");
}

it.each([
  ["12.5", "12.5"],
  ["12,5", "12.5"],
  [".5", "0.5"],
  ["0,125", "0.125"],
  ["+007", "7"],
  ["1.5E+03", "1500"],
  ["1,234E+02", "123.4"],
  ["1,234.5", "1234.5"],
  ["1.234,5", "1234.5"],
  ["1,234,567", "1234567"],
  ["1.234.567", "1234567"],
  ["12,34,567", "1234567"],
  ["1\u202f234,5", "1234.5"],
  ["CHF 1’234.50", "1234.5"],
  ["$1,000", "1000"],
  ["1.000 €", "1000"],
  ["R$ 12,50", "12.5"],
  ["12,- €", "12"],
  ["25%", "0.25"],
  ["１２", "12"],
  ["0.333333333333333333333", "0.333333333333333333333"],
  ["-", ""],
  [" $ -  ", ""],
  ["n/a", ""],
])("reads %s as %s", async (cell, value) => {
  expect([await values(",", cell), await values(";", cell)]).toEqual([value, value]);
});

it("settles 1,000 and 1.000 by the other cells", async () => {
  expect(await values(";", "1.000", "1,000", "2,5")).toBe("1000 1 2.5");
  expect(await values(";", "1.000", "1,000", "2.5")).toBe("1 1000 2.5");
  expect(await values(",", "1.234")).toBe("1.234");
});

it.each([
  [",", ["1,000"]],
  [";", ["1,234"]],
  [";", ["1.234"]],
  ["\t", ["1.200"]],
  [",", ["€1.200"]],
  [",", ["1.234", "2,5", "3.5"]],
])("refuses to guess, with %j between %j", async (separator, cells) => {
  await expect(values(separator, ...cells)).rejects.toThrow(/B2: .* could mean \S+ or \S+\./);
});

it.each([
  ["-3", /negative/],
  ["(3.00)", /negative/],
  ["−$3", /negative/],
  ["3-", /negative/],
  ["1.2.2024", /date/],
  ["2024-01-02", /date/],
  ["1-May", /date/],
  ["#DIV/0!", /formula's error/],
  ["####", /narrow/],
  ["=A1*2", /formula without its value/],
  ...["1 2", "1,23,4", "5²", "1/2", "3-4", "5k", "0x10", "inf", "TRUE"].map((cell) => [cell, /not a number/]),
])("refuses %s", async (cell, message) => {
  await expect(values(",", "1", cell)).rejects.toThrow(message);
});

it.each([
  ["1,200", "point", "comma"],
  ["1.200", "comma", "point"],
])("says which flag settles %s, and counts a total by it", async (cell, thousands, fraction) => {
  const text = `name\tsofa\tlamp\nAnn\t${cell}\t30\n`;
  await expect(read(text)).rejects.toThrow(`as 1200, add --decimal ${thousands}. For 1.2, add --decimal ${fraction}.`);
  expect((await read(text, { decimal: fraction })).goals).toBe("Ann: sofa 1.2, lamp 30");
  expect((await read(`${text}Total\t1200\t30\n`, { decimal: thousands })).goals).toBe("Ann: sofa 1200, lamp 30");
});
