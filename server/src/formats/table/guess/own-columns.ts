// Guesses which columns are a survey tool's own, or remarks: by their contents, since headings come in any language.
import { type Column, isAnswers } from "./columns";
import type { Draft } from "./draft";
import * as words from "./headings";

/** What Microsoft Forms writes for the address of someone who did not sign in. */
const ANONYMOUS = words.only("anonym\\p{L}*|anónimo|anoniem|匿名");

/** A quiz follows `Pottery` with `Pottery [Score]`. */
const ANNEX = /^(.+) \[[^[\]]*\]$/;

/** Times, addresses, remarks and further ids, and in a form the tool's own numbers. */
export function ownColumns(draft: Draft): Column[] {
  const { open, isForm } = draft;
  const names = draft.withRole("name").at(0);
  const stamps = draft.columns.filter(({ isStamp }) => isStamp);
  // A tool's own numbers come before the answers, and are fewer than what follows them.
  const leads = (leader: Column, follows: (column: Column) => boolean) => {
    const before = open.filter(({ column, contents }) => column < leader.column && contents.isMostly("number"));
    return open.filter((other) => other.column > leader.column && follows(other)).length >= before.length;
  };
  const isAsked = ({ isStamp, contents, folded }: Column) =>
    !isStamp && contents.filled > 0 && !words.REMARK_HEADING.test(folded);
  const isNamedFirst = names && names.contents.texts > 0 && names.column < (stamps.at(0)?.column ?? 0);
  const lastStamp = isNamedFirst ? -1 : (stamps.findLast((stamp) => leads(stamp, isAsked))?.column ?? -1);
  const isAnswer = ({ contents, folded }: Column) => contents.isMostly("number") && !words.TRAIT_HEADING.test(folded);
  const firstAnswer = names && isForm && leads(names, isAnswer) ? names.column : -1;
  const asked = new Set<string | undefined>(draft.columns.map(({ headings }) => headings[0] || "?"));
  return open.filter(({ column, folded, headings, question, contents, isStamp }) => {
    if (isForm && words.PLATFORM_HEADING.test(words.fold(headings[0]))) return true;
    if (isForm && contents.counts.number === 0 && asked.has(ANNEX.exec(headings[0])?.[1])) return true;
    if (question !== undefined) return false;
    if (isStamp || contents.isMostly("address") || words.ID_HEADING.test(folded)) return true;
    const isRemarks = words.REMARK_HEADING.test(folded) || (names && words.LABEL_HEADING.test(folded));
    if (isRemarks && contents.counts.number === 0) return true;
    if (contents.words.length === 1 && ANONYMOUS.test(words.fold(contents.words[0]))) return true;
    const isCounter = words.COUNTER_HEADING.test(folded) && column < (names?.column ?? 0);
    if (isCounter || column < firstAnswer) return contents.texts === 0;
    return (isForm && contents.areSerials) || (column < lastStamp && contents.texts === 0);
  });
}

/** The columns that bear on the table's shape. An id or an address leads them if no names do. */
export function mainColumns(draft: Draft): Column[] {
  const own = ownColumns(draft);
  const isOwn = new Set(own);
  const { hasTimes } = draft;
  const isUnused = (column: Column) => draft.roleOf(column) === "ignore" || (hasTimes && column.contents.filled === 0);
  const rest = draft.columns.filter((column) => !isOwn.has(column) && !isUnused(column));
  const id = personalId(own.filter(({ contents }) => contents.filled > 0));
  const [first] = rest;
  if (!id || !first || words.MENTIONS_NAME.test(first.folded)) return rest;
  const startsList = id.column < first.column && (id.contents.variety < 1 || rest.length === 2);
  return startsList || first.contents.texts === 0 || isAnswers(first, [id, ...rest]) ? [id, ...rest] : rest;
}

export function leaveOutOwnColumns(draft: Draft): void {
  draft.leaveOut(ownColumns(draft), "holds remarks or a form's own records", "hold remarks or a form's own records");
}

/** A person's own number or address tells more than that of a response. */
export function personalId(columns: readonly Column[]): Column | undefined {
  const isEmail = ({ contents }: Column) =>
    contents.isMostly("address") && [...contents.cells.keys()].some((cell) => String(cell).includes("@"));
  return (
    columns.find(({ folded }) => words.ID_HEADING.test(folded) && !words.COUNTER_HEADING.test(folded)) ??
    columns.find(isEmail)
  );
}
