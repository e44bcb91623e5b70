// Guesses which rows and columns hold seats, limits, entitlements or other facts, where values might have stood.
import { parseAmount, parseShare } from "../amounts";
import { type Cell, cellAt } from "../grid";
import { cellBetween, type Line, mention } from "../lines";
import { isNoStatement, looksNumeric } from "../number";
import type { Remedy, Role } from "../reading";
import { numberIn } from "../words";
import type { Draft } from "./draft";
import { arePeople, startsWithFirstName } from "./first-names";
import * as words from "./headings";

const READ_AS: Partial<Record<Role, string>> = {
  seats: "how many people can have each item",
  limit: "how many items each person may get",
  entitlement: "each person's entitlement",
};

const MOST_MEASURES = 10;
const FIGURE_HEADINGS = [
  words.AMOUNT_HEADING,
  words.LOAD_HEADING,
  words.MIN_OR_MAX,
  words.MAYBE_LIMIT,
  words.ENTITLEMENT_HEADING,
  words.MAYBE_ENTITLEMENT,
  words.TRAIT_HEADING,
  words.APPRAISAL_HEADING,
  words.PRICE_HEADING,
  words.QUANTITY_HEADING,
  words.TOTAL_HEADING,
  words.SUMMARY_HEADING,
];

/** Among the lines that would be items. Each has a cell for each of the agents. */
export function guessAgentFigures(draft: Draft, lines: readonly Line[], agents: readonly Line[]): void {
  for (const { line, folded, cells, isAtEdge } of candidates(draft, lines, agents)) {
    const is = (...headings: RegExp[]) => headings.some((heading) => heading.test(folded));
    const isLimit = (isAmountHeading(folded, lines) && !is(words.SEATS_HEADING)) || is(words.LOAD_HEADING);
    if (isLimit || is(words.SEATS_HEADING, words.MAYBE_LIMIT, words.MIN_OR_MAX)) {
      if (isLimit && isAtEdge && areAmounts(cells())) read(draft, line, "limit");
      else if (isLimit || areAmounts(cells())) doubt(draft, line, "an item", "limit");
    } else if (is(words.ENTITLEMENT_HEADING) || (is(words.MAYBE_ENTITLEMENT) && areShares(cells()))) {
      const areParts = cells().every((cell) => /[%/]/.test(String(cell)));
      if (isAtEdge && areShares(cells()) && (is(words.ENTITLEMENT_HEADING) || areParts))
        read(draft, line, "entitlement");
      else doubt(draft, line, "an item", "entitlement");
    } else if (line.kind === "column" && isAtEdge && is(words.TRAIT_HEADING)) {
      draft.assign(line, "ignore", "tells about the people, and is left out.");
    }
  }
}

/** Among the lines that would be agents. Each has a cell for each of the items. */
export function guessItemFigures(draft: Draft, lines: readonly Line[], items: readonly Line[]): void {
  // Agents down the side may be anything, such as cost centres.
  const measures =
    draft.agentsIn === "columns"
      ? measuresAmong(draft.open.filter(({ contents }) => contents.counts.number > 0))
      : measuresAmong(arePeople(lines) ? lines : []);
  const all = candidates(draft, lines, items);
  const stemOf = (folded: string) => folded.split(" (")[0];
  const last = all.findLast(({ cells }) => cells().some(looksNumeric))?.folded ?? "";
  const peers = all.filter(({ folded }) => stemOf(folded) === stemOf(last));
  for (const { line, folded, cells, isAtEdge } of all) {
    const is = (...headings: RegExp[]) => headings.some((heading) => heading.test(folded));
    // `Value (Ida)` is a person's, and so is each of `Points (A)` and `Points (B)` where the table ends with them.
    const isPersons = isSomeones(line.name) || (peers.length > 1 && stemOf(folded) === stemOf(last));
    if (isPersons && is(words.PRICE_HEADING, words.DETAIL_HEADING)) continue;
    if (isAmountHeading(folded, lines)) {
      if (areAmounts(cells())) read(draft, line, "seats");
      else doubt(draft, line, "a person", "seats");
    } else if (is(words.QUANTITY_HEADING)) {
      const reason = "is left out, so each item goes to one person as a whole.";
      draft.assign(line, "ignore", reason, asFigure(draft, line, "seats"));
    } else if (
      is(words.APPRAISAL_HEADING) ||
      (isAtEdge && is(words.PRICE_HEADING)) ||
      (line.kind === "column" && is(words.PRICE_HEADING, words.DETAIL_HEADING)) ||
      measures.some((one) => one === line)
    ) {
      draft.assign(line, "ignore", "tells about the items, and is left out.");
    } else if (is(words.MIN_OR_MAX) && [lines[0], lines.at(-1)].includes(line) && areAmounts(cells())) {
      doubt(draft, line, "a person", "seats");
    }
  }
}

/** Such as `Rent` or `Times per week`, beside two lines or more that are headed otherwise. */
export function measuresAmong<T extends Line>(lines: readonly T[]): T[] {
  const measures = lines.filter(({ name }) => words.MENTIONS_MEASURE.test(words.fold(name)) && !isSomeones(name));
  const others = [words.MENTIONS_MEASURE, ...FIGURE_HEADINGS];
  const isPlain = ({ name }: T) => isSomeones(name) || !others.some((heading) => heading.test(words.fold(name)));
  return measures.length > 0 && measures.length <= MOST_MEASURES && lines.filter(isPlain).length > 1 ? measures : [];
}

/** Such as `Ida's value` and `Value (Ida)`. */
function isSomeones(heading: string): boolean {
  return /['’]s /.test(heading) || heading.split(/[^\p{L}]+/u).some(startsWithFirstName);
}

/** A further column of a list tells of its row's item or of its agent, whichever it goes with. */
export function guessListFigures(draft: Draft): void {
  const [[names], [items]] = [draft.withRole("name"), draft.withRole("item")];
  for (const column of draft.open) {
    const cells = [...column.contents.cells.keys()];
    const goesWith = ({ column: subject }: typeof column) => {
      const seen = new Map<Cell, Cell>();
      return draft.entries.every((row) => {
        const [key, cell] = [cellAt(row, subject), cellAt(row, column.column)];
        return cell === "" || (seen.get(key) ?? seen.set(key, cell).get(key)) === cell;
      });
    };
    if (words.ENTITLEMENT_HEADING.test(column.folded) && !words.VALUE_HEADING.test(column.folded)) {
      if (areShares(cells) && goesWith(names)) read(draft, column, "entitlement");
    } else if (isAmountHeading(column.folded, draft.columns) && areAmounts(cells)) {
      const isLimit = goesWith(names) && !words.SEATS_HEADING.test(column.folded);
      if (isLimit !== goesWith(items)) read(draft, column, isLimit ? "limit" : "seats");
    }
  }
}

/** A figure stands before the values or after them, where an item or a person of that name may stand anywhere. */
function candidates(draft: Draft, lines: readonly Line[], across: readonly Line[]) {
  const cellsOf = (line: Line) =>
    across.map((other) => cellBetween(line, other)).filter((cell) => !isNoStatement(cell));
  const open = lines.filter((line) => !draft.roleOf(line) && line.name !== "");
  if (lines.length === 1 && draft.withRole("value", "choice").length === 0) return [];
  const folded = open.map(({ name }) => words.fold(name));
  const isValues = (line: Line, index: number) =>
    !FIGURE_HEADINGS.some((heading) => heading.test(folded[index])) && cellsOf(line).some(looksNumeric);
  const [first, last] = [open.findIndex(isValues), open.findLastIndex(isValues)];
  return open.map((line, index) => ({
    line,
    folded: folded[index],
    cells: () => cellsOf(line),
    isAtEdge: index < first || index > last,
  }));
}

/** Max is also a person, unless Min is beside him. */
function isAmountHeading(folded: string, lines: readonly Line[]): boolean {
  if (!words.MIN_OR_MAX.test(folded)) return words.AMOUNT_HEADING.test(folded);
  const names = lines.map(({ name }) => words.MIN_OR_MAX.exec(words.fold(name))?.[0].slice(0, 3)).join("\n");
  return /^min\nmax$|^max\nmin$/m.test(names);
}

function read(draft: Draft, line: Line, role: Role): void {
  const isList = draft.withRole("item", "choice").length > 0;
  draft.assign(
    line,
    role,
    `is read as ${READ_AS[role]}.`,
    isList ? draft.remedy("Leave it out", "ignore", line) : undefined,
  );
}

function doubt(draft: Draft, line: Line, kept: string, role: Role): void {
  if (draft.withRole("choice").length === 0)
    draft.note(line, `${mention(line)} is read as ${kept}.`, asFigure(draft, line, role));
}

export function asFigure(draft: Draft, line: Line, role: Role): Remedy {
  return draft.remedy(`Read it as ${READ_AS[role]}`, role, line);
}

function areAmounts(cells: readonly Cell[]): boolean {
  return 2 * cells.filter(parseAmount).length > cells.length;
}

function areShares(cells: readonly Cell[]): boolean {
  return 2 * cells.filter(parseShare).length > cells.length && !cells.some((cell) => numberIn(cell) === 0);
}
