// How a table is read, as a plain value that survives JSON. Guessing proposes one, options change it, and one function
// applies it.
import type { Notice } from "../../text/input-error";

/**
 * What a row or column is.
 * - `name`: columns name the rows, and several join into one name. Rows name the columns: they are the header.
 * - `value`: an agent or an item with its values. In a list, an entry or the column of values.
 * - `limit`, `entitlement`: a figure for each agent. `seats`: one for each item.
 * - `id`: tells apart two agents with one name.
 * - `item`: names each row's item, which makes the table a list. `conflict`: marks the entries that are forbidden, or
 *   beside choices names the items that are.
 * - `choice`: names the items that each agent chose. As rows, they go from the first choice down.
 */
export const ROLES = [
  "name",
  "value",
  "limit",
  "entitlement",
  "seats",
  "ignore",
  "id",
  "item",
  "choice",
  "conflict",
] as const;
export type Role = (typeof ROLES)[number];

/** Of ranks 1 is the best, and rank r weighs k + 1 − r, where k is the highest rank in the table. */
export const CELL_KINDS = ["values", "ranks"] as const;
export type CellKind = (typeof CELL_KINDS)[number];

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** The number that a word stands for, be it a value or a rank, or that its agent must not get the item. */
export type Meaning = number | "forbid";

export interface Reading {
  /** Does not matter to a list. */
  readonly agentsIn: "rows" | "columns";
  /** Each that holds something, from the left. */
  readonly columns: readonly ColumnReading[];
  /** From the top. A row that is not here has the role `value`. */
  readonly rows: readonly LineReading[];
  /** Rows that are people of their own, though they have a later row's name or none. Their number is added to it. */
  readonly namesakes?: readonly number[];
  readonly cells: CellKind;
  /** Settles numbers such as `1,200`, if it was given. */
  readonly decimal?: DecimalMark;
  /** The words and negative numbers among the values, in order of first mention. Null where a meaning is wanted. */
  readonly words: readonly { readonly word: string; readonly meaning: Meaning | null }[];
  /** What stands between the items of a `choice` cell that names several. Among several such columns, each has items of its own. */
  readonly separator?: string;
  /** Each entry is a whole bundle, and only an agent's best one that is met counts. */
  readonly hasAlternatives?: boolean;
  /** The seats of each item, and the most items of each agent, for which the table states none. */
  readonly seats?: number;
  readonly limit?: number;
  /** A name such as `Garden (max 2)` states its item's seats. */
  readonly seatsInNames?: boolean;
}

export interface LineReading {
  /** As a spreadsheet counts, from 1: column B is 2. */
  readonly at: number;
  readonly role: Role;
  /** For a column, the item's or agent's name, without a question that every heading repeats. */
  readonly name: string;
  /** A line of `seats` or `limit` that states the least, not the most. */
  readonly isLeast?: boolean;
}

export interface ColumnReading extends LineReading {
  /** Of a `choice` column with one item to a cell: 1 for the first choice. */
  readonly rank?: number;
  /** It holds one of the answers about its item, and the other such columns of its name hold the rest. */
  readonly isOneAnswer?: boolean;
}

/** What the user has decided. The rest is guessed. */
export interface TableOptions {
  /** Needed only if several sheets of a workbook hold tables. */
  readonly sheet?: string;
  /** True if agents head the columns, and false if they head the rows. */
  readonly transpose?: boolean;
  readonly cells?: CellKind;
  /** For numbers that could be read in two ways: with `point`, `1,200` is 1200 and `1.200` is 1.2. */
  readonly decimal?: DecimalMark;
  /** By word, in any letter case. The word `negative` stands for each negative number without a meaning of its own, and `empty` for an empty cell. */
  readonly words?: Readonly<Record<string, Meaning>>;
  /** By heading, in any letter case, or by place: `column C`, `row 5`. */
  readonly roles?: Readonly<Record<string, Role>>;
  readonly seats?: number;
  readonly limit?: number;
  /** Take an item's seats from a name such as `Garden (max 2)`. */
  readonly seatsInNames?: boolean;
}

/** Its `message` is for the command line, and ends with the remedy's flags. */
export interface TableNotice extends Notice {
  /** The same without flags, for where the remedy is a button. */
  readonly plain?: string;
  readonly remedy?: Remedy;
}

/** What undoes a guess, or settles a doubt. */
export interface Remedy {
  /** Such as `Read them as ranks`. */
  readonly label: string;
  /** To be added to the user's, with `withOptions`. */
  readonly options: TableOptions;
}

export type Shape = "matrix" | "list" | "choices";

export function shapeOf({ columns, rows }: Pick<Reading, "columns" | "rows">): Shape {
  if (columns.some(({ role }) => role === "item")) return "list";
  return [columns, rows].some((lines) => lines.some(({ role }) => role === "choice")) ? "choices" : "matrix";
}

export function withOptions(options: TableOptions, more: TableOptions): TableOptions {
  const [words, roles] = [
    { ...options.words, ...more.words },
    { ...options.roles, ...more.roles },
  ];
  const stated: TableOptions = Object.fromEntries(Object.entries(more).filter(([, value]) => value !== undefined));
  return { ...options, ...stated, words, roles };
}
