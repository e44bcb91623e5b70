// What a solve gives back, while it runs and when it ends.
import type { Allocation } from "./allocation";
import type { Rule } from "./rules";

export const ALGORITHMS = ["auto", "textbook"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** `memory-limit`: the textbook search's frontier is full. */
export type StopReason = "time-limit" | "cancelled" | "memory-limit";

export interface Solution {
  /** `good-enough`: the gap that was asked for is reached. `infeasible`: no allocation obeys the rules. */
  readonly status: "optimal" | "good-enough" | "infeasible" | StopReason;
  /** An item without a seats rule has no holder only if the rules leave it no taker. */
  readonly allocation: Allocation;
  /** False if there is no allocation, or the search stopped before it found one. The bundles are then empty. */
  readonly obeysRules: boolean;
  /** If infeasible: rules that cannot hold together, as few as were found. */
  readonly conflict?: readonly Rule[];
  /** How much higher the optimum's geometric mean could be; null while the number served is unproven. */
  readonly gap: number | null;
  /** While the number served is unproven: how many more agents the optimum could serve at most, if that is known. */
  readonly servedGap?: number;
  readonly stats: { readonly algorithm: Algorithm; readonly nodes: number; readonly milliseconds: number };
  /** Set if ties were broken by lot. */
  readonly seed?: number;
  /** Set if only envy-free allocations competed, so that `status` and `gap` are about those. */
  readonly amongEnvyFree?: boolean;
  /** What each of the solver's techniques did, for the benchmark. */
  readonly techniques?: Readonly<Record<string, TechniqueUse>>;
  /** Present if the textbook search was asked for it. */
  readonly trace?: Trace;
}

export interface TechniqueUse {
  calls: number;
  work: number;
  /** The calls that found a better allocation, or simplified or proved something. */
  wins: number;
}

/** The best allocation so far. */
export interface Progress {
  readonly served: number;
  /** Of the served agents' utilities, weighted by entitlement. */
  readonly geometricMean: number;
  readonly gap: number | null;
  readonly nodes: number;
  readonly milliseconds: number;
}

/** The first nodes of the textbook search. */
export interface Trace {
  /** In order of creation, the root first. All children of an expanded node are here, or none. */
  readonly nodes: readonly TraceNode[];
  /** The nodes taken from the frontier, in order. If the trace is whole, the last is the optimum. */
  readonly steps: readonly TraceStep[];
  /** How many nodes the search created in all; more than `nodes.length` if the trace is cut short. */
  readonly created: number;
  /** The number of nodes in the full tree, exactly. */
  readonly fullTree: string;
}

export interface TraceNode {
  /** An index into `nodes`; null for the root, as are `item` and `agent`. */
  readonly parent: number | null;
  readonly item: number | null;
  /** Who gets the item; `NOBODY` where the rules may leave it without a taker. */
  readonly agent: number | null;
  readonly g: TraceValue;
  readonly h: TraceValue;
  /** Dropped at once, since h was below the threshold. */
  readonly pruned: boolean;
}

export interface TraceStep {
  /** An index into `nodes`. */
  readonly node: number;
  /** The threshold after this node's children were looked at. */
  readonly threshold: TraceValue;
}

/** A `Welfare` with its numbers written out exactly. */
export interface TraceValue {
  readonly nash: string;
  readonly served: number;
  readonly servedProduct: string;
}
