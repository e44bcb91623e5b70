// What the table's preview and its panel say to each other.
import type { TableOptions, TablePreview } from "../../../../server/src/protocol/table-preview";

export interface PreviewScreen {
  /** The file's name, or words such as "Copied cells". */
  source: string;
  canReread: boolean;
  /** What the user has decided so far, and `preview` follows. */
  options: TableOptions;
  preview: TablePreview;
}

export type PreviewRequest =
  { type: "ready" | "reread" | "accept" | "cancel" } | { type: "change"; options: TableOptions };
