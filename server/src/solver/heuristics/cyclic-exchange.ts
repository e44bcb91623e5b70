// How long the cyclic exchange of kernel/heuristics goes on.
import type { Context } from "../core/context";
import { LEAST_FALL } from "../kernel/heuristics/trade";
import { agentsOf } from "../model/tape";
import type { Heuristic } from "./heuristic";

/**
 * The work for each goal that may pass without a gain. Where few agents are short of their best, the bound may be within
 * reach, and reaching it saves the whole proof.
 */
const PATIENCE = { far: 300, near: 30_000 };
const MOST_PATIENCE = 1e8;
const FEW_SHORT = 0.15;
/** No run takes more than this many times its patience. */
const MOST_WAITS = 5;

export interface PricesInput {
  /** By item. */
  readonly prices: Float64Array;
  /** By agent, the best profit at these prices. */
  readonly profits: readonly number[];
  /** For as long as this holds, the search goes on from a random move when no cycle is left. */
  readonly wantsMore: () => boolean;
}

export const cyclicExchange: Heuristic<PricesInput> = {
  name: "cyclic-exchange",
  prepare: (context) => ({
    isDue: () => context.incumbent.served === context.problem.agents.length,
    run: (input) => exchange(context, input),
  }),
};

function exchange(context: Context, { prices, profits, wantsMore }: PricesInput): void {
  const { incumbent, budget } = context;
  const kernel = context.kernel();
  const begun = budget.work;
  budget.spend(30 * incumbent.size);
  const search = new kernel.Exchange(agentsOf(context), prices, Float64Array.from(profits), incumbent.owners(), budget);
  for (let lastGain = begun, patience = PATIENCE.far * incumbent.size; ;) {
    if (search.shortCount <= FEW_SHORT * profits.length)
      patience = Math.min(MOST_PATIENCE, PATIENCE.near * incumbent.size);
    const end = Math.min(lastGain + patience, begun + MOST_WAITS * patience);
    if (budget.work >= end) break;
    search.step(end);
    if (search.value > incumbent.value + LEAST_FALL && incumbent.offerOwners(search.owners())) lastGain = budget.work;
    if (!wantsMore()) break;
  }
  kernel.release(search);
}
