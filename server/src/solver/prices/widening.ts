// Closes the gap between the bound and the incumbent from the top: searches all allocations within a margin of the
// bound, and widens the margin until it reaches the incumbent. Narrow margins have few bundles, and prune hard.
import { Breakout } from "../heuristics/breakout";
import type { Pool, Quest } from "../pool/pool";
import { searchPool } from "../pool/pool-search";
import { allocationOf, listBundles } from "./market-pool";
import type { Relaxation } from "./relaxation";
import type { Target } from "./target";

/** Each margin should take about this many times the work of the one before. */
const GROWTH = 5;
/** A margin this close to the whole gap is stretched to it. */
const STRETCH = 1.4;
/** Guessing gets half as much work as was done since it last ran, if that is at least this, and at most this a column. */
const LEAST_GUESS = 6e6;
const MOST_GUESS = 10_000;

/** Tokens are worth their cost once a margin takes this much work, and about as much as the prices took. */
const WORK_FOR_TOKENS = 2e7;

export interface Widening {
  /** A list of bundles may take this many times the work done before it. */
  readonly patience: number;
  /** The work that went into the bound. */
  readonly work: number;
  /** Told whenever everything that beats the incumbent is known to be below a value. */
  lower(ceiling: number): void;
}

interface Stage {
  readonly margin: number;
  readonly size: number;
  readonly work: number;
}

/** False if the bundles became too many before the gap was closed. All above `searched` has been already. */
export function widen(relaxation: Relaxation, target: Target, plan: Widening, searched = Infinity): boolean {
  const { pricing, bound, master } = relaxation;
  const { watch, market } = pricing;
  const gap = () => bound.value - target.least();
  const accept = (pool: Pool, cover: readonly number[]) => {
    watch.spend(15 * target.incumbent.size);
    target.incumbent.offer(allocationOf(market, pool, cover));
  };
  const within = (margin: number): Quest => ({
    allowance: () => Math.min(margin, gap()),
    accept,
    settleTie: (loss, search) => target.settleTie(bound.value - loss, search),
    givesUp: (loss) => target.givesUp(bound.value - loss),
  });
  const anyGain = { allowance: () => (target.isTie(bound.value) ? -1 : 0.999 * gap()), accept };

  const origin = watch.work - plan.work;
  let lastGuess = origin;
  let last: Stage | undefined;
  for (
    let margin = Math.max(master.nearMargin(), 1.3 * (bound.value - searched), Math.min(1e-6, gap() / 16));
    gap() >= 0 && !target.givesUp(bound.value);
  ) {
    if (STRETCH * margin >= gap()) margin = gap();
    let start = watch.work;
    // A list that only tells a tie from a proof gets about as long as a few rounds of pricing took.
    const credit = 1e5 + (start - origin) / (target.isTie(bound.value) ? 15 : 1);
    const pool = listBundles(pricing, bound, margin, plan.patience * credit);
    if (!pool) return target.settleTie(bound.value, () => false);
    const { size } = pool;

    const guessWork = (watch.work - lastGuess) / 2;
    if (guessWork >= LEAST_GUESS) {
      start -= watch.work;
      new Breakout(pool, margin, watch).run(anyGain, Math.min(guessWork, MOST_GUESS * size));
      lastGuess = watch.work;
      start += watch.work;
    }
    if (gap() >= 0) searchPool(pool, within(margin), watch);
    if (margin >= gap()) break;
    plan.lower(bound.value - margin);

    const stage = { margin, size, work: watch.work - start };
    if (searched === Infinity && stage.work > Math.max(WORK_FOR_TOKENS, 0.7 * plan.work)) {
      relaxation.strengthen();
      return widen(relaxation, target, { ...plan, work: watch.work - origin }, bound.value - margin);
    }
    margin = Math.max(nextMargin(stage, last), gap() / 256);
    last = stage;
  }
  return true;
}

/** Work grows about as a power of the margin, and the power itself grows. */
function nextMargin(stage: Stage, last: Stage | undefined): number {
  if (!last) return 2 * stage.margin;
  const power =
    Math.log(Math.max(stage.work / last.work, stage.size / last.size)) / Math.log(stage.margin / last.margin);
  if (stage.size < 1.1 * last.size && power < 0.5) return 8 * stage.margin;
  return stage.margin * Math.min(2, Math.max(1.2, GROWTH ** (1 / Math.max(1, power + 1))));
}
