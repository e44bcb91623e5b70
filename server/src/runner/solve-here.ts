// Runs the solver in the calling thread, and reports a failure in the same words as a solver thread does.
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import type { SolveHost, SolveSettings } from "../solver/request";
import { solveProblem } from "../solver/solve";
import { describeFailure } from "./solver-thread";

export function solveHere(problem: Problem, settings: SolveSettings, host: Omit<SolveHost, "now">): Solution {
  try {
    return solveProblem(problem, settings, { now: () => performance.now(), ...host });
  } catch (error) {
    throw describeFailure(error);
  }
}
