// The syntax tree: one statement for each line that holds more than a comment.
// Spans inside a statement count from the statement's start, so that it can be reused when an edit moves its line.
import type { Decimal } from "../auction/decimal";
import type { Range } from "../auction/problem";
import type { Diagnostic } from "./diagnostic";
import { RULE_KEYWORDS } from "./keywords";
import type { Span } from "./span";

/** A statement's place in the document: from its first token to the end of its line. */
export interface Line<Kind extends Statement = Statement> extends Span {
  readonly statement: Kind;
}

/** A line with mistakes fills in as much as could be read, and has null for the rest. */
export type Statement =
  AgentStatement | GoalsStatement | ItemsStatement | AllocationStatement | AssignmentStatement | RuleStatement;

export type RuleStatement = GiveOrForbidStatement | LimitStatement | SeatsStatement | EntitlementStatement;

export type StatementKind = Statement["kind"];

interface Written {
  /** Up to the end of the last token, so without a comment. */
  readonly length: number;
  /** Names in the parts of the line that could not be read. They are most likely items. */
  readonly strays: readonly Name[];
  readonly mistakes: readonly Diagnostic[];
}

/** `agent Ann: sofa : 2` */
export interface AgentStatement extends Written {
  readonly kind: "agent";
  readonly agent: Name | null;
  readonly goals: readonly GoalNode[];
}

/** `sofa : 2`, under an agent line */
export interface GoalsStatement extends Written {
  readonly kind: "goals";
  readonly goals: readonly GoalNode[];
}

/** `items sofa, lamp` */
export interface ItemsStatement extends Written {
  readonly kind: "items";
  readonly items: readonly Name[];
}

/** `allocation today:` */
export interface AllocationStatement extends Written {
  readonly kind: "allocation";
  readonly name: Name | null;
}

/** `Ann = {sofa}`, under an allocation line */
export interface AssignmentStatement extends Written {
  readonly kind: "assignment";
  readonly agent: Name | null;
  readonly items: readonly Name[];
}

/** `give Ann: sofa` */
export interface GiveOrForbidStatement extends Written {
  readonly kind: "give" | "forbid";
  readonly agent: Name | null;
  readonly items: readonly Name[];
}

/** `limit Ann: 3`, `limit *: 1 of sofa, bed` */
export interface LimitStatement extends Written {
  readonly kind: "limit";
  readonly agent: Name | typeof EVERY | null;
  readonly amount: Amount | null;
  /** Null for the whole bundle. */
  readonly items: readonly Name[] | null;
}

/** `seats drama, choir: 4 to 8` */
export interface SeatsStatement extends Written {
  readonly kind: "seats";
  readonly items: readonly Name[] | typeof EVERY;
  readonly amount: Amount | null;
}

/** `entitlement Ann: 2` */
export interface EntitlementStatement extends Written {
  readonly kind: "entitlement";
  readonly agent: Name | null;
  readonly entitlement: (Span & { readonly value: number }) | null;
}

export const EVERY = "*";

export interface Name extends Span {
  /** Without quotes and escapes, in NFC. */
  readonly name: string;
}

/** `3`, `2 to 4`, `exactly 3` or `at least 2` */
export interface Amount extends Span, Range {}

/** `cube : weight`, or `(cube, weight)` with its parentheses. */
export interface GoalNode extends Span {
  /** Whether a `|` joins it to the goal before, which may be on a line above. */
  readonly isAlternative: boolean;
  readonly items: readonly Name[];
  /** Null if it is a mistake. */
  readonly weight: Decimal | null;
  readonly weightStart: number;
  readonly weightEnd: number;
}

export const NONE: readonly never[] = [];

export function isRule(statement: Statement): statement is RuleStatement {
  return (RULE_KEYWORDS as readonly string[]).includes(statement.kind);
}

/** Narrows a line by its statement's kind. */
export function isKind<Kind extends StatementKind>(
  line: Line,
  kind: Kind,
): line is Line<Statement & { readonly kind: Kind }> {
  return line.statement.kind === kind;
}

export function goalsOf(statement: Statement): readonly GoalNode[] {
  return "goals" in statement ? statement.goals : NONE;
}

/** The agent that the statement names. */
export function agentOf(statement: Statement): Name | null {
  return "agent" in statement && statement.agent !== EVERY ? statement.agent : null;
}

/** The items that the statement lists. */
export function listOf(statement: Statement): readonly Name[] {
  return "items" in statement && statement.items !== EVERY ? (statement.items ?? NONE) : NONE;
}

/** The statement's place in the document, without its comment. */
export function statementSpan({ start, statement }: Line): Span {
  return { start, end: start + statement.length };
}

export function hasSyntaxMistake({ mistakes }: Statement): boolean {
  return mistakes.length > 0 && mistakes.some(({ code }) => code === "syntax");
}

/** Past so many on a line, they are not searched for each of its names. */
const MOST_MISTAKES_SEARCHED = 100;

/** Whether a part of the statement has a mistake in it, and so is only a guess. */
export function isMistaken(part: Span, { mistakes }: Statement): boolean {
  return (
    mistakes.length <= MOST_MISTAKES_SEARCHED && mistakes.some(({ start, end }) => start < part.end && part.start < end)
  );
}
