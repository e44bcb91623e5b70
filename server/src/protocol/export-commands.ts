// The server's commands that answer with the text of a file.

export interface ExportCommands {
  /** `html` and `csv` are the result, `lp` the problem. Only `html` can be for one agent. */
  exportDocument(uri: string, format: ExportFormat, options?: ReportRequest): string;
  listFamilies(): Family[];
  /** Answers with the text of a goal base. */
  generateInstance(options: GenerateOptions): string;
}

export const EXPORT_FORMATS = ["html", "csv", "lp"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ReportRequest {
  /** The name of the one agent that the report is for. It then shows nobody else's values. */
  for?: string;
  /** What the report is about. */
  title?: string;
  /** The `id` of an option of `explainAnswer`, to be written in place of the document's result. */
  option?: number;
}

/** A kind of random instance. The default comes first. */
export interface Family {
  name: string;
  description: string;
}

export interface GenerateOptions {
  agents: number;
  items: number;
  family?: string;
  seed?: number;
}
