// The server's commands that read tables.

export interface TableCommands {
  convertTable(table: TableSource): ConvertedTable;
}

/** A file's bytes, or text such as cells copied from a spreadsheet. */
export type TableSource = ({ base64: string } | { text: string }) & {
  /** The file's name, if there is one. */
  name?: string;
  transpose?: boolean;
  /** A workbook with several tables is refused with `data: { sheets }` unless this names one. */
  sheet?: string;
};

export interface ConvertedTable {
  /** A formatted goal base. */
  text: string;
  /** What the user should know, such as a row of totals that was left out. */
  notices: string[];
}
