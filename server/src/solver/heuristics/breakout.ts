// Looks for a good cover in a pool by the breakout method of kernel/heuristics.
import type { CoverGoal } from "../cover/goal";
import type { Pool } from "../kernel/cover/pool";
import { type Fraction, fractionsOf } from "../model/fractions";
import type { Heuristic } from "./heuristic";

export interface PoolInput {
  readonly pool: Pool;
  /** A typical loss. */
  readonly scale: number;
  readonly goal: Pick<CoverGoal, "allowance" | "accept">;
  readonly work: number;
  /** Gets the bundles that came nearest to a good cover, if one is still wanted. */
  readonly repair: (bundles: readonly Fraction[]) => void;
}

export const breakout: Heuristic<PoolInput> = {
  name: "breakout",
  prepare: ({ budget, kernel }) => ({
    run({ pool, scale, goal, work, repair }) {
      const search = new (kernel().Breakout)(pool, scale, budget);
      const end = budget.work + work;
      while (goal.allowance() >= 0 && search.next(goal.allowance(), end)) goal.accept(fractionsOf(search.bundles()));
      if (goal.allowance() >= 0) repair(fractionsOf(search.nearestBundles()));
      kernel().release(search);
    },
  }),
};
