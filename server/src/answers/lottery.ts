// Breaks ties by lot. The draw depends on the seed and on the problem, and not on the order of anything in the file.
import { union } from "../auction/allocation";
import type { Problem } from "../auction/problem";
import { Random } from "../auction/random";
import type { Solution } from "../auction/solution";
import type { SolveHost } from "../solver/request";
import { findEnvyFree } from "./envy-free/envy-free";
import { Inquiry } from "./inquiry";
import { neededItems } from "./pins";
import { shuffle, sortedBy } from "./shuffle";
import { listOptima, outcomeKey } from "./ties";

/** Listing the optima takes a solve for each item of each, so it is kept to a household's problem, and to this many. */
const LISTED = { mostGoals: 500, mostOptima: 24 };

export interface LotterySettings {
  readonly timeLimit: number;
  /** A whole number below 2³². */
  readonly seed: number;
  readonly gap?: number;
  /** Draws among the best envy-free allocations instead. */
  readonly envyFree?: boolean;
}

export function drawLots(problem: Problem, settings: LotterySettings, host: SolveHost): Solution {
  const { timeLimit, gap } = settings;
  const inquiry = new Inquiry(timeLimit, host);
  const random = new Random(settings.seed);
  const shuffled = shuffle(problem, random);
  const drawn = settings.envyFree
    ? findEnvyFree(shuffled.problem, { timeLimit, gap }, host).envyFree
    : drawOptimum(shuffled.problem, inquiry.solve(shuffled.problem, { gap }), random, inquiry);
  // The rules at fault are wanted as the file has them.
  if (drawn.conflict) return inquiry.solve(problem);
  return { ...drawn, seed: settings.seed, allocation: shuffled.restore(drawn.allocation) };
}

/** With all optima listed, each has the same chance, and it does not matter which the solver came upon. */
function drawOptimum(problem: Problem, first: Solution, random: Random, inquiry: Inquiry): Solution {
  const goalCount = problem.agents.reduce((count, { goals }) => count + goals.length, 0);
  if (first.status !== "optimal" || goalCount > LISTED.mostGoals) return first;
  const { optima, stop } = listOptima(problem, first.allocation, LISTED.mostOptima + 1, inquiry);
  if (stop === "time-limit" || stop === "cancelled") return { ...first, status: stop, stats: inquiry.stats() };
  // Where they cannot all be listed, the shuffle has made the draw.
  if (stop || optima.length > LISTED.mostOptima) return { ...first, stats: inquiry.stats() };

  const sorted = sortedBy(optima, (optimum) => outcomeKey(problem, optimum));
  const needed = neededItems(problem, sorted[random.between(0, sorted.length - 1)]);
  // The spare items are given out afresh, so that their places owe nothing to the way in which it was found.
  const agents = problem.agents.map((agent, index) => ({
    ...agent,
    goals: [],
    given: union(agent.given, needed[index]),
  }));
  const { status, allocation, obeysRules } = inquiry.probe({ ...problem, agents }, {});
  return { ...first, status, allocation: obeysRules ? allocation : first.allocation, stats: inquiry.stats() };
}
