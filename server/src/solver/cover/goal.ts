// What a search of a pool is after.
import type { Fraction } from "../model/fractions";

export interface CoverGoal {
  /** Only covers that lose no more than this matter. It may fall as covers are accepted. */
  allowance(): number;
  accept(bundles: readonly Fraction[]): void;
  /**
   * If covers that lose this much could at best tie with what is known, deals with them and returns true.
   * `search` tries them all within the given work, and says whether it finished.
   */
  settleTie(loss: number, search: (work: number) => boolean): boolean;
  /** Told when no cover within the allowance loses less than this. */
  raiseFloor?(loss: number): void;
  /** Whether such covers are given up unseen, as ties for which no work is left. */
  givesUp(loss: number): boolean;
}
