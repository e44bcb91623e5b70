// Collects a file's diagnostics, up to a cap. Those past it are only counted, so they cost almost nothing.
import { counted } from "../../text/numbers";
import {
  type Diagnostic,
  diagnostic,
  type DiagnosticCode,
  type Finding,
  finding,
  SEVERITIES,
  shiftFinding,
} from "../diagnostic";
import type { LineIndex } from "../line-index";
import type { Span } from "../span";
import type { Line } from "../tree";

export const MOST_DIAGNOSTICS = 100;

const RANKS = { error: 0, warning: 1, hint: 2 };

export class Reporter {
  hasErrors = false;
  private readonly kept: Diagnostic[] = [];
  private readonly counts = new Map<DiagnosticCode, number>();

  constructor(private readonly lineIndex: LineIndex) {}

  report(code: DiagnosticCode, describe: () => Finding): void {
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    this.hasErrors ||= SEVERITIES[code] === "error";
    // One more than is shown, since the first that is left out is the place of the line that says so.
    if (count <= MOST_DIAGNOSTICS + 1) this.kept.push(diagnostic(code, describe()));
  }

  reportMistakes(lines: readonly Line[]): void {
    for (const { start, statement } of lines) {
      for (const mistake of statement.mistakes) this.report(mistake.code, () => shiftFinding(mistake, start));
    }
  }

  /** On the later of two places. */
  reportConflict(
    [a, b]: [Span, Span],
    message: (place: string) => string,
    code: DiagnosticCode = "conflicting-rules",
  ): void {
    this.report(code, () => (a.start > b.start ? this.against(a, b, message) : this.against(b, a, message)));
  }

  /** A rule about something that an earlier one has settled. */
  reportSecond(later: Span, earlier: Span, what: string): undefined {
    this.reportConflict([later, earlier], (place) => `${what} already, on ${place}. Keep one of the two.`);
  }

  /** A finding that points to a rule, whose line the message is given. */
  against(span: Span, rule: Span, message: (place: string) => string): Finding {
    return {
      ...finding(span, message(this.lineOf(rule))),
      related: { start: rule.start, end: rule.end, message: "The rule" },
    };
  }

  /** "line 3", for a message. */
  lineOf({ start }: Span): string {
    return `line ${this.lineIndex.lineAt(start) + 1}`;
  }

  /** `unread` is the last line that was read, if that was not the whole file. */
  finish(unread?: Line): Diagnostic[] {
    const ranked = this.kept.toSorted((a, b) => RANKS[a.severity] - RANKS[b.severity] || a.start - b.start);
    const shown = ranked.slice(0, MOST_DIAGNOSTICS).sort((a, b) => a.start - b.start);
    const firstHidden = ranked.at(MOST_DIAGNOSTICS);
    const say = (span: Span, message: string, severity: Diagnostic["severity"]) =>
      shown.push({ ...diagnostic("too-many-diagnostics", finding(span, message)), severity });
    if (unread) {
      const message = `There are too many mistakes to check this file past ${this.lineOf(unread)}. Is it a goal base?`;
      say(firstHidden ?? { start: unread.end, end: unread.end }, message, "warning");
    } else if (firstHidden) {
      const hidden = [...this.counts.values()].reduce((sum, count) => sum + count) - MOST_DIAGNOSTICS;
      const message = `Only ${MOST_DIAGNOSTICS} diagnostics are shown. Mend those to see the ${counted(hidden, "other")}.`;
      say(firstHidden, message, firstHidden.severity === "hint" ? "hint" : "warning");
    }
    return shown;
  }
}
