// What every technique works with while one independent part of a problem is being solved.
import type { Problem } from "../../auction/problem";
import type { Budget } from "./budget";
import type { Incumbent } from "./incumbent";
import type { Kernel } from "./kernel";
import type { Techniques } from "./techniques";

export interface Context {
  readonly problem: Problem;
  readonly incumbent: Incumbent;
  readonly budget: Budget;
  readonly techniques: Techniques;
  readonly kernel: () => Kernel;
}

/** A search for the best allocation of one part, once the incumbent serves as many agents as can be served. */
export interface Engine {
  /** Returns once the incumbent is proven best, or that no allocation obeys the rules. */
  run(): void;
  /** The most by which the optimum's value exceeds the incumbent's. */
  room(): number;
}
