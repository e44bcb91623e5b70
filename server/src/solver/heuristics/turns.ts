// A first allocation: the agents take turns, each completing the goal that gives it the most for each item that it lacks.
import { emptyAllocation, seatsOf } from "../../auction/allocation";
import { fitsLimits, mostItems } from "../../auction/rules";
import { offerFilled } from "../completion/minimums";
import type { Context } from "../core/context";
import type { Heuristic } from "./heuristic";

/** A turn looks at all of an agent's goals, so with long bundles other heuristics are the quicker way to finish. */
const MOST_ROUNDS = 10;

export const turns: Heuristic<undefined> = {
  name: "turns",
  prepare: (context) => ({ run: () => takeTurns(context) }),
};

/** Offers the result to the incumbent, also when the search is stopped on the way. */
function takeTurns(context: Context): void {
  const { problem, incumbent, budget } = context;
  const bundles = emptyAllocation(problem);
  const seatsLeft = problem.items.map((_, item) => seatsOf(problem, item).most);
  const isHeld = new Uint8Array(problem.items.length);

  /** Infinite if one of them is full. */
  const lackingItems = (cube: readonly number[]) => {
    let lacking = 0;
    for (let index = 0; index < cube.length; index++) {
      if (isHeld[cube[index]]) continue;
      if (seatsLeft[cube[index]] === 0) return Infinity;
      lacking++;
    }
    return lacking;
  };
  const joined = (bundle: readonly number[], cube: readonly number[]) =>
    bundle.concat(cube.filter((item) => !isHeld[item])).sort((a, b) => a - b);

  /** The bundle after the agent's turn, if it can meet a further goal. */
  const turn = (agent: number): number[] | undefined => {
    const { goals, limits } = problem.agents[agent];
    const [bundle, weights] = [bundles[agent], incumbent.weights[agent]];
    const places = mostItems(problem.agents[agent]) - bundle.length;
    if (places === 0) return undefined;
    const bestMet: number[] = [];
    const options: { cube: readonly number[]; rate: number }[] = [];
    goals.forEach(({ cube, choice }, goal) => {
      if (choice !== undefined && lackingItems(cube) === 0)
        bestMet[choice] = Math.max(bestMet[choice] ?? 0, weights[goal]);
    });
    const mayClash = limits.some(({ items }) => items);
    for (let goal = 0; goal < goals.length; goal++) {
      const { cube, choice } = goals[goal];
      const lacking = lackingItems(cube);
      const rate = (weights[goal] - (choice === undefined ? 0 : (bestMet[choice] ?? 0))) / (lacking * lacking);
      if (lacking === 0 || lacking > places || rate <= 0) continue;
      if (mayClash || options.length === 0) options.push({ cube, rate });
      else if (rate > options[0].rate) options[0] = { cube, rate };
    }
    for (const { cube } of options.sort((a, b) => b.rate - a.rate)) {
      const next = joined(bundle, cube);
      if (!mayClash || fitsLimits(limits, next)) return next;
    }
    return undefined;
  };

  try {
    for (let round = 0, active = [...bundles.keys()]; active.length > 0 && round < MOST_ROUNDS; round++) {
      active = active.filter((agent) => {
        for (const item of bundles[agent]) isHeld[item] = 1;
        const next = turn(agent);
        bundles[agent] = next ?? bundles[agent];
        for (const item of bundles[agent]) {
          if (!isHeld[item]) seatsLeft[item]--;
          isHeld[item] = 0;
        }
        return next;
      });
      budget.spend(3 * incumbent.size);
    }
  } finally {
    offerFilled(context, bundles);
  }
}
