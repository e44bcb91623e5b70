// Serves many agents with one goal each, by tabu search: takes the goal that gains most over those that it clashes with,
// even at a loss, and bars the goals that it pushed out from coming straight back.
import { NOBODY } from "../../auction/allocation";
import type { Context } from "../core/context";
import { scatter } from "../core/numbers";
import type { Heuristic } from "./heuristic";
import { Interludes } from "./interludes";

/** The most work of the run before the proof, and that of the first run which interrupts it. */
const FIRST_RUN = 3e6;
const FIRST_INTERLUDE = 1e7;
/** A goal is worth 1, and this much for the logarithm of its weight: serving comes first, but not blindly. */
const PREFERENCE = 0.1;
/** A goal that was pushed out is barred for up to this many steps. */
const TENURE = 10;
const STEPS_BETWEEN_KICKS = 100;

interface Option {
  readonly agent: number;
  /** Its items, and after the items one row for its agent. */
  readonly rows: readonly number[];
  readonly value: number;
  readonly worth: number;
  /** The worth of the chosen options that it clashes with, itself included. */
  clash: number;
  barredUntil: number;
  lastSeen: number;
}

export const packing: Heuristic<number> = {
  name: "packing",
  prepare: (context) => ({
    run(leastUnserved) {
      // The proof takes exponentially longer with more agents, so the guess gets steeply more work too.
      const work = (context.incumbent.size * context.problem.agents.length ** 5) / 400;
      packGoals(context, leastUnserved, Math.min(FIRST_RUN, work));
    },
  }),
};

export const packingAgain: Heuristic<undefined> = {
  name: "packing",
  prepare(context) {
    const { problem, incumbent, techniques } = context;
    const interludes = new Interludes(context, FIRST_INTERLUDE);
    return {
      isDue: () => interludes.isDue() && techniques.traits.has("cubes") && incumbent.served < problem.agents.length,
      run: () => interludes.run((work) => packGoals(context, 0, work)),
    };
  },
};

/** Ends early once no more than `leastUnserved` agents go without. */
function packGoals({ problem, incumbent, budget }: Context, leastUnserved: number, work: number): void {
  const { agents, items } = problem;
  const needy = [...agents.keys()].filter((agent) => agents[agent].goals.every(({ cube }) => cube.length > 0));
  const usual = incumbent.value / Math.max(1, incumbent.entitlements);
  const options = needy.flatMap((agent) =>
    agents[agent].goals.map(({ cube }, goal): Option => {
      const logarithm = Math.log(incumbent.weights[agent][goal]);
      const worth = 1 + Math.max(-0.4, Math.min(0.4, PREFERENCE * (logarithm - usual)));
      const value = agents[agent].entitlement * logarithm;
      return { agent, rows: [...cube, items.length + agent], value, worth, clash: 0, barredUntil: 0, lastSeen: 0 };
    }),
  );
  const optionsAt = Array.from({ length: items.length + agents.length }, (): Option[] => []);
  for (const option of options) for (const row of option.rows) optionsAt[row].push(option);
  const holders = optionsAt.map((): Option | undefined => undefined);
  let count = 0;
  let value = 0;
  let visit = 0;

  const toggle = (option: Option, sign: 1 | -1) => {
    count += sign;
    value += sign * option.value;
    visit++;
    for (const row of option.rows) {
      holders[row] = sign > 0 ? option : undefined;
      for (const other of optionsAt[row]) {
        if (other.lastSeen !== visit) other.clash += sign * option.worth;
        other.lastSeen = visit;
      }
      budget.spend(2 * optionsAt[row].length);
    }
  };

  const end = budget.work + work;
  // Each run kicks in its own way.
  const seed = budget.work % 2 ** 20;
  for (
    let step = 1, mostCount = 0, mostValue = 0;
    budget.work < end && needy.length - mostCount > leastUnserved;
    step++
  ) {
    budget.spend(options.length + 20);
    // Every so often a goal is forced in, to leave the neighbourhood.
    const next =
      step % STEPS_BETWEEN_KICKS === 0
        ? options[Math.floor(scatter(seed + step) * options.length)]
        : bestOption(options, step);
    if (!next) continue;
    for (const row of next.rows) {
      const pushed = holders[row];
      if (!pushed) continue;
      toggle(pushed, -1);
      pushed.barredUntil = step + 2 + Math.floor(TENURE * scatter(visit));
    }
    toggle(next, 1);
    next.barredUntil = 2 ** 30;
    if (count < mostCount || (count === mostCount && value <= mostValue + 1e-9)) continue;
    [mostCount, mostValue] = [count, value];
    if (count - needy.length < incumbent.served - agents.length) continue;
    budget.spend(5 * incumbent.size);
    incumbent.offerOwners(items.map((_, item) => holders[item]?.agent ?? NOBODY));
  }
}

function bestOption(options: readonly Option[], step: number): Option | undefined {
  let best: Option | undefined;
  let bestGain = -Infinity;
  for (const option of options) {
    if (option.worth - option.clash <= bestGain || option.barredUntil > step) continue;
    best = option;
    bestGain = option.worth - option.clash;
  }
  return best;
}
