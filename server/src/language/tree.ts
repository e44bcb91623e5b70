// The syntax tree: one statement for each line that holds more than a comment.
// Spans inside a statement count from the statement's start, so that it can be reused when an edit moves its line.
import type { Decimal } from "../auction/decimal";
import type { Diagnostic } from "./diagnostic";
import type { Span } from "./span";

/** A statement's place in the document: from its first token to the end of its line. */
export interface Line extends Span {
  readonly statement: Statement;
}

export type RuleKind = "give" | "forbid" | "limit" | "entitlement";

/** `goals` is a line of goals under an agent line; `assignment` is `Ann = {sofa}` under an allocation line. */
export type StatementKind = "agent" | "goals" | "items" | "allocation" | "assignment" | RuleKind;

/** Every kind has this one shape, and a line with mistakes fills in as much of it as could be read. */
export interface Statement {
  readonly kind: StatementKind;
  /** Up to the end of the last token, so without a comment. */
  readonly length: number;
  /** The agent, or an allocation's name. Null in `limit *`. */
  readonly subject: Name | null;
  readonly goals: readonly GoalNode[];
  /** The items that are listed. */
  readonly items: readonly Name[];
  /** The number of a limit or an entitlement. */
  readonly amount: Amount | null;
  /** Names in the parts of the line that could not be read. They are most likely items. */
  readonly strays: readonly Name[];
  readonly mistakes: readonly Diagnostic[];
}

export interface Name extends Span {
  /** Without quotes and escapes, in NFC. */
  readonly name: string;
}

export interface Amount extends Span {
  readonly value: number;
}

/** `cube : weight`, or `(cube, weight)` with its parentheses. */
export interface GoalNode extends Span {
  readonly items: readonly Name[];
  /** Null if it is a mistake. */
  readonly weight: Decimal | null;
  readonly weightStart: number;
  readonly weightEnd: number;
}

export function isRule(kind: StatementKind): kind is RuleKind {
  return kind === "give" || kind === "forbid" || kind === "limit" || kind === "entitlement";
}

/** The statement's place in the document, without its comment. */
export function statementSpan({ start, statement }: Line): Span {
  return { start, end: start + statement.length };
}

export function goalsOf(statement: Statement): readonly GoalNode[] {
  return statement.goals;
}

/** The agent that the statement is about. */
export function agentOf(statement: Statement): Name | null {
  return statement.kind === "allocation" ? null : statement.subject;
}
