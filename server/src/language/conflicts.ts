// Finds the lines that state a problem's rules, such as those which the solver says cannot hold together.
import type { Rule } from "../auction/rules";
import { counted } from "../text/numbers";
import type { Analysis, RuleLine } from "./analysis";
import { MOST_DIAGNOSTICS } from "./checks/reporter";
import { type Diagnostic, diagnostic, finding } from "./diagnostic";
import type { Span } from "./span";

/** How many other lines a message lists. */
const MOST_NAMED = 8;

/** Spans the statement. */
export interface ConflictLine extends Span {
  /** From 1. */
  readonly line: number;
  /** Without its comment. */
  readonly text: string;
}

/** Distinct, and in document order. That an item has one seat by default stands on no line. */
export function conflictLines(analysis: Analysis, rules: readonly Rule[]): ConflictLine[] {
  const isAtFault = statesOneOf(analysis, rules);
  return analysis.ruleLines.filter(isAtFault).map(({ start, end }) => ({
    start,
    end,
    line: analysis.lineIndex.lineAt(start) + 1,
    text: analysis.text.slice(start, end),
  }));
}

/** Marks each line, and names the others. */
export function conflictDiagnostics(analysis: Analysis, rules: readonly Rule[]): Diagnostic[] {
  const lines = conflictLines(analysis, rules);
  return lines.slice(0, MOST_DIAGNOSTICS).map((marked) => {
    const others = lines.filter((other) => other !== marked);
    const named = others
      .slice(0, MOST_NAMED)
      .map(({ line }) => line)
      .join(", ");
    const more = others.length > MOST_NAMED ? ` and ${counted(others.length - MOST_NAMED, "other")}` : "";
    const message =
      others.length === 0
        ? "No allocation obeys this rule. Relax it, or remove it."
        : `No allocation obeys this rule together with ${others.length > 1 ? "those on lines" : "that on line"} ${named}${more}. Relax one of them.`;
    return diagnostic("infeasible", finding(marked, message));
  });
}

function statesOneOf({ problem, ruleLines }: Analysis, rules: readonly Rule[]): (line: RuleLine) => boolean {
  const hasOwnLimit = new Set(
    ruleLines.map((line) => (line.kind === "limit" && !line.limit.items ? line.agent : null)),
  );
  // Seats and groups are told by their objects. Agents may share an equal limit of the whole bundle, so that has a key.
  const wanted = new Set(
    rules.map((rule) => {
      if (rule.kind === "seats") return problem.seats[rule.item];
      if (rule.kind !== "limit") return `${rule.kind} ${rule.agent} ${rule.item}`;
      const limit = problem.agents[rule.agent].limits[rule.limit];
      return limit.items ? limit : `limit ${hasOwnLimit.has(rule.agent) ? rule.agent : null}`;
    }),
  );
  return (line) => {
    switch (line.kind) {
      case "seats":
        return wanted.has(line.seats);
      case "limit":
        return wanted.has(line.limit.items ? line.limit : `limit ${line.agent}`);
      case "give":
      case "forbid":
        return line.items.some((item) => wanted.has(`${line.kind} ${line.agent} ${item}`));
      case "entitlement":
        return false;
    }
  };
}
