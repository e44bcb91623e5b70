// Which heuristics run at which moment of the search.
import type { Context } from "../core/context";
import type { Owners } from "../core/incumbent";
import { annealing } from "./annealing";
import { breakout, type PoolInput } from "./breakout";
import { cyclicExchange, type PricesInput } from "./cyclic-exchange";
import type { Heuristic, Prepared } from "./heuristic";
import { localSearch } from "./local-search";
import { packing, packingAgain } from "./packing";
import { rounding, type Wish } from "./rounding";
import { turns } from "./turns";

/** The moments, and what the search hands over at each. */
interface Moments {
  /** Before any bound. */
  start: undefined;
  /** Before the number served is proven, with the fewest agents that can go without. */
  serving: number;
  /** With an allocation that may be worth improving, such as a rounded LP solution. */
  candidate: Owners;
  /** With an LP's solution where items have seats. */
  fractions: readonly Wish[];
  /** With good prices for the whole problem. */
  prices: PricesInput;
  /** Between two margins of the enumeration. */
  pool: PoolInput;
  /** Wherever a search calls `Budget.checkpoint`. */
  checkpoint: undefined;
}

const SCHEDULE: { readonly [Moment in keyof Moments]: readonly Heuristic<Moments[Moment]>[] } = {
  start: [turns],
  serving: [packing],
  candidate: [localSearch],
  fractions: [rounding],
  prices: [cyclicExchange],
  pool: [breakout],
  checkpoint: [annealing, packingAgain],
};

export class Schedule {
  private readonly prepared: { [Moment in keyof Moments]?: Prepared<Moments[Moment]>[] } = {};

  constructor(private readonly context: Context) {}

  /** A heuristic wins if the incumbent improves while it runs. */
  run<Moment extends keyof Moments>(moment: Moment, input: Moments[Moment]): void {
    const { context } = this;
    const { techniques, incumbent, budget } = context;
    const prepared: Prepared<Moments[Moment]>[] = (this.prepared[moment] ??= []);
    SCHEDULE[moment].forEach((heuristic, index) => {
      if (!techniques.isOn(heuristic.name)) return;
      const own = (prepared[index] ??= heuristic.prepare(context));
      if (own.isDue?.() === false) return;
      const before = incumbent.allocation;
      const run = () =>
        void techniques.use(
          heuristic.name,
          () => own.run(input),
          () => incumbent.allocation !== before,
        );
      if (moment === "checkpoint") budget.aside(run);
      else run();
    });
  }
}
