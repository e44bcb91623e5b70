// What a search or a report may be told.
import type { Algorithm, Progress } from "../auction/solution";

export interface SearchOptions {
  /** In seconds: 60 by default, 0 for none. */
  timeLimit?: number;
  /** Aborting does not reject: the result has the status `cancelled` and the best allocation so far. */
  signal?: AbortSignal;
  /** Called with the first allocation, then at most ten times a second. */
  onProgress?: (progress: Progress) => void;
}

export interface SolveOptions extends SearchOptions {
  /** `auto` by default. */
  algorithm?: Algorithm;
  /** Stops, as `good-enough`, once the gap is this small: 0.01 for 1%. By default only a proof ends the search. */
  gap?: number;
  /** A seed by which ties are broken by lot. One seed gives one allocation. */
  lottery?: number;
  /** The best among the allocations in which nobody envies anybody; `infeasible` if there is none. */
  envyFree?: boolean;
}

export interface TiesOptions extends SearchOptions {
  /** The most optima to list: 5 by default. */
  count?: number;
}

export interface ReportOptions {
  /** The name of the one agent that the page is for. It then shows nobody else's values. */
  for?: string;
  /** What is being divided, such as "Grandmother's house". */
  title?: string;
  /** A symbol or code for each amount. By default, the one that the table or the goal base states. */
  currency?: string;
}
