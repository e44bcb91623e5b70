// Lets the search of conflicts race the engines that use an LP. Either may be a thousand times as quick as the other, but
// this one can guess the size of its tree. So it runs in their pauses, and only once its end is in sight.
import type { Context, Engine } from "../../core/context";
import type { Market } from "../../model/market";
import { ConflictSearch, fits } from "./conflict-search";

const MOST_BUNDLES = 3000;
const ROUNDS = 12;
/** The graph is not built before the other has had this much work for each pair of bundles. */
const WORK_A_PAIR = 100;
/** The first guess comes after this much of the other's work, and each further one after twice as much. */
const FIRST_GUESS = 3e7;
/** The part of that work that goes into a guess. */
const GUESSING = 0.04;
/**
 * It may take this many times the other's work so far. It proves the number served and the product at once, and with an LP
 * the second is by far the larger task.
 */
const ADVANTAGE = { serving: 30, product: 1 };
/** It may overrun its guess by this factor. */
const OVERRUN = 3;

export class ConflictRival {
  private search: ConflictSearch | undefined;
  private spent = 0;

  constructor(
    private readonly context: Context,
    private readonly market: Market,
  ) {}

  /** Runs a proof of the number served. True if it was broken off, since the incumbent is now proven best. */
  overtakes(task: () => void, advantage = ADVANTAGE.serving): boolean {
    const { budget, techniques } = this.context;
    const start = budget.work;
    let due = FIRST_GUESS;
    return budget.alongside(task, () => {
      const work = budget.work - start;
      if (work < due) return false;
      due = 2 * work;
      return techniques.isOn("conflict-search") && this.takesTurn(work, advantage);
    });
  }

  /** The engine, which ends early if this search proves the incumbent best. */
  racing(engine: Engine): Engine {
    let isProven = false;
    return {
      run: () => {
        isProven = this.overtakes(() => engine.run(), ADVANTAGE.product);
        this.search?.release();
        this.search = undefined;
      },
      room: () => (isProven ? 0 : engine.room()),
    };
  }

  /** `work` is the other's. True if this turn ended the search. */
  private takesTurn(work: number, advantage: number): boolean {
    const { context, market } = this;
    const graph = { bundles: Math.min(MOST_BUNDLES, Math.floor(Math.sqrt(work / WORK_A_PAIR))), rounds: ROUNDS };
    if (!this.search && !fits(context, graph)) return false;
    const turn = () => {
      const search = (this.search ??= ConflictSearch.open(context, market, graph));
      if (!search) return false;
      // A guess that was overrun is no longer believed.
      const needed = Math.max(search.estimate(GUESSING * work), OVERRUN * this.spent);
      if (needed > advantage * work) return false;
      this.spent += OVERRUN * needed;
      return search.run(OVERRUN * needed);
    };
    return context.techniques.use("conflict-search", turn) === true;
  }
}
