// The Nash winner determination problem. Agents and items are indexes, in order of first mention.
import type { Decimal } from "./decimal";

export interface Problem {
  /** The items' names. */
  readonly items: readonly string[];
  /** By item, how many different agents hold it. Null for an item without a seats rule: one holder at most. */
  readonly seats: readonly (Range | null)[];
  readonly agents: readonly Agent[];
}

/** No item is both given and forbidden, or given to more agents than it has seats. */
export interface Agent {
  readonly name: string;
  /** Weights are positive. A cube occurs once among the goals that stand alone, and once in each choice. */
  readonly goals: readonly Goal[];
  /** Items that the agent must get, ascending. */
  readonly given: readonly number[];
  /** Items that the agent must not get, ascending. */
  readonly forbidden: readonly number[];
  /** All hold together. One stated for every agent is the same object in each agent's list. */
  readonly limits: readonly Limit[];
  /** The power to which the agent's utility counts: a whole number from 1 to 1000. */
  readonly entitlement: number;
}

export interface Goal {
  /** Distinct items, ascending, all needed. The empty cube is always satisfied. */
  readonly cube: readonly number[];
  readonly weight: Decimal;
  /** An agent's goals with the same number, from 0, are alternatives: only the heaviest one that is met counts. */
  readonly choice?: number;
}

/** Both ends are included. `most` is Infinity for `at least`. */
export interface Range {
  readonly least: number;
  readonly most: number;
}

/** How many items an agent holds, spare and given ones included. */
export interface Limit extends Range {
  /** The items that count, ascending; null for the whole bundle. */
  readonly items: readonly number[] | null;
}

/** The rules of an agent about whom none is stated. */
export const NO_RULES = { given: [], forbidden: [], limits: [], entitlement: 1 } as const;

export const LIMITS = {
  bytes: 20 * 1024 * 1024,
  agents: 10_000,
  items: 10_000,
  goals: 1_000_000,
  filledSeats: 1_000_000,
  entitlement: 1_000,
} as const;

/** The least scale at which every goal's weight is a whole number of units, as the weights are written. */
export function finestScale(goals: readonly Goal[]): number {
  return goals.reduce((finest, { weight }) => Math.max(finest, weight.scale), 0);
}
