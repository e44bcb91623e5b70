// Guesses which rows and columns hold seats, limits, entitlements or other facts, where values might have stood.
import { parseAmount, parseShare } from "../amounts";
import { type Cell, cellAt } from "../grid";
import { cellBetween, type Line, mention } from "../lines";
import { isNoStatement } from "../number";
import type { Role } from "../reading";
import type { Draft } from "./draft";
import * as words from "./headings";

const READ_AS: Partial<Record<Role, string>> = {
  seats: "how many people can have each item",
  limit: "how many items each person may get",
  entitlement: "each person's entitlement",
};

/** Among the lines that would be items. Each has a cell for each of the agents. */
export function guessAgentFigures(draft: Draft, lines: readonly Line[], agents: readonly Line[]): void {
  for (const { line, folded, cells } of candidates(draft, lines, agents)) {
    const isLimit = isAmountHeading(folded, lines) || words.LOAD_HEADING.test(folded);
    if (
      words.SEATS_HEADING.test(folded) ||
      words.MAYBE_LIMIT.test(folded) ||
      (words.MIN_OR_MAX.test(folded) && !isLimit)
    ) {
      if (areAmounts(cells())) doubt(draft, line, "an item", "limit");
    } else if (isLimit) settle(draft, line, "limit", areAmounts(cells()), "an item");
    else if (words.ENTITLEMENT_HEADING.test(folded)) settle(draft, line, "entitlement", areShares(cells()), "an item");
    else if (words.MAYBE_ENTITLEMENT.test(folded) && areShares(cells())) doubt(draft, line, "an item", "entitlement");
    else if (line.kind === "column" && words.TRAIT_HEADING.test(folded)) {
      draft.assign(line, "ignore", "tells about the people, and is left out.");
    }
  }
}

/** Among the lines that would be agents. Each has a cell for each of the items. */
export function guessItemFigures(draft: Draft, lines: readonly Line[], items: readonly Line[]): void {
  for (const { line, folded, cells } of candidates(draft, lines, items)) {
    if (isAmountHeading(folded, lines)) settle(draft, line, "seats", areAmounts(cells()), "a person");
    else if (words.QUANTITY_HEADING.test(folded)) {
      draft.assign(
        line,
        "ignore",
        "is left out, so each item goes to one person as a whole.",
        asFigure(draft, line, "seats"),
      );
    } else if ([words.APPRAISAL_HEADING, words.PRICE_HEADING, words.DETAIL_HEADING].some((one) => one.test(folded))) {
      // Two letters may be someone's initials.
      if (folded.length > 2 || line.kind === "column")
        draft.assign(line, "ignore", "tells about the items, and is left out.");
    } else if (words.MIN_OR_MAX.test(folded) && [lines[0], lines.at(-1)].includes(line) && areAmounts(cells())) {
      doubt(draft, line, "a person", "seats");
    }
  }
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

function candidates(draft: Draft, lines: readonly Line[], across: readonly Line[]) {
  const cellsOf = (line: Line) =>
    across.map((other) => cellBetween(line, other)).filter((cell) => !isNoStatement(cell));
  const open = lines.filter((line) => !draft.roleOf(line) && line.name !== "");
  return open.map((line) => ({ line, folded: words.fold(line.name), cells: () => cellsOf(line) }));
}

/** Max is also a person, unless Min is there too. So is Max Weber, unless the second word says otherwise. */
function isAmountHeading(folded: string, lines: readonly Line[]): boolean {
  if (words.MIN_OR_MAX.test(folded))
    return lines.filter(({ name }) => words.MIN_OR_MAX.test(words.fold(name))).length > 1;
  return words.AMOUNT_HEADING.test(folded);
}

function settle(draft: Draft, line: Line, role: Role, fits: boolean, otherwise: string): void {
  if (fits) read(draft, line, role);
  else doubt(draft, line, otherwise, role);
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

function asFigure(draft: Draft, line: Line, role: Role) {
  return draft.remedy(`Read it as ${READ_AS[role]}`, role, line);
}

function areAmounts(cells: readonly Cell[]): boolean {
  return 2 * cells.filter(parseAmount).length > cells.length;
}

function areShares(cells: readonly Cell[]): boolean {
  return 2 * cells.filter(parseShare).length > cells.length;
}
