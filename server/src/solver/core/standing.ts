// What the two algorithms have in common. Both work on values: sums of entitlement times the log of utility.
import type { Allocation } from "../../auction/allocation";
import type { Problem } from "../../auction/problem";
import type { Trace } from "../../auction/solution";

export interface Search {
  /** Returns once the best allocation is proven, or that there is none, and throws `Stopped` otherwise. */
  run(): void;
  /** The best so far. It obeys the rules, and may leave items open. */
  allocation(): Allocation | undefined;
  standing(): Standing;
  trace?(): Trace | undefined;
}

export interface Score {
  /** -1 without an allocation. */
  readonly served: number;
  readonly value: number;
}

/** How good the best allocation so far is, and how much better the optimum could be. */
export interface Standing extends Score {
  /** The sum of the served agents' entitlements. */
  readonly entitlements: number;
  /** The most by which the optimum's value exceeds `value`; null if the optimum might serve more agents. */
  readonly room: number | null;
  /** Without a room: how many more agents the optimum might serve, if the search can tell. */
  readonly servedGap?: number;
}

/** By what part the product could be higher, for each unit of entitlement. */
export function productGap({ room, entitlements }: Standing): number | null {
  return room ? Math.min(Math.expm1(room / entitlements), Number.MAX_VALUE) : room;
}

/**
 * By what part the optimum's geometric mean could be higher. It serves as many agents, but they may be others, so its
 * value is spread over a sum of entitlements that lies between that of the least and that of the most entitled.
 */
export function meanGap({ agents }: Problem): (standing: Standing) => number | null {
  const ascending = Float64Array.from(
    agents.filter(({ goals }) => goals.length > 0),
    ({ entitlement }) => entitlement,
  ).sort();
  const totals = [0];
  ascending.forEach((entitlement, rank) => totals.push(totals[rank] + entitlement));
  return (standing) => {
    const { served, value, entitlements, room } = standing;
    const least = totals[served];
    const most = totals[ascending.length] - totals[ascending.length - served];
    if (!room || least === most) return productGap(standing);
    const highest = Math.max((value + room) / least, (value + room) / most);
    return Math.min(Math.expm1(highest - value / entitlements), Number.MAX_VALUE);
  };
}
