// All that is known about one version of a document. Every span here counts from the start of the text.
import type { Allocation } from "../auction/allocation";
import type { Decimal } from "../auction/decimal";
import type { Limit, Problem, Range } from "../auction/problem";
import type { Diagnostic } from "./diagnostic";
import type { LineIndex } from "./line-index";
import type { Span } from "./span";
import type { Line } from "./tree";

export interface Analysis {
  readonly text: string;
  readonly lineIndex: LineIndex;
  /** The syntax tree. */
  readonly lines: readonly Line[];
  /** False if reading stopped at a limit, or after a great many mistakes. */
  readonly complete: boolean;
  /** In document order, and capped. Errors are the last to be left out. */
  readonly diagnostics: readonly Diagnostic[];
  readonly hasErrors: boolean;
  /** Always well formed: what cannot be read or would make it ill formed is left out. */
  readonly problem: Problem;
  /** In the order of `problem.agents`. */
  readonly agents: readonly AgentSite[];
  /** In the order of `problem.items`. */
  readonly items: readonly ItemSite[];
  /** Each name's index. */
  readonly agentIndex: ReadonlyMap<string, number>;
  readonly itemIndex: ReadonlyMap<string, number>;
  /** Every goal without an error, as written: duplicates and zero weights too. In document order, as are the rest. */
  readonly goals: readonly GoalSite[];
  /** The rules that are in the problem. */
  readonly ruleLines: readonly RuleLine[];
  readonly allocations: readonly AllocationBlock[];
}

/** Spans the name on the agent's first line. */
export interface AgentSite extends Span {
  /** Where each of the agent's goals in the problem is first written. */
  readonly goals: readonly GoalSite[];
}

/** Spans the name in its declaration or, in a file without `items`, in its first goal. */
export interface ItemSite extends Span {
  readonly declared: boolean;
  /** Where each goal in the problem that needs the item is first written. */
  readonly goals: readonly GoalSite[];
}

/** Spans the cube and the weight. */
export interface GoalSite extends Span {
  readonly agent: number;
  /** Distinct items, ascending. */
  readonly cube: readonly number[];
  /** As written here. Of duplicates the problem has the sum, or within a choice the highest. */
  readonly weight: Decimal;
  /** An index into the agent's goals in the problem; null if the weight is 0. */
  readonly goal: number | null;
}

/** A statement that gives the problem one rule or many. Spans the statement. */
export type RuleLine = ItemsLine | LimitLine | SeatsLine | EntitlementLine;

export interface ItemsLine extends Span {
  readonly kind: "give" | "forbid";
  readonly agent: number;
  readonly items: readonly number[];
}

export interface LimitLine extends Span {
  readonly kind: "limit";
  /** Null in `limit *`. */
  readonly agent: number | null;
  /** The very object that is in the `limits` of the agents whom the line binds. Equal ones without `of` are one. */
  readonly limit: Limit;
}

export interface SeatsLine extends Span {
  readonly kind: "seats";
  /** Null in `seats *`. */
  readonly items: readonly number[] | null;
  /** The very object that is in the problem's `seats` for the items that the line binds. */
  readonly seats: Range;
}

export interface EntitlementLine extends Span {
  readonly kind: "entitlement";
  readonly agent: number;
  readonly entitlement: number;
}

/** Spans from the keyword to the end of the last assignment. */
export interface AllocationBlock extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  /** The statement `allocation NAME:`. */
  readonly header: Span;
  readonly assignments: readonly AssignmentSite[];
  /** Known even where the warning is past the cap on diagnostics. */
  readonly breaksRule: boolean;
  /** Made anew at each call, since a file may have very many blocks and very many agents. */
  bundles(): Allocation;
}

/** Spans the statement `Ann = {sofa, lamp}`. */
export interface AssignmentSite extends Span {
  readonly agent: number;
  readonly items: readonly number[];
}
