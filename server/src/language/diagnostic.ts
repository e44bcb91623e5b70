// What is wrong with a file, where, and how to mend it.
import { type Edit, shift, type Span } from "./span";

export type Severity = "error" | "warning" | "hint";

export const SEVERITIES = {
  syntax: "error",
  "not-positive-cube": "error",
  "negative-weight": "error",
  "ambiguous-number": "error",
  "goal-without-agent": "error",
  "unknown-item": "error",
  "unknown-agent": "error",
  "item-given-twice": "error",
  "conflicting-rules": "error",
  infeasible: "error",
  "limit-exceeded": "error",
  "zero-weight": "warning",
  "duplicate-goal": "warning",
  "duplicate-allocation": "warning",
  "repeated-item": "warning",
  "similar-names": "warning",
  "agent-without-goals": "warning",
  "broken-rule": "warning",
  "too-many-diagnostics": "warning",
  "unwanted-item": "hint",
  "doubtful-name": "hint",
} as const satisfies Record<string, Severity>;

export type DiagnosticCode = keyof typeof SEVERITIES;

/** Its span lies within one line. Its message is plain text. */
export interface Diagnostic extends Finding {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
}

export interface Finding extends Span {
  readonly message: string;
  /** The other place that is involved, such as the first of two goals that are the same. */
  readonly related?: Span & { readonly message: string };
  /** The likeliest first. */
  readonly fixes?: readonly Fix[];
  /** The pasted table that it is about, which an import can turn into goals. */
  readonly cells?: Span;
}

export interface Fix {
  readonly title: string;
  /** In document order. */
  readonly edits: readonly Edit[];
}

export function finding({ start, end }: Span, message: string, ...fixes: Fix[]): Finding {
  return { start, end, message, fixes };
}

export function diagnostic(code: DiagnosticCode, found: Finding): Diagnostic {
  return { code, severity: SEVERITIES[code], ...found };
}

export function replacement(title: string, { start, end }: Span, text: string): Fix {
  return { title, edits: [{ start, end, text }] };
}

export function insertion(title: string, offset: number, text: string): Fix {
  return replacement(title, { start: offset, end: offset }, text);
}

export function shiftFinding(found: Finding, by: number): Finding {
  const fixes = found.fixes?.map(({ title, edits }) => ({
    title,
    edits: edits.map((edit) => ({ ...edit, ...shift(edit, by) })),
  }));
  return { ...found, ...shift(found, by), fixes };
}

const LONGEST_SHOWN = 60;

/** A name or a piece of the file inside a message: in single quotes, and cut short if it is long. */
export function shown(text: string): string {
  return `'${text.length <= LONGEST_SHOWN ? text : `${[...text.slice(0, LONGEST_SHOWN)].slice(0, -1).join("")}…`}'`;
}
