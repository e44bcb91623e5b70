// A search that can pause, so that several can take turns.
import type { Technique } from "../../core/techniques";

export interface Runner {
  readonly technique: Technique;
  /** Done so far. */
  readonly work: number;
  /** True once the incumbent is proven best, and false if `work` passes `most` first. A later call goes on from there. */
  run(most: number): boolean;
  /** Whether it has had as much work as is likely to pay. */
  isSpent(): boolean;
  /** The most by which the optimum's value exceeds the incumbent's. */
  room(): number;
}
