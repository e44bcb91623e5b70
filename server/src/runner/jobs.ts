// The searches that a solver thread can run, by name. Each is a `Job`.
import { findEnvyFree } from "../answers/envy-free/envy-free";
import { drawLots } from "../answers/lottery";
import { findTies } from "../answers/ties";
import { whatIf } from "../answers/what-if";
import { solveProblem } from "../solver/solve";

export const JOBS = { solve: solveProblem, whatIf, ties: findTies, lottery: drawLots, envyFree: findEnvyFree };
