// Inputs that must be refused, each with what the refusal says. A test asserts the refusals and a benchmark times them.
import { Random } from "../../server/src/auction/random";
import { workbook, workbookBomb } from "./workbook";

const MEGABYTE = 1 << 20;
const repeat = (count: number, write: (index: number) => string) =>
  Array.from({ length: count }, (_, at) => write(at)).join("");

export function matrixCsv(agents: number, items: number) {
  const row = (agent: number) => `a${agent}${repeat(items, (item) => `,${1 + ((agent * 31 + item * 17) % 97)}`)}\n`;
  return `name${repeat(items, (item) => `,i${item}`)}\n${repeat(agents, row)}`;
}

function noise(size: number) {
  const random = new Random(1);
  return Uint8Array.from({ length: size }, () => random.between(0, 255));
}

const farCell = `<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`;
const table = [
  ["name", "sofa"],
  ["Ann", 1],
];

/** The file's name, its content, and the refusal. */
export const BAD_INPUTS: [string, () => string | Uint8Array, RegExp][] = [
  ["21-MB.ppc", () => "# a comment\n".repeat(1_800_000), /20 MB/],
  ["10001-agents.ppc", () => repeat(10_001, (agent) => `agent ${agent}: a : 1\n`), /10,000 agents/],
  ["10001-items.ppc", () => repeat(10_001, (item) => `agent 1: p${item} : 1\n`), /10,000 items/],
  [
    "1000001-goals.ppc",
    () => repeat(1_000_001, (goal) => `agent ${goal % 1000}:p${Math.floor(goal / 1000)}:1\n`),
    /1,000,000 goals/,
  ],
  [
    "1010000-seats.ppc",
    () => `${repeat(10_000, (agent) => `agent ${agent}: p${agent % 101} : 1\n`)}seats *: exactly 10000\n`,
    /1,000,000 seats/,
  ],
  ["10-MB-word.ppc", () => "a".repeat(10 * MEGABYTE), /error/],
  ["10-MB-cube.ppc", () => `agent 1: ${"a & ".repeat(2.5 * MEGABYTE)}`, /error/],
  ["10-MB-weight.ppc", () => `agent 1: a : ${"9".repeat(10 * MEGABYTE)}`, /40 digits/],
  ["100000-parentheses.ppc", () => `agent 1: ${"(".repeat(100_000)}`, /error/],
  ["binary.ppc", () => noise(5 * MEGABYTE), /binary/],
  ["binary.csv", () => noise(5 * MEGABYTE), /binary/],
  ["10001-agents.csv", () => matrixCsv(10_001, 3), /10,000 agents/],
  ["10001-items.csv", () => matrixCsv(2, 10_001), /10,000 items/],
  ["1000001-goals.csv", () => matrixCsv(1001, 1000), /1,000,000 goals/],
  [
    "1000001-rows.csv",
    () => repeat(1_000_001, (goal) => `a${goal % 1000},i${Math.floor(goal / 1000)},1\n`),
    /1,000,000 goals/,
  ],
  ["6-million-values.csv", () => matrixCsv(2000, 3000), /1,000,000 goals/],
  ["10-MB-cell.csv", () => `name,sofa\nAnn,${"9".repeat(10 * MEGABYTE)}`, /B2.*not a number/],
  ["10-MB-of-commas.csv", () => ",".repeat(10 * MEGABYTE), /limit/],
  ["10-MB-of-lines.csv", () => "\n".repeat(10 * MEGABYTE), /1,048,576 rows/],
  ["million-short-rows.csv", () => `name,sofa\n${"x\n".repeat(1_000_000)}`, /10,000 agents/],
  ["million-short-rows-in-quotes.csv", () => `"name","sofa"\n${'"x"\n'.repeat(1_000_000)}`, /differ in length/],
  ["4-GB-undeclared.xlsx", () => workbookBomb(4), /unpacks to more than/],
  ["3-GB-declared.xlsx", () => workbookBomb(3, 3 * 2 ** 30), /unpacks to more than/],
  ["4-GB-declared-as-1-kB.xlsx", () => workbookBomb(4, 1000), /unpacks to more than/],
  ["cell-at-the-far-corner.xlsx", () => workbook([{ rows: table, more: farCell }]), /XFD1048576.*21 million/],
];
