// A few people dividing single items usually takes less time to solve than to hand to another thread and back.
import { totalEntitlement } from "../auction/fairness";
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import { generate } from "../formats/generate";
import { suitsItemSearch } from "../solver/prices/item-search";
import type { SolveSettings } from "../solver/request";
import { solveHere } from "./solve-here";

/** The solver asks whether to stop after each fixed amount of work, so this bounds how long the calling thread is held. */
const MOST_LOOKS = 3;
/** Entitlements are exponents, and with large ones a single exact comparison takes too long. */
const MOST_SHARES = 100;
const LESSONS = 20;

/** Undefined if the problem needs a thread after all. The search is deterministic, so the answer is the same there. */
export function solveAtOnce(problem: Problem, settings: SolveSettings): Solution | undefined {
  if (settings.algorithm !== "auto" || !suitsItemSearch(problem)) return undefined;
  if (totalEntitlement(problem) > MOST_SHARES) return undefined;
  let looks = 0;
  const solution = solveHere(problem, settings, { isCancelled: () => ++looks >= MOST_LOOKS });
  return solution.status === "optimal" ? solution : undefined;
}

/** Has the engine compile this path before anyone waits for it. */
export function practiseAtOnce(): void {
  for (let seed = 1; seed <= LESSONS; seed++) {
    solveAtOnce(generate({ family: "additive", agents: 4, items: 12, seed }), { algorithm: "auto", timeLimit: 0 });
  }
}
