// The Nash winner determination problem. Agents and items are indexes, in order of first mention.
import type { Decimal } from "./decimal";

export interface Problem {
  /** The items' names. */
  readonly items: readonly string[];
  readonly agents: readonly Agent[];
}

/** The rules never conflict: no item is given twice or both given and forbidden, and gifts fit in the limit. */
export interface Agent {
  readonly name: string;
  /** Distinct cubes with positive weights. */
  readonly goals: readonly Goal[];
  /** Items that the agent must get, ascending. */
  readonly given: readonly number[];
  /** Items that the agent must not get, ascending. */
  readonly forbidden: readonly number[];
  /** The most items that the agent may hold, spare and given ones included. */
  readonly limit: number | null;
  /** The power to which the agent's utility counts: a whole number from 1 to 1000. */
  readonly entitlement: number;
}

export interface Goal {
  /** Distinct items, ascending, all needed. The empty cube is always satisfied. */
  readonly cube: readonly number[];
  readonly weight: Decimal;
}

/** The rules of an agent about whom none is stated. */
export const NO_RULES = { given: [], forbidden: [], limit: null, entitlement: 1 } as const;

export const LIMITS = {
  bytes: 20 * 1024 * 1024,
  agents: 2_000,
  items: 10_000,
  goals: 500_000,
  entitlement: 1_000,
} as const;

/** The least scale at which every goal's weight is a whole number of units, as the weights are written. */
export function finestScale(goals: readonly Goal[]): number {
  return goals.reduce((finest, { weight }) => Math.max(finest, weight.scale), 0);
}
