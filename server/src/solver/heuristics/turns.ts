// A first allocation: the agents take turns, each completing the goal that gives it the most for each item that it lacks.
import { type Bundle, emptyAllocation, seatsOf, union } from "../../auction/allocation";
import type { Limit } from "../../auction/problem";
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
  const bundles: Bundle[] = emptyAllocation(problem);
  const chooses = context.techniques.traits.has("alternatives");
  const seatsLeft = problem.items.map((_, item) => seatsOf(problem, item).most);
  const isHeld = new Uint8Array(problem.items.length);

  /** By item, the last turn in which a full group ruled it out. */
  const clashedAt = new Int32Array(problem.items.length);
  let turnCount = 0;

  /** Infinite if one of them is full or clashes. */
  const lackingItems = (cube: readonly number[]) => {
    let lacking = 0;
    for (let index = 0; index < cube.length; index++) {
      if (isHeld[cube[index]]) continue;
      if (seatsLeft[cube[index]] === 0 || clashedAt[cube[index]] === turnCount) return Infinity;
      lacking++;
    }
    return lacking;
  };
  const markClashes = ({ items, most }: Limit) => {
    let held = 0;
    for (let index = 0; items && index < items.length; index++) held += isHeld[items[index]];
    for (let index = 0; items && held === most && index < items.length; index++) clashedAt[items[index]] = turnCount;
  };

  /** The bundle after the agent's turn, if it can meet a further goal. */
  const turn = (agent: number): Bundle | undefined => {
    const { goals, limits } = problem.agents[agent];
    const bundle = bundles[agent];
    const weights = incumbent.weights[agent];
    const places = mostItems(problem.agents[agent]) - bundle.length;
    if (places === 0) return undefined;
    turnCount++;
    if (bundle.length > 0) limits.forEach(markClashes);
    const bestMet: number[] = [];
    for (let goal = 0; chooses && goal < goals.length; goal++) {
      const { cube, choice } = goals[goal];
      if (choice !== undefined && lackingItems(cube) === 0)
        bestMet[choice] = Math.max(bestMet[choice] ?? 0, weights[goal]);
    }
    let best: Bundle | undefined;
    let bestRate = 0;
    for (let goal = 0; goal < goals.length; goal++) {
      const { cube, choice } = goals[goal];
      const lacking = lackingItems(cube);
      const rate = (weights[goal] - (choice === undefined ? 0 : (bestMet[choice] ?? 0))) / (lacking * lacking);
      if (lacking === 0 || lacking > places || rate <= bestRate) continue;
      if (lacking > 1 && limits.length > 0 && !fitsLimits(limits, union(bundle, cube))) continue;
      best = cube;
      bestRate = rate;
    }
    return best && union(bundle, best);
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
