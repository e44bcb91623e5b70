// Guesses what to do with columns that are not each an item or a person: measures, coded answers and bare codes.
import { quoted } from "../grid";
import { mention } from "../lines";
import { listed } from "../notices";
import { type Column, isTicked } from "./columns";
import type { Draft } from "./draft";
import { fold, RANK_HEADING } from "./headings";

const QUESTION_CODE = /^Q(?:ID)?\d+(?:[._#]\d+)*$/;

/** Points say more than ranks, so they are taken where there are both. */
export function chooseMeasure(draft: Draft): void {
  const measured = (columns: readonly Column[]) => columns.filter(({ measure }) => measure !== undefined);
  const keyOf = ({ measure = "" }: Column) => fold(measure);
  const [said, open] = [measured(draft.withRole("value")), measured(draft.open)];
  const filled = open.filter(({ contents }) => contents.filled > 0);
  const chosen = said.at(0) ?? filled.find((column) => !RANK_HEADING.test(keyOf(column))) ?? filled.at(0);
  if (!chosen) return;
  const others = open.filter((column) => keyOf(column) !== keyOf(chosen));
  if (others.length === 0) return;
  const { measure = "" } = chosen;
  const kept = new Set([...said, ...open.filter((column) => keyOf(column) === keyOf(chosen))].map(({ name }) => name));
  const lost = others.find(({ name }) => !kept.has(name));
  if (lost) {
    const fact = `${quoted(lost.name)} has no column ${quoted(measure)}, as others have. Add one.`;
    draft.refuse(lost, fact, draft.remedy("Leave this column out", "ignore", lost));
  }
  for (const column of others) draft.assign(column, "ignore");
  const rest = [...new Set(others.map(({ measure = "" }) => measure))];
  const fact = `the values of ${listed([...kept])} are taken from ${quoted(measure)}, and ${listed(rest)} ${rest.length > 1 ? "are" : "is"} left out.`;
  const remedy = { label: `Take them from ${quoted(rest[0])}`, options: { roles: { [measure]: "ignore" as const } } };
  draft.note(chosen, fact, said.length === 0 && rest.length === 1 ? remedy : undefined);
}

/** Among the columns that are left as values. */
export function checkSubColumns(draft: Draft): void {
  const { open } = draft;
  const repeated = open.filter(({ answer }) => answer === "repeated");
  if (repeated.length > 0) {
    const names = listed([...new Set(repeated.map(({ name }) => name))]);
    draft.note(repeated[0], `${names} have a column for each answer, and are read as one item each.`);
  }
  const coded = open.filter(({ answer }) => answer === "coded");
  if (coded.length > 0) {
    const [first] = coded;
    const fact = `${mention(first)} looks like one of several answers about an item`;
    const mend = "export the answers as text, with one column for each item.";
    const label = "Read each such column as an item";
    const remedy = first.question
      ? { label, options: { roles: { [first.question]: "value" as const } } }
      : draft.remedy(label, "value", ...coded);
    // Shifts are ticked like this too, and nobody need have ticked two on one day.
    if (coded.some(isTicked)) draft.note(first, `${fact}, but is read as an item. If it is none, ${mend}`);
    else draft.refuse(first, `${fact}, but its cells do not repeat that answer. If it is one, ${mend}`, remedy);
  }
  const codes = open.filter(({ name, question }) => question === undefined && QUESTION_CODE.test(name));
  const last = codes.at(-1);
  if (last && draft.isForm) {
    const fact = `nothing says what was asked under ${listed(codes.map(({ name }) => name))}, so each is read as an item.`;
    draft.note(codes[0], fact, draft.remedy(`Leave out ${quoted(last.name)}`, "ignore", last));
  }
}
