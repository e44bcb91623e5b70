// The server's commands that read tables.
import type { TableOptions } from "../formats/table/reading";
import type { TablePreview } from "./table-preview";

export interface TableCommands {
  /** Refuses a workbook with several tables, with `data: { sheets }`, unless `sheet` names one. */
  convertTable(table: TableSource & TableOptions): ConvertedTable;
  /** How `convertTable` would read the table, or what stands in its way. Refuses only a file that it cannot open. */
  previewTable(table: TableSource & TableOptions): TablePreview;
}

/** A file's bytes, or text such as cells copied from a spreadsheet. */
export type TableSource = ({ base64: string } | { text: string }) & {
  /** The file's name, if there is one. */
  name?: string;
};

export interface ConvertedTable {
  /** A formatted goal base. */
  text: string;
  /** What the user should know, such as a row of totals that was left out. */
  notices: string[];
}
