// What the two algorithms have in common. Both work on values: sums of entitlement times the log of utility.
import type { Allocation } from "../auction/owners";
import type { Trace } from "../auction/solution";

export interface Search {
  /** Returns once the best allocation is proven, and throws `Stopped` otherwise. */
  run(): void;
  /** The best so far. It obeys the rules, and may leave items open. */
  allocation(): Allocation;
  standing(): Standing;
  trace?(): Trace | undefined;
}

/** How good the best allocation so far is, and how much better the optimum could be. */
export interface Standing {
  readonly served: number;
  readonly value: number;
  /** The sum of the served agents' entitlements. */
  readonly shares: number;
  /** The most by which the optimum's value exceeds `value`; null if the optimum might serve more agents. */
  readonly room: number | null;
}

export function gapOf({ room, shares }: Standing): number | null {
  if (room === null || room === 0) return room;
  return Math.min(Math.expm1(room / shares), Number.MAX_VALUE);
}
