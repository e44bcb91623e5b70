// What holds for the table import: any bytes give a goal base that reads back the same, or an error for the user.
import assert from "node:assert/strict";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import writeExcelFile from "write-excel-file/node";
import { toNumber } from "../../server/src/auction/decimal";
import { sameProblem } from "../../server/src/auction/same-problem";
import { importedDocument } from "../../server/src/formats/documents";
import { importTable, loadTable, proposeReading } from "../../server/src/formats/table/import";
import { ROLES, type TableOptions, withOptions } from "../../server/src/formats/table/reading";
import { analyse } from "../../server/src/language/analyse";
import { InputError } from "../../server/src/text/input-error";
import { applyEdit, edit, NAMES } from "./goal-bases";
import { assertWellFormed } from "./language";
import { property } from "./property";

const label = fc.constantFrom(
  ...NAMES,
  "a & b",
  "a & b & c",
  ..."Item,Capacity,Share,Max,Min,ID,Email,Name,First name,Last name,Timestamp,Average,Choice,conflict,bid".split(","),
  ...["1st choice", "2nd choice", "Rank them [a]", "Rank them [b]", "Appraised value", "How many?"],
  ...["Rank", "Rent", "Day", "Ida", "Unavailable", "When? [a]", "When? [b]", "a, b", "Value (a)"],
  "R&D",
  "Total",
  "true",
  "two\nlines",
  "a\u00a0b",
  "a b",
  "Zoe\u0308",
  "",
);
const value = fc.oneof(
  { weight: 12, arbitrary: fc.nat(20).map(String) },
  {
    weight: 1,
    arbitrary: fc.constantFrom(
      "",
      "2.5",
      "2,5",
      "1,000",
      "$3",
      "4 €",
      "50%",
      "-1",
      "1e30",
      "1e-30",
      "1e99",
      "n/a",
      "#REF!",
      ...["yes", "cannot", "keen", "2nd", "1/3", "2-4", "a;b;", "i@x.org", "2025-01-06 09:00:07"],
    ),
  },
);

const matrix = fc
  .uniqueArray(label, { minLength: 1, maxLength: 4 })
  .chain((bundles) =>
    fc
      .tuple(
        fc.oneof(fc.constant("name"), label),
        fc.array(fc.tuple(label, ...bundles.map(() => value)), { maxLength: 5 }),
      )
      .map(([corner, rows]) => [[corner, ...bundles], ...rows]),
  );
const list = fc
  .array(fc.tuple(label, label, value), { maxLength: 6 })
  .map((rows) => [["agent", "bundle", "value"], ...rows]);
const grid = fc.oneof(
  matrix,
  list,
  fc.array(fc.array(fc.oneof(label, value), { maxLength: 4 }), { minLength: 1, maxLength: 4 }),
);
const damage = fc.oneof(fc.constant([]), fc.array(edit, { maxLength: 3 }));

const place = fc.constantFrom("column A", "column B", "column C", "row 1", "row 2", "row 3", "name", "Total");
const options: fc.Arbitrary<TableOptions> = fc.oneof(
  fc.constant({}),
  fc.record(
    {
      transpose: fc.boolean(),
      cells: fc.constantFrom("values", "ranks"),
      words: fc.dictionary(fc.constantFrom("keen", "negative", "empty", "0"), fc.constantFrom(0, 1.5, "forbid")),
      roles: fc.dictionary(place, fc.constantFrom(...ROLES), { maxKeys: 2 }),
      seats: fc.nat(3),
      limit: fc.nat(3),
    },
    { requiredKeys: [] },
  ),
);

const PREFLIB =
  "# DATA TYPE: cat\n# CATEGORY NAME 1: Yes\n# CATEGORY NAME 2: No\n# NUMBER ALTERNATIVES: 3\n2: {1,3},2\n1: 2,{}\n";
const CATS = "% bids\ngoods 3\nbids 3\ndummy 1\n0 5.5 0 1 3 #\n1 4 2 3 #\n2 3 1 #\n";

/** Columns that tools and people put before the values, each with its cell for a row. */
const ASIDES: [string, (row: number) => string][] = [
  ["Timestamp", (row) => `1/6/2025 9:0${row}:17`],
  ["Czas", (row) => `06.01.2025 10:0${row}:31`],
  ["ID", (row) => String(row + 1)],
  ["Sähköposti", (row) => `p${row}@x.org`],
  ["Student number", (row) => String(20417 + row)],
  ["Class", (row) => `7${"ab"[row % 2]}`],
];
const PEOPLE = ["Ida", "Jon Holm", "Zoë", "Kai", "Wei", "O'Neil"];
const THINGS = ["clock", "Oak desk", "R&D", "rug 2", "Café", "vase"];
const points = fc.integer({ min: 2, max: THINGS.length }).chain((width) =>
  fc.array(fc.array(fc.integer({ min: 1, max: 999 }), { minLength: width, maxLength: width }), {
    minLength: 2,
    maxLength: PEOPLE.length,
  }),
);

function delimited(rows: readonly (readonly unknown[])[], separator = ","): string {
  const cell = (text: string) => (/[",;\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => row.map(String).map(cell).join(separator)).join("\r\n");
}

export const TABLE_PROPERTIES = [
  property(
    "points are read alike in every dress",
    fc.record({
      points,
      asides: fc.shuffledSubarray(ASIDES),
      question: fc.boolean(),
      total: fc.boolean(),
      isTurned: fc.boolean(),
      separator: fc.constantFrom(",", ";", "\t"),
    }),
    async ({ points, asides, question, total, isTurned, separator }) => {
      const things = THINGS.slice(0, points[0].length);
      const headings = things.map((thing) => (question && !isTurned ? `How much? [${thing}]` : thing));
      const rows = [
        [isTurned ? "Item" : "Name", ...headings, ...(total ? ["Total"] : [])],
        ...points.map((row, at) => [PEOPLE[at], ...row, ...(total ? [row.reduce((a, b) => a + b)] : [])]),
      ];
      const dressed = isTurned
        ? rows[0].map((_, column) => rows.map((row) => row[column]))
        : rows.map((row, at) => [...asides.map(([heading, cell]) => (at === 0 ? heading : cell(at - 1))), ...row]);
      const { problem } = await importTable(delimited(dressed, separator));
      assert.deepEqual(
        [
          problem.items,
          problem.agents.map(({ name, goals }) => [name, ...goals.map(({ weight }) => toNumber(weight))]),
        ],
        [things, points.map((row, at) => [PEOPLE[at], ...row])],
      );
    },
  ),

  property("a notice's remedy changes the reading, and its plain wording has no flag", grid, async (rows) => {
    const propose = (options: TableOptions) =>
      loadTable(delimited(rows)).then((table) => proposeReading(table, options));
    const before = await propose({}).catch(() => undefined);
    for (const { message, plain = message, remedy } of before?.notices ?? []) {
      assert.doesNotMatch(plain, / --[a-z]/);
      if (!remedy) continue;
      const after = await propose(withOptions({}, remedy.options));
      assert.notDeepEqual(after.reading, before?.reading, message);
      assert.doesNotMatch(after.doubt?.message ?? "", /No row or column/, message);
    }
  }),

  property(
    "damaged PrefLib and CATS files are imported or refused",
    fc.tuple(fc.constantFrom(PREFLIB, CATS), damage, options),
    ([text, edits, options]) => assertImportedOrRefused(Buffer.from(edits.reduce(applyEdit, text)), options),
  ),

  property(
    "any delimited text is imported or refused",
    fc.tuple(grid, fc.constantFrom(",", ";", "\t"), damage, fc.constantFrom("utf8", "utf16le", "latin1"), options),
    ([rows, separator, edits, encoding, options]) =>
      assertImportedOrRefused(Buffer.from(edits.reduce(applyEdit, delimited(rows, separator)), encoding), options),
  ),

  property(
    "any workbook is imported or refused",
    fc.tuple(grid, damage, fc.nat(), fc.option(fc.nat(), { freq: 2 })),
    async ([rows, edits, part, flipped]) => {
      const cells = rows.map((row) => row.map((text) => ({ value: /^\d+$/.test(text) ? Number(text) : text })));
      const parts = unzipSync(await writeExcelFile(cells).toBuffer());
      const damaged = Object.keys(parts)[part % Object.keys(parts).length];
      const bytes = zipSync(
        { ...parts, [damaged]: strToU8(edits.reduce(applyEdit, strFromU8(parts[damaged]))) },
        { mtime: "2000-01-02" },
      );
      if (flipped !== null) bytes[flipped % bytes.length] ^= 0xff;
      await assertImportedOrRefused(bytes);
    },
  ),

  property("any bytes are imported or refused", fc.uint8Array({ maxLength: 200, size: "max" }), (bytes) =>
    assertImportedOrRefused(bytes),
  ),
];

async function assertImportedOrRefused(bytes: Uint8Array, options: TableOptions = {}): Promise<void> {
  const table = await importTable(bytes, options).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    assert.doesNotMatch(error.message, /undefined|NaN|\[object/);
  });
  if (!table) return;
  assertWellFormed(table.problem);
  const { problem, diagnostics } = analyse(importedDocument(table));
  assert.deepEqual(
    diagnostics.filter(({ severity, code }) => severity === "error" && code !== "conflicting-rules"),
    [],
  );
  assert.ok(sameProblem(problem, table.problem));
}
