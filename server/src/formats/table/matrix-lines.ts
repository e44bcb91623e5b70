// A matrix's rows and columns, treated alike: which of them are agents or bundles, and which only sum up the others.
import type { InputError, Notice } from "../../text/input-error";
import { CONJUNCTION } from "./bundles";
import { cellAt, cellError, cellName, cellNotice, type Label, placeOf, quoted, type Row } from "./grid";
import { STATISTIC_HEADING, TOTAL_HEADING } from "./headings";
import { isNoStatement } from "./number";
import { Tally } from "./totals";
import type { ValueReader } from "./values";

/** A row or a column of values, with its heading. */
export type Line = Label &
  ({ readonly kind: "row"; readonly row: Row } | { readonly kind: "column"; readonly column: number });

export function crossing(a: Line, b: Line): { row: Row; column: number } {
  if (a.kind === "row" && b.kind === "column") return { row: a.row, column: b.column };
  if (a.kind === "column" && b.kind === "row") return { row: b.row, column: a.column };
  throw new TypeError("Parallel lines do not cross.");
}

/** The lines that name an agent or a bundle. */
export function named(lines: readonly Line[]): Line[] {
  return lines.filter(({ name }) => name !== "" && !TOTAL_HEADING.test(name));
}

/** Makes sure that `named` loses nothing but a true total, and that each of the lines it keeps has a name of its own. */
export function checkLines(
  lines: readonly Line[],
  across: readonly Line[],
  values: ValueReader,
  notices: Notice[],
): void {
  const seen = new Map<string, Line>();
  const parts = named(lines);
  for (const line of lines) {
    const { name, place, kind } = line;
    if (name === "") {
      checkEmpty(line, across);
      continue;
    }
    if (STATISTIC_HEADING.test(name)) {
      throw cellError(place, `the ${kind} ${quoted(name)} looks like a summary. Delete it, or rename it if it is not.`);
    }
    const isTotal = TOTAL_HEADING.test(name);
    const first = seen.get(isTotal ? "Total" : name);
    if (first)
      throw cellError(
        place,
        `there is a ${kind} ${quoted(first.name)} in ${cellName(first.place)} already. Rename or delete one.`,
      );
    seen.set(isTotal ? "Total" : name, line);
    if (!isTotal) continue;
    // A total over items may well leave out their bundles.
    const singles = parts.filter((part) => !CONJUNCTION.test(part.name));
    const error = disagreement(line, parts, across, values);
    if (error && disagreement(line, singles, across, values)) throw error;
    notices.push(cellNotice(place, `the ${kind} ${quoted(name)} is the sum of the others, and is left out.`));
  }
  noteUnnamedTotal(parts, across, values, notices);
}

/** A total under a heading that we do not know could also be chance, so it stays. */
function noteUnnamedTotal(parts: Line[], across: readonly Line[], values: ValueReader, notices: Notice[]): void {
  const last = parts.at(-1);
  if (!last || parts.length < 3 || across.length < 2 || CONJUNCTION.test(last.name)) return;
  const isFilled = across.map((other) => crossing(last, other)).every(({ row, column }) => values.read(row, column));
  if (!isFilled || disagreement(last, parts.slice(0, -1), across, values)) return;
  const facts = `the ${last.kind} ${quoted(last.name)} equals the sum of the others, but is kept`;
  notices.push(cellNotice(last.place, `${facts}. If it is a total, head it "Total".`));
}

/** About the first cell of `total` that is not the sum of the cells of `parts` beside it. */
function disagreement(
  total: Line,
  parts: Line[],
  across: readonly Line[],
  values: ValueReader,
): InputError | undefined {
  for (const other of across) {
    const tally = new Tally();
    for (const part of parts) {
      const { row, column } = crossing(part, other);
      tally.add(values.read(row, column));
    }
    const { row, column } = crossing(total, other);
    if (!tally.agreesWith(row, column, values)) return tally.disagreement(total, row, column);
  }
  return undefined;
}

function checkEmpty(line: Line, across: readonly Line[]): void {
  for (const other of across) {
    const { row, column } = crossing(line, other);
    if (isNoStatement(cellAt(row, column))) continue;
    const facts = `this ${line.kind} has no name, yet ${cellName(placeOf(row, column))} holds ${quoted(cellAt(row, column))}`;
    const shifted = line.kind === "column" ? " A comma in a name or a number needs double quotes around it." : "";
    throw cellError(line.place, `${facts}. Name it, or delete it.${shifted}`);
  }
}
