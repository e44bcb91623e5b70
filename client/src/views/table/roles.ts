// What a row or column can be, in a teacher's words, and how its cells are marked.
import type { PreviewColumn, PreviewLine, Role, TablePreview } from "../../../../server/src/protocol/table-preview";

export type Axis = "row" | "column";

/** Also the class that colours it. */
export type Mark = "person" | "item" | "rule" | "heading" | "value" | "out";

export interface Part {
  readonly role: Role;
  readonly label: string;
  readonly detail: string;
  readonly mark: Mark;
}

const part = (role: Role, mark: Mark, label: string, detail: string): Part => ({ role, mark, label, detail });

const PERSON = part("value", "person", "Person", "Someone who gets a share");
const ITEM = part("value", "item", "Item", "Something to give out");
const PEOPLE_NAMES = part("name", "person", "Names", "Says who each row is");
const ITEM_NAMES = part("name", "item", "Item names", "Says which item each row is");
const HEADINGS = part("name", "heading", "Headings", "Says what each column is");
const ID = part("id", "person", "ID", "Tells apart two people with one name");
const LIMIT = part("limit", "rule", "Most items", "How many items each person may get");
const SHARE = part("entitlement", "rule", "Share", "A person with 2 counts double");
const SEATS = part("seats", "rule", "Seats", "How many people can have each item");
const CHOICE = part("choice", "item", "Choice", "Names an item that the person chose");
const LISTED_ITEM = part("item", "item", "Which item", "For a list with one wish in each row");
const WISH = part("value", "value", "Wish", "One person's wish for one item");
const WORTH = part("value", "value", "Worth", "How much the person wants the item");
const CONFLICT = part("conflict", "rule", "Conflict", "Marks an item that the person must not get");
const REFUSED = part("conflict", "rule", "Never", "Names items that the person must not get");
const LEFT_OUT = part("ignore", "out", "Left out", "Plays no part");

/** The roles that make sense, by how the table lies. */
const PARTS: Record<"rows" | "columns" | "choices" | "turnedChoices" | "list", Record<Axis, Part[]>> = {
  rows: {
    column: [ITEM, PEOPLE_NAMES, LEFT_OUT, LIMIT, SHARE, ID, CHOICE, LISTED_ITEM],
    row: [PERSON, HEADINGS, LEFT_OUT, SEATS],
  },
  columns: {
    column: [PERSON, ITEM_NAMES, LEFT_OUT, SEATS],
    row: [ITEM, HEADINGS, LEFT_OUT, LIMIT, SHARE, CHOICE],
  },
  choices: {
    column: [CHOICE, PEOPLE_NAMES, LEFT_OUT, LIMIT, SHARE, ID, ITEM, REFUSED],
    row: [PERSON, HEADINGS, LEFT_OUT],
  },
  turnedChoices: {
    column: [PERSON, HEADINGS, LEFT_OUT],
    row: [CHOICE, HEADINGS, LEFT_OUT, LIMIT, SHARE],
  },
  list: {
    column: [PEOPLE_NAMES, LISTED_ITEM, WORTH, LEFT_OUT, CONFLICT, SEATS, LIMIT, SHARE, ID],
    row: [WISH, HEADINGS, LEFT_OUT],
  },
};
const ORDINALS: Partial<Record<Intl.LDMLPluralRule, string>> = { one: "st", two: "nd", few: "rd" };

export function partsFor({ shape, agentsIn }: TablePreview, axis: Axis): Part[] {
  if (shape === "choices" && agentsIn === "columns") return PARTS.turnedChoices[axis];
  return PARTS[shape === "matrix" ? agentsIn : shape][axis];
}

export function partOf(preview: TablePreview, axis: Axis, line: PreviewLine & Pick<PreviewColumn, "rank">): Part {
  const candidates = [...partsFor(preview, axis), ...PARTS.list.column, CHOICE];
  const found = candidates.find(({ role }) => role === line.role) ?? LEFT_OUT;
  if (line.isLeast) return { ...found, label: found === SEATS ? "Fewest people" : "Fewest items" };
  if (found !== CHOICE || !line.rank) return found;
  const ending = ORDINALS[new Intl.PluralRules("en", { type: "ordinal" }).select(line.rank)] ?? "th";
  return { ...found, label: `${line.rank}${ending} choice` };
}

export function markOf(row: Part, column: Part): Mark {
  if (row.mark === "out" || column.mark === "out") return "out";
  if (row.role === "name") return column.role === "value" && column.mark !== "value" ? column.mark : "heading";
  if (row.mark === "rule") return "rule";
  if (row.role === "choice" && column.role === "value") return "item";
  return column.role === "value" ? "value" : column.mark;
}

/** `C` for `column C`, and `5` for `row 5`. */
export function addressOf({ key }: PreviewLine): string {
  return key.slice(key.indexOf(" ") + 1);
}
