// The searches that a solver thread can run, by name. Each is a `Job`.
import { solveProblem } from "../solver/solve";

export const JOBS = { solve: solveProblem };
