// Refuses one person's own list, such as a reviewer's preferences from HotCRP, whose items would pass for people.
import { quoted } from "../grid";
import type { Draft } from "./draft";
import * as words from "./headings";

const TITLE = words.only("(?:paper )?title|titel|titre|título|description|beschreibung");
const DETAIL = words.only("topic ?score|topics|expertise|abstract|authors|status");

export function refuseOnePerson(draft: Draft): void {
  if (draft.withRole("name", "item").length > 0) return;
  const asides = [DETAIL, words.REMARK_HEADING, words.CONFLICT_HEADING];
  const columns = draft.columns.filter(
    (column) =>
      draft.roleOf(column) !== "ignore" &&
      (column.contents.isMostly("address") || !asides.some((heading) => heading.test(column.folded))),
  );
  const headed = (...headings: RegExp[]) =>
    columns.find(({ folded }) => headings.some((heading) => heading.test(folded)));
  const title = headed(TITLE);
  const isBare = columns.length === 2 && draft.options.transpose === undefined;
  if (title ? columns.length !== 3 : !isBare) return;
  const item = columns.find((column) => column !== title && words.ITEM_HEADING.test(column.folded));
  const value = headed(words.VALUE_HEADING, words.RANK_HEADING);
  if (!item || !value || item.contents.variety < 1) return;
  const fact = `this looks like one person's own list: it has a ${quoted(value.name)} for each ${quoted(item.name)}, and names nobody.`;
  const mend = `Put everyone's rows in one table, with a column headed "name".`;
  draft.refuse(item, `${fact} ${mend}`, draft.remedy("Read each row as a person", "name", item));
}
