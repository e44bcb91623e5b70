// Diagnostics as JSON, as the command line and the library give them.

/** Lines and columns count from 1, and columns count UTF-16 code units. In a table they are the cell's. */
export interface DiagnosticReport {
  line: number;
  column: number;
  severity: "error" | "warning" | "hint";
  code: string;
  message: string;
}

export interface CheckReport {
  diagnostics: (DiagnosticReport & { file: string })[];
}

/** `position` counts from 0. */
export function diagnosticReport(
  { severity, code, message }: Pick<DiagnosticReport, "severity" | "code" | "message">,
  position: { line: number; column: number },
): DiagnosticReport {
  return { line: position.line + 1, column: position.column + 1, severity, code, message };
}
