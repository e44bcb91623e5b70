// What holds for the table import: any bytes give a goal base that reads back the same, or an error for the user.
import assert from "node:assert/strict";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import writeExcelFile from "write-excel-file/node";
import { goalBaseText } from "../../server/src/formats/goal-base";
import { importTable } from "../../server/src/formats/table/import";
import { analyse } from "../../server/src/language/analyse";
import { InputError } from "../../server/src/text/input-error";
import { applyEdit, edit, NAMES } from "./goal-bases";
import { assertWellFormed, plain } from "./language";
import { property } from "./property";

const label = fc.constantFrom(
  ...NAMES,
  "a & b",
  "a & b & c",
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
    ),
  },
);

const matrix = fc
  .uniqueArray(label, { minLength: 1, maxLength: 4 })
  .chain((bundles) =>
    fc
      .array(fc.tuple(label, ...bundles.map(() => value)), { maxLength: 4 })
      .map((rows) => [["name", ...bundles], ...rows]),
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

export const TABLE_PROPERTIES = [
  property(
    "any delimited text is imported or refused",
    fc.tuple(grid, fc.constantFrom(",", ";", "\t"), damage, fc.constantFrom("utf8", "utf16le", "latin1"), fc.boolean()),
    ([rows, separator, edits, encoding, transpose]) => {
      const cell = (text: string) => (/[",;\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
      const text = rows.map((row) => row.map(cell).join(separator)).join("\r\n");
      return assertImportedOrRefused(Buffer.from(edits.reduce(applyEdit, text), encoding), transpose);
    },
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
      await assertImportedOrRefused(bytes, false);
    },
  ),

  property("any bytes are imported or refused", fc.uint8Array({ maxLength: 200, size: "max" }), (bytes) =>
    assertImportedOrRefused(bytes, false),
  ),
];

async function assertImportedOrRefused(bytes: Uint8Array, transpose: boolean): Promise<void> {
  const table = await importTable(bytes, { transpose }).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    assert.doesNotMatch(error.message, /undefined|NaN|\[object/);
  });
  if (!table) return;
  assertWellFormed(table.problem);
  const { problem, diagnostics } = analyse(goalBaseText(table.problem));
  assert.deepEqual(
    diagnostics.filter(({ severity }) => severity === "error"),
    [],
  );
  assert.deepEqual(plain(problem), plain(table.problem));
}
