// An allocation as CSV for a spreadsheet: a row for each item, and one for each agent that gets none.
import { stringify } from "csv-stringify/sync";
import type { SolveReport } from "../report/solve-report";

const HEADER = ["agent", "item", "spare", "agent utility", "status"];

export function exportCsv({ agents, unassigned, status }: SolveReport): string {
  const rows = agents.flatMap(({ name, items, spare, utility }) => {
    const isSpare = new Set(spare);
    if (items.length === 0) return [[name, "", "", utility, status]];
    return items.map((item) => [name, item, isSpare.has(item) ? "yes" : "no", utility, status]);
  });
  const text = stringify([HEADER, ...rows, ...unassigned.map((item) => ["", item, "", "", status])], {
    // An apostrophe goes before a name that would be a formula.
    escape_formulas: true,
    // Where the separator is a semicolon or a tab, a formula could otherwise start in the middle of a name.
    quoted_match: /[;\t]|^\s/,
  });
  // Without a byte-order mark, Excel takes UTF-8 for a legacy code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
