// An allocation as CSV for a spreadsheet: a row for each holder of each item, and one for each agent or item left out.
import { stringify } from "csv-stringify/sync";
import { has, holdersOf } from "../auction/allocation";
import { decimalText } from "../auction/decimal";
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import { spareItems, worth } from "../auction/valuation";
import { itemValues } from "../report/item-values";

const HEADER = ["agent", "item", "spare", "agent utility", "status", "item value"];

/** The solution must have an allocation. */
export function exportCsv(problem: Problem, { allocation, status }: Solution): string {
  const held = problem.agents.flatMap(({ name, goals }, agent) => {
    const bundle = allocation[agent];
    const utility = decimalText(worth(goals, bundle));
    if (bundle.length === 0) return [[name, "", "", utility, status, ""]];
    const [spare, values] = [spareItems(goals, bundle), itemValues(goals, bundle).map(decimalText)];
    return bundle.map((item, at) => [
      name,
      problem.items[item],
      has(spare, item) ? "yes" : "no",
      utility,
      status,
      values[at],
    ]);
  });
  const holders = holdersOf(problem, allocation);
  const unheld = problem.items.flatMap((name, item) =>
    holders[item].length > 0 ? [] : [["", name, "", "", status, ""]],
  );
  const text = stringify([HEADER, ...held, ...unheld], {
    // An apostrophe goes before a name that would be a formula.
    escape_formulas: true,
    // Where the separator is a semicolon or a tab, a formula could otherwise start in the middle of a name.
    quoted_match: /[;\t]|^\s/,
  });
  // Without a byte-order mark, Excel takes UTF-8 for a legacy code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
