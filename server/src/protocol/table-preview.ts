// A table as it would be read, for the user to check and change before it becomes a goal base.
import type { Reading, Role, Shape, TableNotice } from "../formats/table/reading";

export { type Meaning, type Role, type TableOptions, withOptions } from "../formats/table/reading";

export interface TablePreview extends Pick<Reading, "agentsIn" | "cells" | "words"> {
  /** Of a workbook: the sheet that is shown, and all that hold something. */
  sheet?: string;
  sheets: readonly string[];
  shape: Shape;
  /** Those that hold something. */
  columns: PreviewColumn[];
  /** Of a very large table: the first and last rows, and those that are remarkable. */
  rows: PreviewRow[];
  /** How many rows hold something. */
  rowCount: number;
  outcome: { summary: TableSummary } | { error: Remark };
  notices: Remark[];
}

export interface PreviewLine {
  /** As a spreadsheet counts, from 1. */
  at: number;
  /** Stands for it in the `roles` of the options, such as `column C` or `row 5`. */
  key: string;
  role: Role;
  /** A line of seats or limits that states the least, not the most. */
  isLeast?: boolean;
}

export interface PreviewColumn extends PreviewLine {
  /** Its heading, without a question that every heading repeats. */
  name: string;
  /** Of a `choice` column: 1 for the first choice. */
  rank?: number;
}

export interface PreviewRow extends PreviewLine {
  /** One for each of `columns`, cut short if it is long. */
  cells: string[];
}

/** In words for someone who has never seen a goal base. */
export interface TableSummary {
  /** Such as "60 people rank 12 items." */
  sentence: string;
  /** Such as "Each item has 5 seats, and each person gets at most 1 item." */
  rules: string;
  /** What the first person wants most, by which a table that is read upside down gives itself away. */
  example: string;
  /** The first few names of each. */
  people: string;
  items: string;
  /** Empty if nothing is. */
  leftOut: string;
}

/** Its words hold no flags. */
export type Remark = Omit<TableNotice, "plain">;
