// Guesses which rows and columns of a matrix are worked out from the others: totals, averages, fair shares.
import { CONJUNCTION } from "../apply/bundles";
import { type Line, mention } from "../lines";
import type { Draft } from "./draft";
import { fold, MENTIONS_TOTAL, only, SUMMARY_HEADING, TOTAL_HEADING } from "./headings";
import type { Derivation, Sums } from "./sums";

/** How many lines at the end are tried as a summary under a heading that we do not know. */
const TAIL = 6;
/** Checking each takes a pass over the table, and no sheet has more subtotals. */
const MOST_TOTALS = 200;
const EXTREME_HEADING = only("max|min|maximum|minimum");
const WORDING: Record<Derivation, string> = {
  sum: "the sum of the others",
  average: "the average of the others",
  share: "an equal share of the sum of the others",
};

/** `lines` are the rows or the columns that may still hold values, in order. */
export function leaveOutDerived(draft: Draft, lines: readonly Line[], sums: Sums): void {
  // A lone `Total Gym` is an item, unless the cells leave no doubt.
  const totals = lines
    .filter(mentionsTotal)
    .slice(0, MOST_TOTALS)
    .filter((line, _, { length }) => length > 1 || isSummary(line) || !sums.isSmall(line));
  const all = lines.filter((line) => draft.roleOf(line) ?? !(isSummary(line) || totals.includes(line)));
  const parts: Line[] = [];
  let sectionStart = 0;
  /** The total of all before it. Past that, a sheet goes on with what it works out from there. */
  let end: Line | undefined;
  const leaveOut = (line: Line, reason: string) => draft.assign(line, "ignore", `${reason}, and is left out.`);

  for (const [index, line] of lines.entries()) {
    const isOpen = !draft.roleOf(line);
    const summed =
      isOpen && totals.includes(line) && summedBy(draft, line, [all, parts, parts.slice(sectionStart)], sums);
    const mayBeDerived =
      isSummary(line) ||
      (end && lines[index - 1] === end) ||
      (index >= lines.length - TAIL && !CONJUNCTION.test(line.name));
    const how = isOpen && mayBeDerived ? sums.derivation(line, parts) : undefined;
    const isUnknown = !isSummary(line) && !end && line.name !== "";
    if (summed) {
      leaveOut(line, `is ${WORDING.sum}`);
      sectionStart = parts.length;
      if (summed === parts && line === totals.at(-1)) end = line;
    } else if (how && (!isUnknown || sums.isFormulas(line) || sums.isBeyondChance(line, parts, how))) {
      leaveOut(line, `is ${WORDING[how]}`);
      if (how === "sum" && isUnknown) end = line;
    } else if (isOpen && SUMMARY_HEADING.test(fold(line.name))) leaveOut(line, "looks like a summary");
    else if (isOpen && end && (lines[index - 1] !== end || sums.isFormulas(line)))
      leaveOut(line, "comes after the total");
    else {
      const leaving = () => draft.remedy("Leave it out", "ignore", line);
      if (isOpen && end) {
        draft.refuse(
          line,
          `${mention(line)} comes after a total that does not count it. Move it, if it holds values.`,
          leaving(),
        );
      } else if (how && index === lines.length - 1 && sums.width > (how === "sum" ? 1 : 2)) {
        draft.note(line, `${mention(line)} equals ${WORDING[how]}, but is kept.`, leaving());
      } else if (isOpen && parts.length > 1 && sums.isFormulas(line) && !sums.isFormulas(parts[0])) {
        draft.note(line, `${mention(line)} has formulas that read the others, but is kept.`, leaving());
      }
      parts.push(line);
    }
  }
}

/** `Maximum` may head seats too, and `Max` a person, so only the cells can tell. */
export function leaveOutExtremes(draft: Draft, lines: readonly Line[], sums: Sums): void {
  const extremes = lines.filter(({ name }) => EXTREME_HEADING.test(fold(name)));
  for (const line of extremes) {
    const parts = lines.filter((other) => !extremes.includes(other) && !isSummary(other));
    const [sign, which] = /^max/i.test(line.name) ? [1, "highest"] : [-1, "lowest"];
    const isLast = lines.indexOf(line) > lines.indexOf(parts[parts.length - 1]);
    if (isLast && sums.isExtreme(line, parts, sign)) {
      draft.assign(line, "ignore", `is the ${which} of the others, and is left out.`);
    }
  }
}

export function isSummary({ name }: Line): boolean {
  const folded = fold(name);
  return TOTAL_HEADING.test(folded) || SUMMARY_HEADING.test(folded);
}

/** The first of the groups whose total the line is. One that is plainly headed as a total must be that of some. */
function summedBy(draft: Draft, line: Line, groups: readonly Line[][], sums: Sums): Line[] | undefined {
  const isPlain = TOTAL_HEADING.test(fold(line.name));
  if (!isPlain && !sums.isFilled(line)) return undefined;

  const summed = groups.find(
    (group, index) => (group.length > 1 || (isPlain && (index === 0 || group.length > 0))) && sums.isTotal(line, group),
  );
  if (isPlain && !summed)
    draft.refuse(...sums.disagreement(line, groups[0]), draft.remedy("Leave it out", "ignore", line));
  return summed;
}

function mentionsTotal({ name }: Line): boolean {
  return MENTIONS_TOTAL.test(fold(name));
}
