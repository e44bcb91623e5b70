// What the questions that follow a result give back.
import type { Allocation } from "./allocation";
import type { Solution } from "./solution";

export interface WhatIfAnswer {
  readonly before: Solution;
  /** Of the problem with the further rules. */
  readonly after: Solution;
}

export interface TiesAnswer {
  /** The problem's result, which is the first optimum if it is proven. */
  readonly first: Solution;
  readonly others: readonly Allocation[];
  /** Whether there are optima beyond these; null if the search stopped first. */
  readonly hasMore: boolean | null;
  /** How the search for them ended. */
  readonly status: Solution["status"];
}

export interface EnvyFreeAnswer {
  /** The best allocation if envy is allowed. */
  readonly optimum: Solution;
  /** `infeasible` if no allocation is envy-free, and `memory-limit` if the problem is too large for the search. */
  readonly envyFree: Solution;
}

/** How many optima are listed unless another number is asked for, and the most that may be. */
export const TIES = { listed: 5, most: 1000 } as const;
