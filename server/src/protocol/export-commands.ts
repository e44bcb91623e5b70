// The server's commands that answer with the text of a file.

export interface ExportCommands {
  /** `csv` is the result, `lp` the problem. */
  exportDocument(uri: string, format: ExportFormat): string;
  listFamilies(): Family[];
  /** Answers with the text of a goal base. */
  generateInstance(options: GenerateOptions): string;
}

export const EXPORT_FORMATS = ["csv", "lp"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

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
